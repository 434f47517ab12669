#include "fuzz/play/choice.h"

#include <string.h>

static char *read_option(terms *stated, const char *option, const char *value)
{
    for (size_t key = 0; key < TERMS_KEYS; key++) {
        if (g_str_has_prefix(option, "--") && strcmp(option + 2, terms_key(key)) == 0) {
            const char *problem = terms_read(stated, key, value != NULL ? value : "");
            return problem == NULL ? NULL
                                   : g_strdup_printf("the callbacks' %s: '%s' %s", option,
                                                     value != NULL ? value : "", problem);
        }
    }
    return g_strdup_printf(
        "the callbacks' `options` hold '%s', which is no promise or limit such as --max-moves 2",
        option);
}

char *subject_choice_link(subject_choice *self, const reslot_fuzz_allocator *callbacks)
{
    self->linked = callbacks;
    self->allocator = callbacks->like != NULL ? reslot_allocator_named(callbacks->like) : NULL;
    if (self->allocator == NULL) {
        return g_strdup("the callbacks' `like` must name an allocator, such as \"fa\"");
    }
    char *options = g_strdup(callbacks->options != NULL ? callbacks->options : "");
    char *problem = NULL;
    char *rest = NULL;
    for (const char *word = strtok_r(options, " =", &rest); word != NULL && problem == NULL;
         word = strtok_r(NULL, " =", &rest)) {
        problem = read_option(&self->terms, word, strtok_r(NULL, " =", &rest));
    }
    g_free(options);
    return problem != NULL ? problem : g_strdup(terms_objection(&self->terms));
}

oracle_promise subject_choice_promise(const subject_choice *self)
{
    return conjecture_apply(&self->terms.conjecture, subject_promise_of(self->allocator));
}

/*
 * Built-in allocators need declare none. But a load could hand a conjectured one a state that it
 * would never reach by itself, and a user's own promise is not taken to cover live schedules.
 */
uint32_t subject_choice_statements(const subject_choice *self)
{
    const terms *stated = &self->terms;
    if (!subject_choice_is_builtin(self)) {
        return self->linked != NULL ? 0 : stated->taken;
    }
    const bool plain = stated->taken == 0 && !stated->conjecture.limits_moves &&
                       stated->conjecture.gamma.denominator == 0 &&
                       stated->most_ratio.denominator == 0;
    return stated->taken | (self->allocator->conjectured ? 0 : 1U << TAKES_LOADS) |
           (plain && reslot_allocator_is_live(self->allocator) ? TAKES_LIVE_BITS : 0);
}

subject *subject_choice_new(const subject_choice *self)
{
    subject *made = self->outside.command != NULL
                        ? subject_new_outside(&self->outside, &self->terms)
                    : self->linked != NULL ? subject_new_linked(self->linked)
                                           : subject_new_builtin(self->allocator, NULL);
    made->promise = subject_choice_promise(self);
    made->terms = self->terms;
    return made;
}

corpus_header subject_choice_header(const subject_choice *self)
{
    return (corpus_header){.allocator = self->allocator,
                           .outside = !subject_choice_is_builtin(self),
                           .terms = self->terms};
}

#include "fuzz/attack/attack.h"
#include "fuzz/play/choice.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>

/* A built-in allocator that shows only its replies, and keeps account of what it is sent. */
typedef struct stranger {
    subject base;
    subject *inner;
    extent reached;
    uint64_t held, operations, answers;
    bool (*tampers)(struct stranger *self, oracle_reply *reply); /* false for no reply at all */
    oracle_allocation invented;
} stranger;

static bool stranger_begin(subject *base, const oracle_statement *begin, const oracle_names *names)
{
    stranger *self = (stranger *)base;
    self->held = self->operations = 0;
    extent_add(&self->reached, begin, NULL, 0, 0);
    return self->inner->begin(self->inner, begin, names);
}

static bool stranger_answer(subject *base, const oracle_statement *statement, oracle_reply *reply)
{
    stranger *self = (stranger *)base;
    self->inner->answer(self->inner, statement, reply);
    self->held += !reply->ok ? 0 : statement->verb == ORACLE_DELETE ? UINT64_MAX : 1;
    self->answers++;
    extent_add(&self->reached, statement, NULL, self->held, ++self->operations);
    return self->tampers == NULL || statement->verb != ORACLE_INSERT || self->tampers(self, reply);
}

/* `stated` is a list such as "max-moves 2 min-gamma 8". */
static stranger stranger_like(const char *allocator, const char *stated)
{
    subject_choice choice = {.allocator = reslot_allocator_named(allocator)};
    char **words = g_strsplit(stated, " ", -1);
    for (char **word = words; *word != NULL; word += 2) {
        size_t key = 0;
        while (!g_str_equal(terms_key(key), word[0])) {
            key++;
        }
        cr_assert_null(terms_read(&choice.terms, key, word[1]));
    }
    g_strfreev(words);
    subject *inner = subject_choice_new(&choice);
    return (stranger){.base = {.promise = inner->promise,
                               .terms = inner->terms,
                               .begin = stranger_begin,
                               .answer = stranger_answer},
                      .inner = inner,
                      .reached = extent_of_nothing()};
}

typedef struct finding {
    bool found;
    oracle_property property;
    attack_report report;
    char *text; /* of the failure, for free */
} finding;

static finding attack_once(stranger *tested, attack_options options, uint64_t operations)
{
    attack *hunt = attack_new(&tested->base, &options);
    oracle_trace failure;
    finding result = {.found = attack_run(hunt, operations, &failure)};
    result.report = *attack_report_of(hunt);
    if (result.found) {
        attack_shorten(hunt, 1000, &failure);
        const oracle_verdict verdict = play_trace(&tested->base, &failure).verdict;
        cr_assert_eq(verdict.ruling, ORACLE_BROKEN);
        result.property = verdict.property;
        result.text = test_trace_text(&failure);
        oracle_trace_clear(&failure);
    }
    attack_free(hunt);
    tested->inner->destroy(tested->inner);
    return result;
}

static void expect_to_break(const char *allocator, const char *stated, uint32_t horizon,
                            oracle_property property)
{
    stranger tested = stranger_like(allocator, stated);
    const finding result =
        attack_once(&tested, (attack_options){.horizon = horizon, .seed = 1}, 300000);
    cr_expect(result.found && result.property == property, "%s %s", allocator, stated);
    free(result.text);
}

Test(attack, the_pump_breaks_the_hardest_reading_of_va_with_no_copy)
{
    expect_to_break("va-climb-lifted", "", 1024, ORACLE_ACCEPTS);
}

Test(attack, chains_force_moves_at_a_stated_gamma)
{
    expect_to_break("aligned", "max-moves 2 min-gamma 2", 512, ORACLE_BOUND);
    expect_to_break("aligned", "max-moves 1 min-gamma 3", 1024, ORACLE_BOUND);
}

Test(attack, the_squeeze_forces_many_moves_at_a_stated_slack)
{
    expect_to_break("ordered", "max-moves 30", 64, ORACLE_BOUND);
    expect_to_break("fa", "max-moves 8 min-gamma 9/8", 64, ORACLE_BOUND);
}

Test(attack, a_limit_on_the_ratio_is_steered_toward)
{
    expect_to_break("ordered", "max-ratio 6", 32, ORACLE_RATIO);
}

Test(attack, a_seed_repeats_and_another_differs)
{
    char *texts[3];
    for (size_t index = 0; index < 3; index++) {
        stranger tested = stranger_like("va", "");
        const attack_options options = {.horizon = 64, .seed = 1 + index / 2};
        texts[index] = attack_once(&tested, options, 300000).text;
    }
    cr_assert_str_eq(texts[0], texts[1]);
    cr_assert_str_neq(texts[0], texts[2]);
    for (size_t index = 0; index < 3; index++) {
        free(texts[index]);
    }
}

Test(attack, sound_allocators_pass_and_are_made_to_move)
{
    const char *const names[] = {"auto", "fa", "ordered", "aligned"};
    for (size_t index = 0; index < 2 * G_N_ELEMENTS(names); index++) {
        stranger tested = stranger_like(names[index / 2], "");
        const attack_options options = {.horizon = 32, .processors = index % 2 ? 3 : 1, .seed = 1};
        const finding result = attack_once(&tested, options, 8000);
        cr_expect(!result.found && result.report.unrepeated == 0, "case %zu", index);
        /* On several processors, `aligned` promises only at a gamma that leaves it free cells. */
        const bool has_room = options.processors > 1 && g_str_equal(names[index / 2], "aligned");
        cr_expect(result.report.most_moves >= 1 || has_room, "case %zu", index);
        cr_expect(result.report.steps >= 8000 && result.report.steps == tested.answers);
    }
}

Test(attack, it_keeps_within_the_subjects_limits)
{
    const char *const limits[] = {"max-tasks 5 max-operations 30 max-length 2 max-width 9",
                                  "min-time 1000 max-time 1100", "min-time -70 max-time -3",
                                  "min-time 1 max-time 2", "max-width 1 min-gamma 2"};
    const char *const names[] = {"auto", "fa", "aligned"};
    for (size_t index = 0; index < G_N_ELEMENTS(limits) * G_N_ELEMENTS(names); index++) {
        stranger tested = stranger_like(names[index % 3], limits[index / 3]);
        cr_assert_not(attack_once(&tested, (attack_options){.horizon = 256}, 3000).found);
        cr_expect(tested.answers > 0 || index >= 9, "case %zu", index);
        for (dimension which = 0; tested.answers > 0 && which < DIMENSION_NAME; which++) {
            cr_expect_not(dimension_exceeds(which, tested.reached.of[which],
                                            terms_limit(&tested.base.terms, which)),
                          "case %zu, %s", index, dimension_rows[which].option);
        }
    }
}

static bool gives_a_wild_slot(stranger *self, oracle_reply *reply)
{
    reply->place.slot = self->held == 6 ? -ORACLE_TIME_MAX : reply->place.slot;
    return true;
}

static bool moves_a_stranger(stranger *self, oracle_reply *reply)
{
    if (self->held == 6) {
        self->invented = (oracle_allocation){.id = UINT64_MAX - 1};
        reply->moves = &self->invented;
        reply->move_count = 1;
    }
    return true;
}

static bool falls_silent(stranger *self, oracle_reply *reply)
{
    (void)reply;
    return self->held != 6;
}

Test(attack, a_reply_that_cannot_be_true_is_a_finding)
{
    bool (*const faults[])(stranger *, oracle_reply *) = {gives_a_wild_slot, moves_a_stranger,
                                                          falls_silent};
    const oracle_property properties[] = {ORACLE_VALID, ORACLE_MOVES, ORACLE_PROTOCOL};
    for (size_t index = 0; index < G_N_ELEMENTS(faults); index++) {
        stranger tested = stranger_like("aligned", "");
        tested.tampers = faults[index];
        const finding result = attack_once(&tested, (attack_options){.horizon = 64}, 1000);
        cr_expect(result.found && result.property == properties[index], "case %zu", index);
        free(result.text);
    }
}

static bool fails_just_once(stranger *self, oracle_reply *reply)
{
    (void)reply;
    return self->answers != 2;
}

Test(attack, a_failure_that_does_not_repeat_is_counted_and_is_no_finding)
{
    stranger tested = stranger_like("aligned", "");
    tested.tampers = fails_just_once;
    const finding result = attack_once(&tested, (attack_options){.horizon = 16}, 1000);
    cr_assert(!result.found && result.report.unrepeated == 1);
}

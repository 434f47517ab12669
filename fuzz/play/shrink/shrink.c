#include "fuzz/play/shrink/shrink.h"

#include "fuzz/play/admissible.h"
#include "fuzz/play/shrink/shrinker.h"

/* Calls the tasks a, b, c and so on as they appear, and counts time in whole ticks. */
static void make_plain(shrinker *self)
{
    oracle_trace *draft = shrinker_draft(self);
    GHashTable *ranks = g_hash_table_new(g_int64_hash, g_int64_equal);
    for (size_t index = 0; index < draft->count; index++) {
        oracle_statement *statement = &draft->statements[index];
        statement->line = 0;
        if (statement->verb == ORACLE_BEGIN) {
            continue;
        }
        gpointer rank = NULL;
        if (!g_hash_table_lookup_extended(ranks, &statement->id, NULL, &rank)) {
            rank = GSIZE_TO_POINTER(g_hash_table_size(ranks));
            g_hash_table_insert(ranks, &self->best->statements[index].id, rank);
        }
        statement->id = GPOINTER_TO_SIZE(rank);
    }
    g_hash_table_destroy(ranks);
    draft->names = NULL;
    draft->scale = ORACLE_WHOLE_TICKS;
    if (shrinker_adopt_if_failing(self)) {
        oracle_names_free(self->best->names);
        self->best->names = NULL;
        self->best->scale = ORACLE_WHOLE_TICKS;
    }
}

void shrink_trace(oracle_trace *trace, shrink_test test, void *context)
{
    shrinker self = {.best = trace, .test = test, .context = context};
    self.draft.statements = g_new(oracle_statement, trace->count);
    uint64_t before = 0;
    do {
        before = self.successes;
        shrink_operations(&self);
        make_plain(&self);
        shrink_numbers(&self);
        if (self.successes == before) {
            shrink_pairs(&self);
        }
    } while (self.successes != before && !self.stopped);
    g_free(self.draft.statements);
}

typedef struct failure {
    subject *subject;
    oracle_property property;
} failure;

static shrink_answer breaks_the_same(const oracle_trace *candidate, void *context)
{
    const failure *original = context;
    return admissible_trace_breaks(original->subject, candidate, original->property)
               ? SHRINK_FAILS
               : SHRINK_PASSES;
}

play_outcome shrink_failure(subject *tested, oracle_trace *trace)
{
    const play_outcome outcome = play_trace(tested, trace);
    if (outcome.verdict.ruling != ORACLE_BROKEN) {
        return outcome;
    }
    shrink_trace(trace, breaks_the_same, &(failure){tested, outcome.verdict.property});
    return play_trace(tested, trace);
}

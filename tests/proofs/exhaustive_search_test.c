/* The exhaustive search: its counts, its shortest counterexamples, its shards and its limits. */
#include "proofs/search/exhaustive/exhaustive.h"

#include "proofs/search/exhaustive/bitmap.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>

static exhaustive_options search_of(const char *allocator, uint32_t horizon)
{
    return (exhaustive_options){.allocator = reslot_allocator_named(allocator), .horizon = horizon};
}

static exhaustive_summary summary_of(exhaustive_options options)
{
    exhaustive_result result = exhaustive_search(&options);
    cr_expect_not(result.doubted);
    oracle_trace_clear(&result.trace);
    return result.summary;
}

Test(exhaustive_search, va_reaches_2424_states_in_eight_cells)
{
    exhaustive_summary summary = summary_of(search_of("va", 8));
    cr_expect_eq(summary.notion, EXHAUSTIVE_PACKED);
    cr_expect_eq(summary.states, 2424);
    cr_expect(summary.complete && summary.shortest == 0);
}

Test(exhaustive_search, packed_states_count_as_the_library_does)
{
    exhaustive_options options = search_of("va-climb", 7);
    exhaustive_summary packed = summary_of(options);
    options.notion = EXHAUSTIVE_SCHEDULE;
    exhaustive_summary plain = summary_of(options);
    cr_expect(plain.complete && plain.notion == EXHAUSTIVE_SCHEDULE);
    cr_expect(packed.states == plain.states && packed.depth == plain.depth);
}

/* No window of [0, 12] spans 8, so the two sides are independent while nothing balances them. */
Test(exhaustive_search, both_halves_are_searched)
{
    exhaustive_options options = search_of("va", 12);
    options.jobs = 3;
    cr_expect_eq(summary_of(options).states, 2424 * summary_of(search_of("va", 4)).states);
}

/* Failures need 16 cells, which is too much here. So any state of the last level stands in. */
Test(exhaustive_search, a_path_is_recovered_from_depths)
{
    exhaustive_options options = search_of("va-parent", 12);
    options.grid = options.processors = options.jobs = 1;
    watch limits;
    watch_start(&limits, &options.limits);
    bitmap_space *states = (bitmap_space *)bitmap_space_new(&options, &limits);
    enum { DEPTH = 11 };
    for (int level = 0; level < DEPTH; level++) {
        cr_assert_eq(states->base.expand(&states->base), SPACE_CLEAN);
    }
    uint64_t word = packed_words(states->tables) - 1;
    while (states->frontier[word] == 0) {
        word--;
    }
    uint64_t bit = word * PACKED_WORD_BITS + (uint64_t)__builtin_ctzll(states->frontier[word]);
    states->base.expand(&states->base);
    states->failure = bit * PACKED_WINDOWS;
    GArray *moves = bitmap_path_to_failure(states);
    cr_assert_eq(moves->len, DEPTH + 1);

    subject *library = subject_new_builtin(options.allocator, NULL);
    driver replay;
    driver_init(&replay, library, PLAY_CHECKED, 1, 1);
    for (guint index = 0; index < DEPTH; index++) {
        cr_assert(driver_play(&replay, &g_array_index(moves, driver_move, index)));
    }
    packed_state reached = {{0, 0}};
    for (guint index = 0; index < replay.tasks->len; index++) {
        const oracle_entry *entry = driver_task(&replay, index);
        uint32_t level = (uint32_t)__builtin_ctzll((uint64_t)(entry->task.end - entry->task.start));
        reached = packed_change(reached, (uint32_t)entry->place.slot, 0, level);
    }
    cr_expect_eq(packed_bit(states->tables, reached), bit);
    driver_clear(&replay);
    library->destroy(library);
    g_array_unref(moves);
    states->base.destroy(&states->base);
}

static subject *new_boaster(const void *most_moves)
{
    subject *boaster = subject_new_builtin(reslot_allocator_named("aligned"), NULL);
    boaster->promise.moves = ORACLE_FIXED_MOVES;
    boaster->promise.most_moves = *(const uint64_t *)most_moves;
    return boaster;
}

static exhaustive_options boast(uint32_t horizon, const uint64_t *most_moves)
{
    exhaustive_options options = search_of("aligned", horizon);
    options.new_subject = new_boaster;
    options.context = most_moves;
    return options;
}

/* Two moves need a full pair of cells, so three tasks, and a deletion unless one is to spare. */
Test(exhaustive_search, a_counterexample_is_shortest_and_the_same_for_any_jobs)
{
    exhaustive_options options = boast(4, &(uint64_t){1});
    char *texts[2];
    for (uint32_t run = 0; run < 2; run++) {
        options.jobs = 1 + 3 * run;
        exhaustive_result result = exhaustive_search(&options);
        cr_expect_eq(result.summary.shortest, result.trace.count - 1);
        cr_expect(result.summary.shortest >= 3 && result.summary.shortest <= 4);
        cr_expect_not(result.summary.complete);
        cr_expect_eq(result.played.verdict.property, ORACLE_BOUND);
        texts[run] = test_trace_text(&result.trace);
        oracle_trace_clear(&result.trace);
    }
    cr_expect_str_eq(texts[0], texts[1]);
    free(texts[0]);
    free(texts[1]);

    uint32_t shortest = summary_of(options).shortest;
    options.notion = EXHAUSTIVE_HISTORY;
    cr_expect_eq(summary_of(options).shortest, shortest);
    options.notion = EXHAUSTIVE_SCHEDULE;
    options.all = true;
    exhaustive_summary all = summary_of(options);
    cr_expect(all.complete && all.shortest == shortest);
}

/* A subject whose schedule does not tell all: it refuses the insertion after its second deletion.
 */
typedef struct grudger {
    subject base;
    subject *honest;
    int deletions;
} grudger;

static bool grudger_begin(subject *base, const oracle_statement *begin, const oracle_names *names)
{
    grudger *self = (grudger *)base;
    self->deletions = 0;
    return self->honest->begin(self->honest, begin, names);
}

static bool grudger_answer(subject *base, const oracle_statement *statement, oracle_reply *reply)
{
    grudger *self = (grudger *)base;
    self->deletions += statement->verb == ORACLE_DELETE;
    if (statement->verb == ORACLE_INSERT && self->deletions >= 2) {
        *reply = (oracle_reply){.reason = ORACLE_REASON_INFEASIBLE};
        return true;
    }
    return self->honest->answer(self->honest, statement, reply);
}

static void grudger_destroy(subject *base)
{
    ((grudger *)base)->honest->destroy(((grudger *)base)->honest);
    g_free(base);
}

static subject *new_grudger(const void *allocator)
{
    grudger *self = g_new0(grudger, 1);
    self->honest = subject_new_builtin(allocator, NULL);
    self->base = (subject){"grudger", self->honest->promise, .begin = grudger_begin,
                           .answer = grudger_answer, .destroy = grudger_destroy};
    return &self->base;
}

Test(exhaustive_search, hidden_state_makes_the_notion_finer)
{
    exhaustive_options options = search_of("aligned", 2);
    options.new_subject = new_grudger;
    options.context = options.allocator;
    exhaustive_summary summary = summary_of(options);
    cr_expect_eq(summary.notion, EXHAUSTIVE_HISTORY);
    cr_expect_eq(summary.shortest, 5);
}

static exhaustive_summary merged_shards(exhaustive_options options)
{
    exhaustive_summary shards[2];
    for (uint32_t index = 0; index < 2; index++) {
        options.shard = (work_shard){index, 2};
        shards[index] = summary_of(options);
    }
    return exhaustive_merge(shards, 2);
}

Test(exhaustive_search, shards_merge_into_the_whole)
{
    exhaustive_summary packed = merged_shards(search_of("va", 8));
    cr_expect(packed.complete && packed.shortest == 0 && packed.states <= 2424);
    exhaustive_options options = boast(6, &(uint64_t){1});
    cr_expect_eq(merged_shards(options).shortest, summary_of(options).shortest);
}

Test(exhaustive_search, a_merge_claims_only_what_every_shard_covers)
{
    exhaustive_summary shards[] = {{.states = 9, .depth = 7, .shortest = 7},
                                   {.states = 5, .depth = 3},
                                   {.states = 4, .depth = 2, .complete = true}};
    exhaustive_summary whole = exhaustive_merge(shards, 3);
    cr_expect(whole.states == 9 && whole.depth == 3 && whole.shortest == 7 && !whole.complete);
}

Test(exhaustive_search, a_limit_leaves_it_incomplete)
{
    static const char *const names[] = {"va", "auto"};
    for (size_t index = 0; index < G_N_ELEMENTS(names); index++) {
        exhaustive_options options = search_of(names[index], 16);
        options.limits.bytes = 20000;
        exhaustive_result result = exhaustive_search(&options);
        cr_expect(result.stop == WATCH_OUT_OF_MEMORY && !result.summary.complete);
        oracle_trace_clear(&result.trace);
    }
}

/* Feeds the referee wrong replies, each beside the nearest right one. */
#include "tests/oracle/hearings.h"

#include <criterion/criterion.h>

static const oracle_promise exact = {.gamma = {1, 1}};
static const oracle_promise fa = {
    .domain = ORACLE_EQUAL_WINDOWS, .gamma = {1, 1}, .moves = ORACLE_FA_MOVES, .reduced = true};
static const oracle_promise aligned = {.domain = ORACLE_ALIGNED_WINDOWS,
                                       .gamma = {1, 1},
                                       .moves = ORACLE_MOVE_PER_SIZE,
                                       .reduced = true};
static const oracle_promise va = {.domain = ORACLE_ALIGNS_WINDOWS,
                                  .gamma = {2, 1},
                                  .moves = ORACLE_FIXED_MOVES,
                                  .most_moves = 1,
                                  .reduced = true};

Test(referee, valid)
{
    const char *text = "length 10\ninsert a 0 50 at 20\ninsert b 0 45";
    EXPECT("kept", &exact, text, AT(10));
    EXPECT("kept", &exact, text, AT(30));
    EXPECT("valid", &exact, text, AT(11));
    EXPECT("valid", &exact, text, AT(29));
    EXPECT("valid", &exact, text, AT(-1));
    EXPECT("valid", &exact, text, AT(36));
    EXPECT("valid", &exact, text, AT(INT64_MAX));
    EXPECT("valid", &exact, text, (oracle_reply){.ok = true, .place = {0, 1}});
    EXPECT("kept", &exact, text, MOVING(20, {A, {40, 0}}));
    EXPECT("valid", &exact, text, MOVING(20, {A, {41, 0}}));
    EXPECT("valid", &exact, text, MOVING(20, {A, {25, 0}}));
    EXPECT("valid", &exact, "insert a 0 9 at 2", AT(3));
    EXPECT("valid", &exact, "insert a 0 9 at 9", AT(9));
    EXPECT("kept", &exact, "processors 2\ninsert a 0 1 at 0 on 1\ninsert b 0 1", AT(0));
}

Test(referee, accepts)
{
    EXPECT("accepts", &exact, "length 10\ninsert a 0 30 at 0\ninsert b 5 16", REFUSED(INFEASIBLE));
    EXPECT("kept", &exact, "length 10\ninsert a 0 24 at 0\ninsert b 5 16", REFUSED(INFEASIBLE));
    EXPECT("kept", &exact, "length 10\ninsert a 0 9", REFUSED(INFEASIBLE));
    EXPECT("accepts", &exact, "insert a 0 1 at 0\ndelete a", REFUSED(OTHER));
    EXPECT("accepts", &exact, "insert a 0 1 at 0\ndelete a\ninsert b 0 1", REFUSED(DOMAIN));
    EXPECT("accepts", &exact, "insert a 0 2 at 0\ninsert b 0 2 at 1", REFUSED(SLOT));
    EXPECT("kept", &exact, "insert a 0 2 at 0\ninsert b 0 2 at 0.5", REFUSED(SLOT));
    EXPECT("kept", &exact, "insert a 0 2 at 2", REFUSED(SLOT));
}

/* Each task can slide one place to the right, but for the last one when `blocked`. */
static GString *chain(int tasks, bool blocked)
{
    GString *text = g_string_new("processors 2\n");
    for (int index = 0; index < 2 * tasks; index++) {
        const int start = index / 2;
        const int end = start + (blocked && start == tasks - 1 ? 1 : 2);
        g_string_append_printf(text, "insert t%d %d %d at %d on %d\n", index, start, end, start,
                               index % 2);
    }
    return g_string_append(text, "insert far -900 -800 at -900 on 1\ninsert new 0 1");
}

Test(referee, a_refusal_is_followed_as_far_as_its_cause)
{
    for (int blocked = 0; blocked <= 1; blocked++) {
        GString *text = chain(100, blocked);
        EXPECT(blocked ? "kept" : "accepts", &exact, text->str, REFUSED(INFEASIBLE));
        g_string_free(text, TRUE);
    }
}

Test(referee, promises_end_with_their_domain)
{
    EXPECT("kept", &exact, "insert a 0 9 length 2", REFUSED(DOMAIN));
    EXPECT("kept", &exact, "insert a 0 9 at 0 length 2\ninsert b 0 9", REFUSED(DOMAIN));
    EXPECT("accepts", &exact, "insert a 0 9 at 0 length 2\ndelete a\ninsert b 0 9",
           REFUSED(DOMAIN));
    EXPECT("kept", &fa, "insert a 0 9 at 0\ninsert b 0 8", REFUSED(DOMAIN));
    EXPECT("kept", &fa, "insert a 0 9 at 0\ninsert b 0 8 at 1", REFUSED(DOMAIN));
    EXPECT("accepts", &fa, "insert a 0 9 at 0\ndelete a\ninsert b 0 8", REFUSED(DOMAIN));
    EXPECT("kept", &aligned, "insert a 1 3", REFUSED(DOMAIN));
    EXPECT("accepts", &aligned, "insert a 2 4", REFUSED(DOMAIN));
    EXPECT("kept", &aligned, "insert a 2 4 at 2.5", REFUSED(DOMAIN));
    EXPECT("accepts", &aligned, "insert a 2 4 at 3", REFUSED(DOMAIN));
}

Test(referee, gamma_is_that_of_the_aligned_instance)
{
    EXPECT("accepts", &va, "insert a 0 4 at 0\ninsert b 0 5", REFUSED(COLLISION));
    EXPECT("kept", &va, "insert a 0 4 at 0\ninsert b 0 4 at 1\ninsert c 0 7", REFUSED(TIGHT));
    EXPECT("kept", &va, "insert a 0.5 1.5", REFUSED(TIGHT));
    EXPECT("kept", &va, "insert a 0 7 at 5", REFUSED(DOMAIN));
    oracle_promise looser = va;
    looser.gamma = (oracle_ratio){4, 3};
    EXPECT("accepts", &looser, "insert a 0 4 at 0\ninsert b 0 4 at 1\ninsert c 0 7",
           REFUSED(TIGHT));
    looser.gamma = (oracle_ratio){3, 2};
    EXPECT("kept", &looser, "insert a 0 4 at 0\ninsert b 0 4 at 1\ninsert c 0 7", REFUSED(TIGHT));
}

Test(referee, the_reduction_owes_only_its_guarantee)
{
    EXPECT("accepts", &fa, "processors 3\nlength 10\ninsert a 0 20", REFUSED(TIGHT));
    EXPECT("kept", &fa, "processors 3\nlength 10\ninsert a 0 19", REFUSED(TIGHT));
    EXPECT("accepts", &va, "processors 3\nlength 10\ninsert a 0 125", REFUSED(TIGHT));
    EXPECT("kept", &va, "processors 3\nlength 10\ninsert a 0 124", REFUSED(TIGHT));
    EXPECT("accepts", &fa, "processors 3\ninsert a 0 2305843009213693951", REFUSED(RANGE));
    EXPECT("kept", &fa, "processors 3\ninsert a 0 2305843009213693952", REFUSED(RANGE));
    EXPECT("kept", &fa, "processors 3\ninsert a -2305843009213693952 0", REFUSED(RANGE));
    EXPECT("kept", &fa, "processors 3\ninsert a 0 9 at 0", REFUSED(DOMAIN));
}

Test(referee, ids)
{
    EXPECT("kept", &exact, "insert a 0 9 at 0\ninsert a 0 9", REFUSED(DUPLICATE));
    EXPECT("ids", &exact, "insert a 0 9 at 0\ninsert a 0 9", AT(1));
    EXPECT("ids", &exact, "insert a 0 9", REFUSED(DUPLICATE));
    EXPECT("kept", &exact, "delete a", REFUSED(UNKNOWN));
    EXPECT("ids", &exact, "delete a", AT(0));
    EXPECT("ids", &exact, "insert a 0 9 at 0\ndelete a", REFUSED(UNKNOWN));
}

Test(referee, listed_moves_are_real)
{
    const char *text = "insert a 0 9 at 0\ninsert b 0 9 at 1\ninsert c 0 9";
    EXPECT("kept", &exact, text, MOVING(2, {A, {1, 0}}, {B, {0, 0}}));
    EXPECT("moves", &exact, text, MOVING(2, {A, {0, 0}}));
    EXPECT("moves", &exact, text, MOVING(2, {A, {3, 0}}, {A, {4, 0}}));
    EXPECT("moves", &exact, text, MOVING(2, {C, {3, 0}}));
}

Test(referee, unchanged)
{
    oracle_reply reply = MOVING(1, {A, {5, 0}});
    EXPECT("unchanged", &exact, "insert a 0 9 at 0\ninsert b 0 9 at 1\ndelete b", reply);
    EXPECT("unchanged", &exact, "insert a 0 9 at 0\ninsert b 0 9 at 1", reply);
    reply.ok = false;
    EXPECT("unchanged", &exact, "insert a 0 9 at 0\ninsert b 0 0", reply);
}

static const char *audited(const char *text, const oracle_allocation *schedule, size_t count)
{
    oracle_trace trace = test_trace(text);
    oracle_referee *referee = referee_after(&exact, &trace, trace.count);
    oracle_verdict verdict;
    const oracle_ruling ruling = oracle_referee_audit(referee, schedule, count, &verdict);
    oracle_referee_free(referee);
    oracle_trace_clear(&trace);
    return outcome_of(ruling, &verdict);
}

Test(referee, an_audit_finds_what_no_reply_told)
{
    const char *loaded = "insert a 0 9 at 1\ninsert b 0 9 at 0";
    const oracle_allocation held[] = {{C, {2, 0}}, {A, {1, 0}}, {B, {0, 0}}, {B, {0, 0}}};
    cr_expect_str_eq(audited(loaded, held + 1, 2), "kept");
    cr_expect_str_eq(audited(loaded, held, 3), "unchanged");
    cr_expect_str_eq(audited(loaded, held + 1, 1), "unchanged");
    cr_expect_str_eq(audited(loaded, held + 2, 2), "unchanged");
    cr_expect_str_eq(audited("insert a 0 9 at 3\ninsert b 0 9", held + 1, 2), "moves");
}

/* Shifts `moves` of 60 widely spaced tasks. A crowd far away may take the slack down to 1. */
static const char *judged_shifts(const oracle_promise *promise, size_t moves, int crowd)
{
    enum { TASKS = 60 };
    oracle_allocation shifts[TASKS];
    GString *text = g_string_new(NULL);
    for (int index = 0; index < TASKS; index++) {
        g_string_append_printf(text, "insert t%d %d %d at %d\n", index, 20 * index, 20 * index + 10,
                               20 * index);
        shifts[index] = (oracle_allocation){(oracle_id)index, {20 * index + 1, 0}};
    }
    for (int index = 0; index < crowd; index++) {
        g_string_append_printf(text, "insert c%d 9000 9010 at %d\n", index, 9000 + index);
    }
    g_string_append(text, "insert new 0 10");
    const oracle_reply reply = {.ok = true, .moves = shifts, .move_count = moves};
    const char *outcome = judged(promise, text->str, reply);
    g_string_free(text, TRUE);
    return outcome;
}

Test(referee, fa_bound_is_that_of_the_whole_instance_before)
{
    cr_expect_str_eq(judged_shifts(&fa, 14, 0), "kept");
    cr_expect_str_eq(judged_shifts(&fa, 15, 0), "bound");
    cr_expect_str_eq(judged_shifts(&fa, 53, 5), "kept");
    cr_expect_str_eq(judged_shifts(&fa, 54, 5), "bound");
    cr_expect_str_eq(judged_shifts(&fa, 60, 10), "kept");
    cr_expect_str_eq(judged_shifts(&exact, 60, 0), "kept");
}

Test(referee, other_bounds)
{
    const oracle_reply two = MOVING(0, {A, {2, 0}}, {B, {3, 0}});
    const char *alike = "insert a 0 8 at 0\ninsert b 0 8 at 1\ninsert c 0 2";
    EXPECT("bound", &va, alike, two);
    EXPECT("kept", &va, alike, MOVING(0, {A, {2, 0}}));
    EXPECT("kept", &va, "insert a 0 4 at 0\ninsert b 0 4 at 1\ninsert c 0 2", two);
    EXPECT("bound", &aligned, alike, two);
    EXPECT("kept", &aligned, "insert a 0 8 at 0\ninsert b 0 4 at 1\ninsert c 0 2", two);
    EXPECT("bound", &aligned, "processors 3\ninsert a 0 64 at 0\ninsert b 0 64 at 1\ninsert c 0 64",
           two);
}

Test(referee, gap)
{
    const oracle_promise thrifty = {.gamma = {1, 1}, .uses_gaps = true};
    const oracle_reply reply = MOVING(0, {A, {40, 0}});
    EXPECT("gap", &thrifty, "length 10\ninsert a 0 50 at 5\ninsert b 0 25", reply);
    EXPECT("kept", &thrifty, "length 10\ninsert a 0 50 at 5\ninsert b 0 24", reply);
    EXPECT("gap", &thrifty, "length 10\ninsert a 0 50 at 10\ninsert b 0 24", reply);
    EXPECT("gap", &thrifty, "processors 2\nlength 10\ninsert a 0 50 at 5\ninsert b 0 24", reply);
}

Test(referee, order)
{
    const oracle_promise ordered = {.gamma = {1, 1}, .keeps_order = true};
    const char *text = "insert a 0 9 at 3\ninsert b 1 10";
    EXPECT("kept", &ordered, text, AT(4));
    EXPECT("order", &ordered, text, AT(2));
    EXPECT("kept", &ordered, text, MOVING(2, {A, {0, 0}}));
    EXPECT("kept", &ordered, "insert a 0 9 at 3\ninsert b 1 10 at 1\ninsert c 2 11", AT(2));
    EXPECT("order", &ordered, "insert a 0 9 at 3\ninsert b 1 10 at 1\ndelete b\ninsert c 2 11",
           AT(2));
}

static uint64_t next_bound(const oracle_promise *promise, const char *text)
{
    oracle_trace trace = test_trace(text);
    oracle_referee *referee = referee_after(promise, &trace, trace.count);
    const uint64_t bound = oracle_referee_bound(referee);
    oracle_referee_free(referee);
    oracle_trace_clear(&trace);
    return bound;
}

Test(referee, tells_the_next_bound)
{
    cr_expect_eq(next_bound(&fa, "length 1"), 14);
    cr_expect_eq(next_bound(&fa, "insert a 0 2 at 0"), 53);
    cr_expect_eq(next_bound(&fa, "processors 3\ninsert a 0 7 at 0 length 2"), ORACLE_UNBOUNDED);
    cr_expect_eq(next_bound(&fa, "processors 3\nlength 2\ninsert a 0 7 at 0"), 53);
    cr_expect_eq(next_bound(&fa, "insert a 0 2 at 0\ninsert b 0 4 at 1"), ORACLE_UNBOUNDED);
    cr_expect_eq(next_bound(&aligned, "insert a 0 2 at 0\ninsert b 0 4 at 1"), 2);
    cr_expect_eq(next_bound(&va, "length 1"), 1);
    cr_expect_eq(next_bound(&exact, "length 1"), ORACLE_UNBOUNDED);
}

/* What a caller can change about the referee, and what it counts. */
#include "tests/oracle/hearings.h"

#include <criterion/criterion.h>

static const oracle_promise exact = {.gamma = {1, 1}};
static const oracle_promise strict = {
    .gamma = {1, 1}, .moves = ORACLE_FIXED_MOVES, .uses_gaps = true, .keeps_order = true};

typedef struct terms_case {
    const oracle_promise *promise;
    uint32_t waived; /* a bit for each property */
    bool waives_live;
    oracle_ratio most;
    uint64_t tested[ORACLE_PROPERTY_COUNT]; /* by the last reply */
    size_t fewest;
} terms_case;

static const char *judged_on(terms_case *terms, const char *text, oracle_reply reply)
{
    oracle_trace trace = test_trace(text);
    oracle_referee *referee = referee_after(terms->promise, &trace, trace.count - 1);
    oracle_referee_limit_ratio(referee, terms->most);
    if (terms->waives_live) {
        oracle_referee_waive_live(referee);
    }
    for (oracle_property property = 0; property < ORACLE_PROPERTY_COUNT; property++) {
        terms->tested[property] = oracle_referee_tested(referee, property);
        if (terms->waived >> property & 1) {
            oracle_referee_waive(referee, property);
        }
    }
    oracle_verdict verdict;
    const oracle_ruling ruling =
        oracle_referee_judge(referee, &trace.statements[trace.count - 1], &reply, &verdict);
    for (oracle_property property = 0; property < ORACLE_PROPERTY_COUNT; property++) {
        terms->tested[property] =
            oracle_referee_tested(referee, property) - terms->tested[property];
    }
    terms->fewest = oracle_referee_fewest(referee);
    oracle_referee_free(referee);
    oracle_trace_clear(&trace);
    return outcome_of(ruling, &verdict);
}
#define EXPECT_ON(expected, ...) expect_at(__LINE__, expected, judged_on(__VA_ARGS__))

#define ROW "insert a 0 9 at 0\ninsert b 0 9 at 1\ninsert c 0 9 at 2\n"

Test(referee_terms, ratio)
{
    const oracle_reply two = MOVING(0, {A, {1, 0}}, {B, {5, 0}});
    const oracle_reply three = MOVING(0, {A, {1, 0}}, {B, {2, 0}}, {C, {3, 0}});
    terms_case terms = {&exact, .most = {2, 1}};
    EXPECT_ON("kept", &terms, ROW "insert d 0 1", two);
    cr_expect_eq(terms.fewest, 1);
    cr_expect_eq(terms.tested[ORACLE_RATIO], 1);
    EXPECT_ON("ratio", &terms, ROW "insert d 0 1", three);
    EXPECT_ON("ratio", &terms, ROW "insert d 0 9", MOVING(0, {A, {5, 0}}));
    terms.most = (oracle_ratio){199, 100};
    EXPECT_ON("ratio", &terms, ROW "insert d 0 1", two);
    terms.most = (oracle_ratio){0, 0};
    EXPECT_ON("kept", &terms, ROW "insert d 0 1", three);
    cr_expect_eq(terms.tested[ORACLE_RATIO], 0);
}

Test(referee_terms, ratio_under_rules)
{
    const oracle_reply two = MOVING(1, {A, {2, 0}}, {B, {3, 0}});
    terms_case terms = {&exact, .most = {1, 1}};
    EXPECT_ON("ratio", &terms, "insert a 0 3 at 1\ninsert b 0 9 at 2\ninsert c 1 2", two);
    EXPECT_ON("kept", &terms, "insert a 0 3 at 1\ninsert b 0 9 at 2\nnow 1\ninsert c 1 2", two);
    EXPECT_ON("ratio", &terms, "insert a 0 3 at 1\ninsert b 0 9 at 2\nclose 1 2", two);
    EXPECT_ON("kept", &terms, "insert a 0 3 at 1\ninsert b 0 9 at 2\nclose 0 2", two);
}

Test(referee_terms, a_waiver_lifts_its_own_property_and_no_other)
{
    const char *text = "insert a 0 9 at 0\ninsert b 1 9";
    const oracle_reply needless = MOVING(1, {A, {5, 0}});
    terms_case terms = {&strict, .waived = 0};
    EXPECT_ON("order", &terms, text, needless);
    terms.waived |= 1 << ORACLE_ORDER;
    EXPECT_ON("gap", &terms, text, needless);
    terms.waived |= 1 << ORACLE_GAP;
    EXPECT_ON("bound", &terms, text, needless);
    terms.waived |= 1 << ORACLE_BOUND;
    EXPECT_ON("kept", &terms, text, needless);
    EXPECT_ON("accepts", &terms, text, REFUSED(INFEASIBLE));
    terms.waived = UINT32_MAX;
    EXPECT_ON("kept", &terms, text, REFUSED(INFEASIBLE));
    EXPECT_ON("valid", &terms, text, AT(0));
    EXPECT_ON("clock", &terms, "now 1\ninsert a 0 9", AT(0));
}

Test(referee_terms, declining_live_schedules_excuses_only_that)
{
    terms_case terms = {&exact, .waives_live = true};
    EXPECT_ON("kept", &terms, "now 0\ninsert a 0 9", REFUSED(DOMAIN));
    EXPECT_ON("kept", &terms, "close 0 1", REFUSED(DOMAIN));
    EXPECT_ON("accepts", &terms, "now 0\ninsert a 0 9", REFUSED(INFEASIBLE));
    EXPECT_ON("accepts", &terms, "grid 1\nbuffer 0\ninsert a 0 9", REFUSED(DOMAIN));
    EXPECT("accepts", &exact, "now 0\ninsert a 0 9", REFUSED(DOMAIN));
}

Test(referee_terms, only_a_reply_that_could_break_a_property_tests_it)
{
    const struct {
        oracle_property property;
        const char *idle, *testing;
        oracle_reply idle_reply, testing_reply;
    } cases[] = {
        {ORACLE_ACCEPTS, "insert a 0 1", "insert a 0 0", AT(0), REFUSED(INFEASIBLE)},
        {ORACLE_IDS, "insert a 0 1", "delete a", AT(0), REFUSED(UNKNOWN)},
        {ORACLE_MOVES, ROW "insert d 0 9", ROW "insert d 0 1", AT(3), MOVING(0, {A, {3, 0}})},
        {ORACLE_KEEPS_CLOCK, "now 0\ninsert a 0 9", "now 1\ninsert a 0 9", AT(1), AT(1)},
        {ORACLE_KEEPS_PINS, ROW "pin a\ninsert d 0 9", ROW "pin a\ninsert d 0 1", AT(3),
         REFUSED(INFEASIBLE)},
        {ORACLE_KEEPS_CLOSED, "close 9 10\ninsert a 0 9", "close 8 10\ninsert a 0 9", AT(0), AT(0)},
        {ORACLE_KEEPS_GRID, "grid 1\ninsert a 0 9", "grid 2\ninsert a 0 9", AT(0), AT(0)},
        {ORACLE_KEEPS_BUFFER, "buffer 1\ninsert a 0 9", "buffer 1\ninsert a 0 9 at 0\ninsert b 0 9",
         AT(2), AT(2)},
        {ORACLE_KEEPS_SLOT, ROW "update a 5 9", ROW "update a 0 5", AT(5), AT(0)},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        const oracle_property property = cases[index].property;
        terms_case terms = {&exact, .waived = 0};
        EXPECT_ON("kept", &terms, cases[index].idle, cases[index].idle_reply);
        cr_expect_eq(terms.tested[property], 0, "%s", oracle_property_name(property));
        EXPECT_ON("kept", &terms, cases[index].testing, cases[index].testing_reply);
        cr_expect_eq(terms.tested[property], 1, "%s", oracle_property_name(property));
    }
}

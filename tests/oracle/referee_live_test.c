/* Feeds the referee wrong replies about live schedules, each beside the nearest right one. */
#include "tests/oracle/hearings.h"

#include <criterion/criterion.h>

static const oracle_promise exact = {.gamma = {1, 1}, .uses_gaps = true};

Test(referee_live, clock)
{
    const char *text = "length 10\ninsert a 0 90 at 0\ninsert b 0 90 at 20\nnow 5\ninsert c 0 30";
    EXPECT("kept", &exact, text, AT(10));
    EXPECT("clock", &exact, text, MOVING(5, {A, {50, 0}}));
    EXPECT("clock", &exact, "now 5\ninsert a 0 9", AT(4));
    EXPECT("kept", &exact, "now 5\ninsert a 0 9", AT(5));
    EXPECT("kept", &exact, "now 5\ninsert a 0 9 at 4", AT(4));
    EXPECT("accepts", &exact, "now 5\ninsert a 0 9 at 4", REFUSED(SLOT));
    text = "insert a 0 9 at 5\nnow 5\ninsert b 5 6";
    EXPECT("kept", &exact, text, MOVING(5, {A, {6, 0}}));
    EXPECT("clock", &exact, text, MOVING(5, {A, {4, 0}}));
    EXPECT("accepts", &exact, text, REFUSED(INFEASIBLE));
    EXPECT("kept", &exact, "insert a 0 6 at 5\nnow 5\ninsert b 5 6", REFUSED(INFEASIBLE));
}

#define PINS                                                                                       \
    "processors 2\nlength 10\ninsert a 0 10 at 0\ninsert b 10 20 at 10 on 1\npin a\npin b\n"

Test(referee_live, pins)
{
    const oracle_reply swap = MOVING(5, {A, {0, 1}});
    EXPECT("pinned", &exact, PINS "insert c 5 15", swap);
    EXPECT("kept", &exact, PINS "unpin a\ninsert c 5 15", swap);
    EXPECT("kept", &exact, PINS "insert c 5 15", REFUSED(INFEASIBLE));
    EXPECT("accepts", &exact, PINS "unpin a\ninsert c 5 15", REFUSED(INFEASIBLE));
    EXPECT("accepts", &exact, PINS "pin a", REFUSED(OTHER));
    EXPECT("ids", &exact, PINS "pin c", AT(0));
    EXPECT("ids", &exact, PINS "unpin a", REFUSED(UNKNOWN));
    EXPECT("unchanged", &exact, PINS "unpin a", swap);
}

Test(referee_live, only_a_future_pin_on_several_processors_excuses_giving_up)
{
    const oracle_promise ignores_gaps = {.gamma = {1, 1}};
    EXPECT("kept", &ignores_gaps, PINS "insert c 0 99", REFUSED(UNDECIDED));
    EXPECT("accepts", &ignores_gaps, PINS "now 11\ninsert c 0 99", REFUSED(UNDECIDED));
    EXPECT("accepts", &ignores_gaps, PINS "delete a\nunpin b\ninsert c 0 99", REFUSED(UNDECIDED));
    EXPECT("accepts", &ignores_gaps, PINS "update a 0 99", REFUSED(UNDECIDED));
    EXPECT("accepts", &ignores_gaps, "insert a 0 9 at 0\npin a\ninsert b 0 9", REFUSED(UNDECIDED));
}

Test(referee_live, giving_up_is_no_excuse_where_nothing_has_to_move)
{
    EXPECT("accepts", &exact, PINS "insert c 0 99", REFUSED(UNDECIDED));
    EXPECT("kept", &exact, PINS "unpin a\ninsert c 5 15", REFUSED(UNDECIDED));
    EXPECT("accepts", &exact, PINS "unpin a\nupdate a 50 99", REFUSED(UNDECIDED));
    EXPECT("accepts", &exact, PINS "close 20 30", REFUSED(UNDECIDED));
    EXPECT("kept", &exact, PINS "insert c 0 99 at 20\nclose 20 30", REFUSED(UNDECIDED));
}

Test(referee_live, updates)
{
    const char *text = "insert a 0 9 at 3\ninsert b 0 9 at 7\nupdate a 2 9";
    EXPECT("kept", &exact, text, AT(3));
    EXPECT("stays", &exact, text, AT(2));
    EXPECT("stays", &exact, text, MOVING(3, {B, {8, 0}}));
    EXPECT("accepts", &exact, text, REFUSED(INFEASIBLE));
    text = "insert a 0 9 at 3\ninsert b 0 9 at 7\nupdate a 7 8";
    EXPECT("kept", &exact, text, MOVING(7, {B, {3, 0}}));
    EXPECT("moves", &exact, text, MOVING(7, {B, {3, 0}}, {A, {7, 0}}));
    EXPECT("valid", &exact, text, AT(3));
    EXPECT("valid", &exact, text, AT(7));
    EXPECT("accepts", &exact, text, REFUSED(INFEASIBLE));
    EXPECT("gap", &exact, "insert a 0 9 at 3\ninsert b 0 9 at 7\nupdate a 6 8",
           MOVING(7, {B, {3, 0}}));
    EXPECT("pinned", &exact, "insert a 0 9 at 3\npin a\nupdate a 5 9", AT(5));
    EXPECT("clock", &exact, "insert a 0 9 at 3\nnow 4\nupdate a 5 9", AT(5));
    EXPECT("kept", &exact, "insert a 0 9 at 3\npin a\nupdate a 5 9", REFUSED(INFEASIBLE));
    EXPECT("pinned", &exact, "insert a 0 9 at 0\npin a\nupdate a 0 5\ninsert b 0 1",
           MOVING(0, {A, {1, 0}}));
    EXPECT("ids", &exact, "update a 0 9", REFUSED(INFEASIBLE));
}

Test(referee_live, closed_times)
{
    const char *text = "length 10\ninsert a 0 40 at 5\ninsert b 0 90 at 50\nclose 14 20";
    EXPECT("kept", &exact, text, MOVING(0, {A, {4, 0}}));
    EXPECT("kept", &exact, text, MOVING(0, {A, {20, 0}}));
    EXPECT("closed", &exact, text, MOVING(0, {A, {19, 0}}));
    EXPECT("closed", &exact, text, AT(0));
    EXPECT("accepts", &exact, text, REFUSED(INFEASIBLE));
    EXPECT("kept", &exact, "insert a 0 9 at 3\npin a\nclose 3 4", REFUSED(INFEASIBLE));
    EXPECT("stays", &exact, "insert a 0 9 at 3\nclose 4 5", MOVING(0, {A, {0, 0}}));
    EXPECT("kept", &exact, "length 2\ninsert a 0 2 at 0\nclose 1 1", AT(0));
    EXPECT("closed", &exact, "close 0 4\nclose 4 6\ninsert a 0 9", AT(5));
    EXPECT("closed", &exact, "close 0 4\ninsert a 0 9 at 3", AT(3));
    EXPECT("kept", &exact, "close 0 4\ninsert a 0 9 at 3", REFUSED(SLOT));
}

Test(referee_live, grid_and_buffer)
{
    EXPECT("kept", &exact, "grid 3\ninsert a -5 5", AT(-3));
    EXPECT("grid", &exact, "grid 3\ninsert a -5 5", AT(-4));
    EXPECT("kept", &exact, "grid 3\ninsert a 1 3", REFUSED(INFEASIBLE));
    EXPECT("accepts", &exact, "grid 3\ninsert a 1 4", REFUSED(INFEASIBLE));
    const char *text = "length 2\nbuffer 3\ninsert a 0 20 at 5\ninsert b 0 20";
    EXPECT("kept", &exact, text, AT(0));
    EXPECT("buffer", &exact, text, AT(1));
    EXPECT("valid", &exact, text, AT(6));
    EXPECT("buffer", &exact, text, AT(9));
    EXPECT("kept", &exact, text, AT(10));
    EXPECT("accepts", &exact, "buffer 3\ninsert a 0 4611686018427387900", REFUSED(RANGE));
    EXPECT("kept", &exact, "buffer 3\ninsert a 0 4611686018427387901", REFUSED(RANGE));
}

Test(referee_live, a_promise_at_a_larger_gamma_stretches_the_tasks_that_can_move)
{
    const oracle_promise roomy = {.gamma = {2, 1}};
    EXPECT("accepts", &roomy, "insert a 0 1 at 0\npin a\ninsert b 0 3", REFUSED(TIGHT));
    EXPECT("kept", &roomy, "insert a 0 1 at 0\npin a\ninsert b 0 2", REFUSED(TIGHT));
    EXPECT("kept", &roomy, "now 0\ninsert a 0 1", REFUSED(TIGHT));
    EXPECT("accepts", &roomy, "insert a 0 9 at 3\nupdate a 3 5", REFUSED(TIGHT));
    EXPECT("kept", &roomy, "insert a 0 9 at 3\nupdate a 3 4", REFUSED(TIGHT));
}

Test(referee_live, a_promise_binds_only_within_its_domain)
{
    const oracle_promise equal = {ORACLE_EQUAL_WINDOWS, .gamma = {1, 1}};
    EXPECT("accepts", &equal, "insert a 0 9 at 3\nnow 0\ninsert b 1 10", REFUSED(DOMAIN));
    EXPECT("kept", &equal, "insert a 0 9 at 3\nnow 0\ninsert b 1 9", REFUSED(DOMAIN));
    EXPECT("kept", &equal, "insert a 0 9 at 3\ninsert b 0 9 at 4\nupdate a 0 8", REFUSED(DOMAIN));
    const oracle_promise aligning = {ORACLE_ALIGNS_WINDOWS, .gamma = {1, 1}};
    EXPECT("accepts", &aligning, "length 2\nnow 0\ninsert a 1 4", REFUSED(TIGHT));
    EXPECT("kept", &aligning, "length 2\nnow 0\ninsert a 1 3", REFUSED(TIGHT));
}

Test(referee_live, an_excuse_covers_only_the_requests_that_it_is_about)
{
    EXPECT("accepts", &exact, "insert a 0 9 at 3\npin a", REFUSED(RANGE));
    EXPECT("accepts", &exact, PINS "unpin a", REFUSED(UNDECIDED));
    EXPECT("accepts", &exact, PINS "insert c 0 99 at 50", REFUSED(UNDECIDED));
    EXPECT("kept", &exact, "buffer 3\ninsert a 0 9 at 3\nupdate a 0 4611686018427387901",
           REFUSED(RANGE));
}

Test(referee_live, names_the_same_obstacles_before_and_after_the_refusal)
{
    oracle_trace trace = test_trace("insert a 0 2 at 1\ninsert b 0 2 at 0\ninsert c 0 9 at 2\n"
                                    "insert d 1 2\ninsert d 1 3");
    const oracle_statement *refused = &trace.statements[4];
    oracle_referee *referee = referee_after(&exact, &trace, 4);
    for (int round = 0; round < 2; round++) {
        oracle_obstacles found;
        cr_assert(oracle_referee_obstacles(referee, refused, &found));
        cr_expect(found.minimal && found.count == 2 && found.ids[0] == B && found.ids[1] == A);
        cr_expect_not(oracle_referee_obstacles(referee, refused + 1, &found));
        const oracle_statement others[] = {
            {.verb = ORACLE_INSERT, .id = refused->id, .task = {0, 2, 1}},
            {.verb = ORACLE_INSERT, .id = refused->id, .task = {1, 2, 2}},
            {.verb = ORACLE_INSERT, .id = refused->id + 1, .task = {1, 2, 1}}};
        for (size_t index = 0; index < G_N_ELEMENTS(others); index++) {
            cr_expect(oracle_referee_obstacles(referee, &others[index], &found));
            cr_expect_eq(found.count, index == 1 ? 0 : 2, "case %zu", index);
        }
        cr_expect_not(
            oracle_referee_obstacles(referee, &(oracle_statement){.verb = ORACLE_DELETE}, &found));
        oracle_verdict verdict;
        cr_expect_eq(oracle_referee_judge(referee, refused, &REFUSED(INFEASIBLE), &verdict),
                     ORACLE_KEPT);
    }
    oracle_referee_free(referee);
    oracle_trace_clear(&trace);
}

Test(referee_live, says_what_may_come_next)
{
    oracle_trace trace = test_trace("grid 2\nnow 5");
    const oracle_statement buffer = {.verb = ORACLE_BUFFER};
    oracle_referee *referee = referee_after(&exact, &trace, 2);
    cr_expect(oracle_referee_allows(referee, &buffer));
    const oracle_time beyond = ORACLE_TIME_MAX + 1;
    const oracle_statement unfit[] = {{.verb = ORACLE_GRID},
                                      {.verb = ORACLE_GRID, .task = {0, 0, beyond}},
                                      {.verb = ORACLE_CLOSE, .task = {2, 1, 0}},
                                      {.verb = ORACLE_CLOSE, .task = {0, beyond, 0}}};
    for (size_t index = 0; index < G_N_ELEMENTS(unfit); index++) {
        cr_expect_not(oracle_referee_allows(referee, &unfit[index]), "case %zu", index);
    }
    oracle_referee_free(referee);
    referee = referee_after(&exact, &trace, 3);
    cr_expect_not(oracle_referee_allows(referee, &buffer));
    cr_expect(oracle_referee_allows(referee, &trace.statements[2]));
    const oracle_statement back = {.verb = ORACLE_NOW, .task = {4, 4, 0}};
    cr_expect_not(oracle_referee_allows(referee, &back));
    oracle_verdict verdict;
    cr_expect_eq(oracle_referee_judge(referee, &back, NULL, &verdict), ORACLE_UNSURE);
    oracle_referee_free(referee);
    oracle_trace_clear(&trace);
}

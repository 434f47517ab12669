#include "fuzz/engine/flat_trace.h"
#include "fuzz/engine/statistics.h"
#include "fuzz/generate/growth.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>
#include <stdlib.h>

Test(statistics, count_what_was_answered)
{
    oracle_trace trace = test_trace("length 2\ninsert outer -8 40\ninsert twin -8 40\ninsert inner "
                                    "0 5\ninsert apart 20 30\ninsert core 1 4\n"
                                    "insert late 1 4\ndelete apart\ndelete nobody\n");
    subject *played = subject_new_builtin(reslot_allocator_named("auto"), NULL);
    player game;
    player_init(&game, played, trace.names, trace.scale, PLAY_CHECKED);
    statistics covered = statistics_of_nothing();
    for (size_t index = 0; index < trace.count; index++) {
        cr_assert(player_step(&game, &trace.statements[index]));
        statistics_note_step(&covered, &game, &trace.statements[index]);
    }
    statistics_note_end(&covered, &game);
    statistics_sample(&covered, &game, 1);
    statistics twice = covered;
    statistics_merge(&twice, &covered);
    cr_expect_eq(twice.reached.of[DIMENSION_TASKS], 5);
    cr_expect_eq(twice.reached.of[DIMENSION_EARLIEST], -8);
    cr_expect_eq(twice.reached.of[DIMENSION_NAME], 6);
    cr_expect_eq(twice.records[RECORD_NESTING], 3);
    cr_expect_eq(twice.records[RECORD_REFUSAL], 5);
    cr_expect_eq(twice.records[RECORD_DELETIONS], 1);
    cr_expect_eq(twice.tested[ORACLE_IDS], 2);
    cr_expect(twice.least_gamma.numerator == 1 && twice.least_gamma.denominator == 1);
    player_clear(&game);
    played->destroy(played);
    oracle_trace_clear(&trace);
}

Test(flat_trace, keeps_names_and_refuses_what_it_has_no_room_for)
{
    static const char text[] =
        "length 2\ngrid 3\ninsert \"Room 1\" 0 9\nnow 1\nreset\nlength 1\ndelete x\n";
    oracle_trace trace = test_trace(text);
    flat_trace *flat = g_new(flat_trace, 1);
    flat_trace_empty(flat);
    for (size_t index = 0; index < trace.count; index++) {
        cr_assert(flat_trace_append(flat, &trace.statements[index], trace.names));
    }
    oracle_trace copy;
    cr_assert(flat_trace_unpack(flat, &copy));
    char *written = test_trace_text(&copy);
    cr_expect_str_eq(written, text);
    flat->count = FLAT_TRACE_STATEMENTS;
    cr_expect_not(flat_trace_append(flat, trace.statements, NULL));
    free(written);
    g_free(flat);
    oracle_trace_clear(&copy);
    oracle_trace_clear(&trace);
}

Test(growth, is_judged_by_its_steepest_step)
{
    const growth timing = {
        .count = 4, .tasks = {50, 500, 5000, 50000}, .nanoseconds = {100, 150, 600, 900}};
    cr_expect_eq(growth_steepest(&timing), 2);
    cr_expect(growth_exceeds(&timing, (oracle_ratio){39, 10}));
    cr_expect_not(growth_exceeds(&timing, (oracle_ratio){4, 1}));
    cr_expect_not(growth_exceeds(&timing, (oracle_ratio){0, 0}));
}

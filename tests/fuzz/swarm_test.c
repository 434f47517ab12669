#include "fuzz/generate/swarm/swarm.h"
#include "fuzz/play/subject.h"
#include "tests/support/seed.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static const terms no_terms = {0};

static swarm_request request_of(const oracle_promise *promise, uint64_t operations)
{
    return (swarm_request){.promise = promise,
                           .terms = &no_terms,
                           .least_processors = 1,
                           .most_processors = 1025,
                           .naming = SWARM_ANY_NAMES,
                           .statements = 1U << TAKES_LOADS | TAKES_LIVE_BITS,
                           .operations = operations};
}

static oracle_promise promise_of(const char *name)
{
    return subject_promise_of(reslot_allocator_named(name));
}

Test(swarm, reaches_far_in_every_dimension_and_writes_only_what_can_be_read_back)
{
    const oracle_promise promise = promise_of("auto");
    const swarm_request request = request_of(&promise, 60);
    dice source = test_dice();
    extent reached = extent_of_nothing();
    bool used[ORACLE_VERB_COUNT] = {false};
    for (int round = 0; round < 600; round++) {
        oracle_trace trace;
        swarm_generate(&source, &request, &trace);
        const extent own = extent_of_trace(&trace);
        extent_merge(&reached, &own);
        for (size_t index = 0; index < trace.count; index++) {
            used[trace.statements[index].verb] = true;
        }
        char *text = test_trace_text(&trace);
        oracle_trace again = test_trace(text);
        cr_assert_eq(again.count, trace.count);
        oracle_trace_clear(&again);
        oracle_trace_clear(&trace);
        free(text);
    }
    const extent goals = {{[DIMENSION_TASKS] = 29,
                           [DIMENSION_OPERATIONS] = 59,
                           [DIMENSION_PROCESSORS] = 512,
                           [DIMENSION_LENGTH] = INT64_C(1) << 53,
                           [DIMENSION_WIDTH] = INT64_C(1) << 62,
                           [DIMENSION_LATEST] = INT64_C(1) << 61,
                           [DIMENSION_EARLIEST] = -(INT64_C(1) << 61),
                           [DIMENSION_NAME] = 1000}};
    for (dimension which = 0; which < DIMENSIONS; which++) {
        cr_expect(dimension_exceeds(which, reached.of[which], goals.of[which]), "%s",
                  dimension_rows[which].label);
    }
    for (oracle_verb verb = 0; verb < ORACLE_SCHEDULE; verb++) {
        cr_expect(used[verb], "%s", oracle_verb_name(verb));
    }
}

Test(swarm, a_focus_takes_the_most_tasks_or_the_most_deletions)
{
    const oracle_promise promise = promise_of("fa");
    swarm_request request = request_of(&promise, 2000);
    dice source = test_dice();
    for (int round = 0; round < 20; round++) {
        request.focus = round % 2 == 0 ? FOCUS_TASKS : FOCUS_DELETIONS;
        oracle_trace trace;
        swarm_generate(&source, &request, &trace);
        int64_t deletions = 0;
        for (size_t index = 0; index < trace.count; index++) {
            deletions += trace.statements[index].verb == ORACLE_DELETE;
        }
        cr_assert_leq(900,
                      round % 2 == 0 ? extent_of_trace(&trace).of[DIMENSION_TASKS] : deletions);
        oracle_trace_clear(&trace);
    }
}

/* Makes the episode's insertions and deletions on `auto`. */
static uint32_t most_moves_of_one_task(const oracle_trace *trace)
{
    reslot *schedule;
    const reslot_config config = {.length = trace->length,
                                  .processors = trace->statements[0].processors};
    cr_assert_eq(reslot_create(&config, &schedule), RESLOT_OK);
    uint32_t *moved = g_new0(uint32_t, trace->count);
    uint32_t most = 0;
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *step = &trace->statements[index];
        size_t count = 0;
        if (step->verb == ORACLE_DELETE) {
            reslot_delete(schedule, step->id);
        } else if (reslot_insert(schedule, step->id, step->task.start, step->task.end, NULL) ==
                   RESLOT_OK) {
            moved[step->id] = 0;
            for (const reslot_move *moves = reslot_moves(schedule, &count); count > 0; count--) {
                const uint32_t times = ++moved[moves[count - 1].id];
                most = MAX(most, times);
            }
        }
    }
    g_free(moved);
    reslot_destroy(schedule);
    return most;
}

Test(swarm, a_focus_makes_one_task_move_more_often_than_a_byte_can_count)
{
    const oracle_promise promise = promise_of("auto");
    swarm_request request = request_of(&promise, 1200);
    request.focus = FOCUS_SWAYING;
    request.naming = SWARM_PLAIN_NAMES;
    request.statements = 0;
    dice source = test_dice();
    int reached = 0;
    for (int round = 0; round < 20; round++) {
        oracle_trace trace;
        swarm_generate(&source, &request, &trace);
        reached += most_moves_of_one_task(&trace) > UINT8_MAX;
        oracle_trace_clear(&trace);
    }
    cr_assert_leq(5, reached);
}

/* The player would hold back the rest, but an episode that it cuts to shreds tests nothing. */
Test(swarm, keeps_nearly_all_episodes_within_the_limits)
{
    const oracle_promise promise = promise_of("auto");
    terms stated = {0};
    terms_set_limit(&stated, DIMENSION_EARLIEST, 1000);
    terms_set_limit(&stated, DIMENSION_LATEST, 100000);
    terms_set_limit(&stated, DIMENSION_LENGTH, 50);
    terms_set_limit(&stated, DIMENSION_WIDTH, 3000);
    terms_set_limit(&stated, DIMENSION_NAME, 12);
    swarm_request request = request_of(&promise, 100);
    request.terms = &stated;
    dice source = test_dice();
    int strays = 0;
    for (int round = 0; round < 300; round++) {
        oracle_trace trace;
        swarm_generate(&source, &request, &trace);
        const extent reached = extent_of_trace(&trace);
        for (dimension which = 0; which < DIMENSIONS; which++) {
            strays += dimension_exceeds(which, reached.of[which], terms_limit(&stated, which));
        }
        oracle_trace_clear(&trace);
    }
    cr_assert_lt(strays, 15);
}

Test(swarm, a_workload_is_played_as_it_is_and_then_shifted_scaled_and_spliced)
{
    static const char text[] =
        "length 10\ninsert \"Room 1\" 0 25\ninsert b 5 15\ndelete b\nnow 3\n";
    oracle_trace workload = test_trace(text);
    const oracle_promise promise = promise_of("auto");
    swarm_request request = request_of(&promise, 100);
    dice source = test_dice();
    extent reached = extent_of_nothing();
    for (uint32_t turn = 0; turn < 200; turn++) {
        oracle_trace trace;
        swarm_vary(&source, &request, &workload, turn, &trace);
        char *written = test_trace_text(&trace);
        cr_assert(turn > 0 || strcmp(written, text) == 0, "%s", written);
        oracle_trace again = test_trace(written);
        const extent own = extent_of_trace(&again);
        extent_merge(&reached, &own);
        oracle_trace_clear(&again);
        oracle_trace_clear(&trace);
        free(written);
    }
    cr_assert_lt(2, reached.of[DIMENSION_TASKS]);
    cr_assert_lt(INT32_MAX, reached.of[DIMENSION_LENGTH]);
    cr_assert_lt(reached.of[DIMENSION_EARLIEST], INT32_MIN);
    oracle_trace_clear(&workload);
}

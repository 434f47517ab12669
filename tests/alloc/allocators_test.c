/* What every row of the table of allocators must do, on 1 to 5 processors. */
#include "fuzz/generate/generate.h"
#include "fuzz/properties/library/fingerprint.h"
#include "fuzz/properties/library/memory_trial.h"
#include "tests/alloc/schedules.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { MOST_PROCESSORS = 5 };

/* Tries one trace, and returns how many events of interest it held. */
typedef size_t trace_test(const reslot_allocator *allocator, oracle_trace *trace, dice *source);

static void for_each_row(trace_test *test, size_t rounds, size_t operations)
{
    dice source = test_dice();
    const reslot_allocator *allocator;
    for (size_t row = 0; (allocator = reslot_allocator_at(row)) != NULL; row++) {
        size_t events = 0;
        /* The conjectured rows are many, and share most of their code. */
        for (size_t round = 0; round < MOST_PROCESSORS * (allocator->conjectured ? 1 : rounds);
             round++) {
            const trace_recipe recipe = {allocator, 1 + (uint32_t)(round % MOST_PROCESSORS),
                                         operations, false};
            oracle_trace trace;
            generate_trace(&source, &recipe, &trace);
            events += test(allocator, &trace, &source);
            oracle_trace_clear(&trace);
        }
        cr_assert_gt(events, 0, "the traces never tested %s", allocator->name);
    }
}

/* The same on loaded states that are hard to solve, for the allocators that take any. */
static void for_hard_states(trace_test *test, size_t rounds)
{
    static const char *const names[] = {"auto", "fa", "ordered"};
    dice source = test_dice();
    for (size_t round = 0; round < rounds; round++) {
        oracle_trace state;
        generate_insert_state(&source, 32, &state);
        cr_assert_gt(test(reslot_allocator_named(names[round % 3]), &state, &source), 0);
        oracle_trace_clear(&state);
    }
}

Test(allocators, are_found_by_name)
{
    const reslot_allocator *allocator;
    for (size_t row = 0; (allocator = reslot_allocator_at(row)) != NULL; row++) {
        cr_assert_eq(reslot_allocator_named(allocator->name), allocator);
    }
    cr_assert_null(reslot_allocator_named("FA"));
    cr_assert_null(reslot_allocator_at(SIZE_MAX));
}

static size_t referee(const reslot_allocator *allocator, oracle_trace *trace, dice *source)
{
    (void)source;
    return test_play_kept(allocator, trace).accepted;
}

Test(allocators, keep_their_promises) { for_each_row(referee, 8, 80); }

/* Stretches the trace by a power of two and shifts it, so that it nearly meets an end of time. */
static size_t referee_at_the_edge(const reslot_allocator *allocator, oracle_trace *trace,
                                  dice *source)
{
    oracle_time reach = trace->length;
    for (size_t index = 1; index < trace->count; index++) {
        const oracle_task *task = &trace->statements[index].task;
        reach = MAX(reach, MAX(-task->start, task->end));
    }
    const oracle_time limit = RESLOT_TIME_MAX / ((trace->statements[0].processors + 1) / 2);
    const oracle_time scale = dice_one_in(source, 2) ? limit / reach : 1;
    /* A multiple of this keeps aligned windows aligned. */
    const oracle_time grid = trace->length << g_bit_storage((gulong)reach);
    const oracle_time shift = scale > 1 ? 0 : (limit - reach) / grid * grid;
    const oracle_time sign = dice_one_in(source, 2) ? 1 : -1;
    for (size_t index = 0; index < trace->count; index++) {
        oracle_place *place = &trace->statements[index].place;
        place->slot = place->slot * scale + sign * shift;
        oracle_task *task = &trace->statements[index].task;
        *task = (oracle_task){task->start * scale + sign * shift, task->end * scale + sign * shift,
                              task->length * scale};
    }
    trace->length *= scale;
    return test_play_kept(allocator, trace).accepted;
}

Test(allocators, keep_them_at_the_edges_of_time) { for_each_row(referee_at_the_edge, 6, 50); }

Test(allocators, keep_them_there_on_hard_insert_states)
{
    for_hard_states(referee_at_the_edge, 450);
}

Test(allocators, keep_them_on_the_widest_windows_and_the_longest_tasks)
{
    const oracle_time most = RESLOT_TIME_MAX;
    const oracle_time lengths[] = {1, most / 3, most / 2, most / 2 + 1, most - 1, most};
    const reslot_allocator *allocator;
    for (size_t row = 0; (allocator = reslot_allocator_at(row)) != NULL; row++) {
        for (size_t index = 0; index < 3 * G_N_ELEMENTS(lengths); index++) {
            const oracle_time length = lengths[index / 3];
            const oracle_time spans[] = {length, length + length / 2, 2 * most};
            const oracle_time span = spans[index % 3];
            oracle_trace trace;
            oracle_trace_init(&trace, length, 1);
            for (oracle_id id = 0; id < 8; id++) {
                const oracle_time start = id % 2 ? -most : most - span;
                oracle_trace_insert(&trace, id, start, start + span);
            }
            test_play_kept(allocator, &trace);
            oracle_trace_clear(&trace);
        }
    }
}

static size_t starve(const reslot_allocator *allocator, oracle_trace *trace, dice *source)
{
    const memory_trial_outcome outcome = memory_trial(allocator, trace, source);
    cr_assert_null(outcome.fault, "%s, step %zu: %s", allocator->name, outcome.statement,
                   outcome.fault);
    return outcome.failures;
}

Test(allocators, survive_each_allocation_failing_in_turn) { for_each_row(starve, 3, 40); }

Test(allocators, survive_that_on_hard_insert_states) { for_hard_states(starve, 45); }

/* Previews an insertion, tries it one move over budget, and makes it just within. */
static void insert_with_care(reslot *schedule, const oracle_statement *insertion)
{
    const uint64_t before = fingerprint_of(schedule).tasks;
    reslot_task foreseen = {0};
    const reslot_status status = reslot_preview(schedule, insertion->id, insertion->task.start,
                                                insertion->task.end, &foreseen);
    const fingerprint previewed = fingerprint_of(schedule);
    cr_assert_eq(previewed.tasks, before);
    const size_t moves = status == RESLOT_OK ? test_move_count(schedule) : 0;
    if (moves > 0) {
        reslot_set_budget(schedule, moves - 1);
        cr_assert_eq(fingerprint_perform(schedule, insertion), RESLOT_OVER_BUDGET);
        cr_assert(fingerprint_equal(fingerprint_of(schedule), previewed));
    }
    reslot_set_budget(schedule, status == RESLOT_OK ? moves : RESLOT_NO_BUDGET);
    cr_assert_eq(fingerprint_perform(schedule, insertion), status);
    reslot_set_budget(schedule, RESLOT_NO_BUDGET);
    cr_assert_eq(fingerprint_of(schedule).moves, previewed.moves);
    reslot_task placed = {0};
    reslot_find(schedule, insertion->id, &placed);
    cr_assert(placed.slot == foreseen.slot && placed.processor == foreseen.processor);
}

static size_t take_care(const reslot_allocator *allocator, oracle_trace *trace, dice *source)
{
    (void)source;
    const uint32_t processors = trace->statements[0].processors;
    reslot *careful = test_schedule(allocator->name, trace->length, processors);
    reslot *plain = test_schedule(allocator->name, trace->length, processors);
    size_t accepted = 0;
    for (const oracle_statement *next = trace->statements + 1;
         next < trace->statements + trace->count; next++) {
        if (next->verb == ORACLE_INSERT) {
            insert_with_care(careful, next);
        } else {
            fingerprint_perform(careful, next);
        }
        accepted += fingerprint_perform(plain, next) == RESLOT_OK;
    }
    cr_assert(fingerprint_equal(fingerprint_of(careful), fingerprint_of(plain)));
    reslot_destroy(careful);
    reslot_destroy(plain);
    return accepted;
}

Test(allocators, preview_truly_and_keep_to_a_budget) { for_each_row(take_care, 3, 60); }

Test(allocators, do_so_on_hard_insert_states) { for_hard_states(take_care, 90); }

Test(allocators, test_the_id_first_and_a_short_window_next)
{
    const reslot_allocator *allocator;
    for (size_t row = 0; (allocator = reslot_allocator_at(row)) != NULL; row++) {
        for (uint32_t processors = 1; processors <= 3; processors++) {
            reslot *schedule = test_schedule(allocator->name, 4, processors);
            cr_assert_eq(reslot_insert(schedule, 1, 0, 16, NULL), RESLOT_OK);
            cr_assert_eq(reslot_insert(schedule, 1, 1, 4, NULL), RESLOT_DUPLICATE_ID);
            cr_assert_eq(reslot_insert(schedule, 2, 1, 4, NULL), RESLOT_INFEASIBLE);
            reslot_destroy(schedule);
        }
    }
}

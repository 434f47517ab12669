/*
 * Along any sequence of operations on FA, two of the paper's theorems hold. Ordering: its slots,
 * sorted, still solve the instance, and the program over that one order finds the gamma of all
 * orders. Insertion Range: FA's range is the one that the program and the enumeration find.
 */
#include "alloc/internals.h"
#include "fuzz/engine/harness.h"
#include "fuzz/engine/target.h"
#include "oracle/solve.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_TASKS = 6, MOST_STEPS_CHECKED = 24 };

static const oracle_options methods[] = {{.method = ORACLE_METHOD_LP},
                                         {.method = ORACLE_METHOD_EXHAUSTIVE}};
static const char *const method_names[] = {"the linear program", "the enumeration"};

/* Serves for tasks and for places, which both start with a time. */
static int by_time(const void *left, const void *right)
{
    const oracle_time first = *(const oracle_time *)left;
    const oracle_time second = *(const oracle_time *)right;
    return (first > second) - (first < second);
}

static void check_ordering(const oracle_instance *instance, const oracle_place *sorted)
{
    for (size_t rank = 0; rank + 1 < instance->count; rank++) {
        const oracle_task *task = &instance->tasks[rank];
        FUZZ_REQUIRE(task->start <= sorted[rank].slot &&
                         sorted[rank].slot + task->length <= task->end,
                     "ordering", "sorted, the slot of rank %zu leaves its window", rank);
    }
    mpq_t one_order;
    mpq_t all_orders;
    mpq_inits(one_order, all_orders, NULL);
    const bool decided = oracle_gamma(instance, &methods[0], one_order) &&
                         oracle_gamma(instance, &methods[1], all_orders);
    FUZZ_REQUIRE(!decided || mpq_equal(one_order, all_orders), "ordering",
                 "the linear program and the enumeration differ on gamma");
    mpq_clears(one_order, all_orders, NULL);
}

static void check_range(const oracle_instance *instance, reslot_interval range)
{
    const size_t inserted = instance->count - 1;
    const bool fits = range.start + instance->tasks[inserted].length <= range.end;
    for (size_t which = 0; which < G_N_ELEMENTS(methods); which++) {
        oracle_time start = 0;
        oracle_time end = 0;
        const oracle_truth truth =
            oracle_insertion_range(instance, inserted, &methods[which], &start, &end);
        const bool agrees = truth == ORACLE_YES ? start == range.start && end == range.end : !fits;
        FUZZ_REQUIRE(agrees || truth == ORACLE_UNDECIDED, "insertion-range",
                     "FA has [%" PRId64 ", %" PRId64 "], and %s has [%" PRId64 ", %" PRId64 "]",
                     range.start, range.end, method_names[which], start, end);
    }
}

static void check_insertion(const player *game, const oracle_statement *next)
{
    const size_t count = oracle_referee_count(game->referee);
    const oracle_time span = next->task.end - next->task.start;
    if (next->verb != ORACLE_INSERT || span < next->task.length || count >= MOST_TASKS ||
        game->outcome.totals.steps >= MOST_STEPS_CHECKED) {
        return;
    }
    oracle_task tasks[MOST_TASKS];
    oracle_place places[MOST_TASKS];
    for (size_t index = 0; index < count; index++) {
        tasks[index] = oracle_referee_entry(game->referee, index)->task;
        places[index] = oracle_referee_entry(game->referee, index)->place;
    }
    if (count > 0 && tasks[0].end - tasks[0].start != span) {
        return;
    }
    qsort(tasks, count, sizeof *tasks, by_time);
    qsort(places, count, sizeof *places, by_time);
    tasks[count] = next->task;
    const oracle_instance instance = {tasks, count + 1, 1};
    const reslot_store *store = reslot_store_of(subject_schedule_of(game->subject));
    check_ordering(&instance, places);
    check_range(&instance,
                reslot_insertion_range(store, (reslot_interval){next->task.start, next->task.end}));
}

HARNESS_MUTATORS

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    harness_run(&(harness_target){.allocator = reslot_allocator_named("fa"),
                                  .most_tasks = MOST_TASKS,
                                  .watch = check_insertion},
                bytes, count);
    return 0;
}

/* The bytes that a task takes at a million tasks, and what a snapshot costs. */
#include "tests/bench/support/bench.h"
#include "tests/bench/support/steps.h"

#include <stdlib.h>

enum { TASKS = 1000000, FEW_TASKS = 1000, SNAPSHOTS = 1000000 };
enum { MALLOC_OVERHEAD = 16 }; /* the most that glibc adds to a block */

static void *allocate(void *held, size_t size)
{
    *(size_t *)held += size + MALLOC_OVERHEAD;
    return malloc(size);
}

static void release(void *held, void *block, size_t size)
{
    *(size_t *)held -= size + MALLOC_OVERHEAD;
    free(block);
}

typedef struct costs {
    double filled, churned; /* bytes a task */
    size_t snapshot_bytes;
    double snapshot_nanoseconds;
} costs;

static costs measure(const char *allocator, steps_shape shape, uint32_t processors, size_t tasks)
{
    size_t held = 0;
    steps work = steps_new(shape, (oracle_ratio){1, 1}, tasks, tasks);
    work.processors = processors;
    stepper *subject =
        stepper_of_allocator(&work, allocator, &(reslot_memory){allocate, release, &held});
    const reslot *schedule = stepper_schedule(subject);
    costs result = {.filled = (double)held / (double)reslot_count(schedule)};
    stepper_run(subject, work.count);
    result.churned = (double)held / (double)reslot_count(schedule);

    const size_t before = held;
    const double began = bench_cpu_seconds();
    for (size_t round = 0; round < SNAPSHOTS; round++) {
        reslot *copy;
        const reslot_status status = reslot_snapshot(schedule, &copy);
        g_assert(status == RESLOT_OK);
        result.snapshot_bytes = held - before;
        reslot_destroy(copy);
    }
    result.snapshot_nanoseconds = (bench_cpu_seconds() - began) * 1e9 / SNAPSHOTS;
    subject->destroy(subject);
    steps_free(&work);
    return result;
}

static costs report_bytes(const char *allocator, steps_shape shape, uint32_t processors)
{
    const costs result = measure(allocator, shape, processors, TASKS);
    char *what =
        g_strdup_printf("`%s`, memory for each of 10^6 tasks, p = %u", allocator, processors);
    bench_row(&(bench_result){.what = what,
                              .value = MAX(result.filled, result.churned),
                              .unit = "bytes",
                              .goal = BENCH_AT_MOST,
                              .target = 160},
              "%.0f once filled, %.0f after 10^6 steps of churn", result.filled, result.churned);
    g_free(what);
    return result;
}

int main(void)
{
    const costs many = report_bytes("auto", STEPS_EQUAL, 1);
    /* `fa` keeps the same trees as `auto`, and `aligned` the same as `va`. */
    report_bytes("auto", STEPS_EQUAL, 4);
    report_bytes("va", STEPS_ALIGNED, 1);
    const costs few = measure("auto", STEPS_EQUAL, 1, FEW_TASKS);
    bench_row(&(bench_result){.what = "time of a snapshot of 10^6 tasks",
                              .beside = "a snapshot of 10^3",
                              .value = many.snapshot_nanoseconds / few.snapshot_nanoseconds},
              "%.0f ns and %zu bytes, against %.0f ns and %zu bytes", many.snapshot_nanoseconds,
              many.snapshot_bytes, few.snapshot_nanoseconds, few.snapshot_bytes);
    return 0;
}

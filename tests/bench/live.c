/* How often the search round future pins gives up, on small cases and in a service at full load. */
#include "fuzz/play/subject.h"
#include "fuzz/properties/library/live_trace.h"
#include "tests/bench/support/bench.h"

#include <inttypes.h>

enum { SMALL_TRACES = 50000, SMALL_OPERATIONS = 40, LENGTH = 30, BOOKINGS = 20000, AHEAD = 100 };

static reslot *new_schedule(reslot_time length, uint32_t processors)
{
    reslot *schedule = NULL;
    if (reslot_create(&(reslot_config){.length = length, .processors = processors}, &schedule) !=
        RESLOT_OK) {
        g_error("no schedule");
    }
    return schedule;
}

static bool has_future_pin(const reslot *schedule, reslot_time now)
{
    reslot_task task;
    bool more = reslot_first(schedule, &task);
    while (more && (task.slot < now || !reslot_is_pinned(schedule, task.id))) {
        more = reslot_next(schedule, &task);
    }
    return more;
}

static void small_cases(void)
{
    dice source = dice_from_seed(1);
    uint64_t hard = 0;
    uint64_t undecided = 0;
    for (int round = 0; round < SMALL_TRACES; round++) {
        const uint32_t processors = (uint32_t)dice_between(&source, 2, 4);
        oracle_trace trace;
        live_trace_draw(&source, processors, SMALL_OPERATIONS, &trace);
        reslot *schedule = new_schedule(trace.length, processors);
        reslot_time now = -RESLOT_TIME_MAX;
        for (const oracle_statement *next = trace.statements + 1;
             next < trace.statements + trace.count; next++) {
            now = next->verb == ORACLE_NOW ? next->task.start : now;
            hard += oracle_verb_has_moves(next->verb) && next->verb != ORACLE_LOAD &&
                    has_future_pin(schedule, now);
            undecided += subject_perform(schedule, next, &(reslot_task){0}) == RESLOT_UNDECIDED;
        }
        reslot_destroy(schedule);
        oracle_trace_clear(&trace);
    }
    bench_row(&(bench_result){.what = "small requests with a future pin that end undecided",
                              .value = 100 * (double)undecided / (double)MAX(hard, 1),
                              .unit = "%",
                              .goal = BENCH_AT_MOST,
                              .target = 1},
              "%" PRIu64 " of %" PRIu64 ", on 2 to 4 processors", undecided, hard);
}

/* Bookings come at the rate that fills every processor, up to AHEAD lengths before their windows.
 */
static void service(uint32_t processors, uint64_t pinned_percent)
{
    dice source = dice_from_seed(1);
    reslot *schedule = new_schedule(LENGTH, processors);
    uint64_t answers[RESLOT_UNDECIDED + 1] = {0};
    uint64_t moves = 0;
    double slowest = 0;
    const double began = bench_cpu_seconds();
    for (reslot_id id = 0; id < BOOKINGS; id++) {
        const reslot_time now = (reslot_time)(id * LENGTH / processors);
        const reslot_time start = now + dice_between(&source, 0, (reslot_time)AHEAD * LENGTH);
        const reslot_time end = start + dice_between(&source, LENGTH, (reslot_time)8 * LENGTH);
        const bool pins = dice_below(&source, 100) < pinned_percent;
        const double before = bench_cpu_seconds();
        reslot_set_now(schedule, now);
        reslot_drop_ended(schedule, NULL);
        const reslot_status status = reslot_insert(schedule, id, start, end, NULL);
        size_t count = 0;
        if (status == RESLOT_OK) {
            reslot_moves(schedule, &count);
        }
        if (status == RESLOT_OK && pins) {
            reslot_pin(schedule, id);
        }
        answers[status]++;
        moves += count;
        slowest = MAX(slowest, bench_cpu_seconds() - before);
    }
    bench_table("A live service at full load",
                "processors|pinned, %|infeasible, %|undecided, %|mean moves|mean µs|slowest ms",
                "%u|%" PRIu64 "|%.2f|%.2f|%.2f|%.0f|%.1f", processors, pinned_percent,
                100.0 * (double)answers[RESLOT_INFEASIBLE] / BOOKINGS,
                100.0 * (double)answers[RESLOT_UNDECIDED] / BOOKINGS,
                (double)moves / (double)answers[RESLOT_OK],
                (bench_cpu_seconds() - began) * 1e6 / BOOKINGS, slowest * 1e3);
    reslot_destroy(schedule);
}

int main(void)
{
    small_cases();
    for (uint32_t processors = 1; processors <= 16; processors *= 4) {
        service(processors, 0);
        service(processors, 10);
    }
    return 0;
}

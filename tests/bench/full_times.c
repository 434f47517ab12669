/* The time that `auto` takes to accept and to refuse, with wide windows and in full schedules. */
#include "proofs/constructions/construction.h"
#include "reslot.h"
#include "tests/bench/support/bench.h"

#include <inttypes.h>

enum { FEW = 10000, MANY = 100000, SEEDS_OF_FEW = 5 };

typedef struct workload {
    const char *name;
    uint32_t processors, load;
} workload;

/* In CPU microseconds. */
typedef struct times {
    double accepting, refusing; /* the means */
    uint64_t accepted, refused, moves;
    double slowest_acceptance, slowest_refusal;
    size_t slowest_moves;
} times;

static double microseconds(void) { return bench_cpu_seconds() * 1e6; }

static void time_call(reslot *schedule, const oracle_statement *given, times *sums)
{
    const double began = microseconds();
    const reslot_status status =
        reslot_insert(schedule, given->id, given->task.start, given->task.end, NULL);
    const double taken = microseconds() - began;
    if (status != RESLOT_OK) {
        g_assert(status == RESLOT_INFEASIBLE);
        sums->refused++;
        sums->refusing += taken;
        sums->slowest_refusal = MAX(sums->slowest_refusal, taken);
        return;
    }
    size_t moves;
    reslot_moves(schedule, &moves);
    sums->accepted++;
    sums->moves += moves;
    if (taken > sums->slowest_acceptance) {
        sums->slowest_acceptance = taken;
        sums->slowest_moves = moves;
    }
}

/* Returns the time of all the calls. With `sums`, it also reads the clock round each. */
static double play(const oracle_trace *trace, uint32_t processors, times *sums)
{
    reslot *schedule;
    const reslot_status status = reslot_create(
        &(reslot_config){.length = trace->length, .processors = processors}, &schedule);
    g_assert(status == RESLOT_OK);
    const double began = microseconds();
    for (size_t index = 1; index < trace->count; index++) {
        const oracle_statement *given = &trace->statements[index];
        if (sums) {
            time_call(schedule, given, sums);
        } else {
            reslot_insert(schedule, given->id, given->task.start, given->task.end, NULL);
        }
    }
    const double taken = microseconds() - began;
    reslot_destroy(schedule);
    return taken;
}

/* Reading the clock takes as long as a quick call, so acceptances are timed in a pass without. */
static times measure(workload load, uint64_t size, uint64_t seeds)
{
    times sums = {0};
    for (uint64_t seed = 1; seed <= seeds; seed++) {
        const construction_parameters given = {
            .size = size, .load = load.load, .processors = load.processors, .seed = seed};
        oracle_trace trace;
        oracle_error error;
        if (!construction_build(construction_named(load.name), &given, &trace, &error)) {
            g_error("%s", error.cause);
        }
        play(&trace, load.processors, &sums);
        sums.accepting += play(&trace, load.processors, NULL);
        oracle_trace_clear(&trace);
    }
    sums.accepting = (sums.accepting - sums.refusing) / (double)sums.accepted;
    sums.refusing /= (double)MAX(sums.refused, 1);
    bench_table("Time of `auto` as a schedule fills, in microseconds",
                "workload|processors|room for|load|mean moves|mean acceptance|slowest|its moves|"
                "refused|mean refusal|slowest refusal",
                "`%s`|%u|%" PRIu64 "|%u%%|%.3f|%.2f|%.0f|%zu|%" PRIu64 "|%.1f|%.0f", load.name,
                load.processors, size, load.load, (double)sums.moves / (double)sums.accepted,
                sums.accepting, sums.slowest_acceptance, sums.slowest_moves, sums.refused,
                sums.refusing, sums.slowest_refusal);
    return sums;
}

static void print_ratio(const char *call, workload load, const char *beside, const double pair[2],
                        double target)
{
    char *what = g_strdup_printf("`auto`, %s, `%s` at %u%%, p = %u", call, load.name, load.load,
                                 load.processors);
    bench_row(&(bench_result){.what = what,
                              .beside = beside,
                              .value = pair[0] / pair[1],
                              .goal = BENCH_AT_MOST,
                              .target = target},
              "%.2f us against %.2f us", pair[0], pair[1]);
    g_free(what);
}

int main(void)
{
    static const workload accepted[] = {
        {"wide", 1, 90}, {"deadline", 1, 90}, {"equal", 100, 95}, {"equal", 1000, 95}};
    static const workload overfull[] = {{"mixed", 1, 120}, {"equal", 10, 120}};
    static const char *const usual = "an acceptance in `mixed` at 90% of 10^5, p = 1";
    const workload mixed = {"mixed", 1, 90};
    measure(mixed, FEW, SEEDS_OF_FEW);
    const double yardstick = measure(mixed, MANY, 1).accepting;
    for (const workload *load = accepted; load < accepted + G_N_ELEMENTS(accepted); load++) {
        const double few = measure(*load, FEW, SEEDS_OF_FEW).accepting;
        const double many = measure(*load, MANY, 1).accepting;
        print_ratio("an acceptance at 10^5", *load, usual, (double[]){many, yardstick}, 4);
        print_ratio("an acceptance at 10^5", *load, "itself at 10^4", (double[]){many, few}, 2);
    }
    const workload narrow_and_wide = {"log", 1, 90};
    measure(narrow_and_wide, FEW, SEEDS_OF_FEW);
    measure(narrow_and_wide, MANY, 1);
    for (const workload *load = overfull; load < overfull + G_N_ELEMENTS(overfull); load++) {
        const double refusing = measure(*load, FEW, 1).refusing;
        print_ratio("a refusal at 10^4", *load, usual, (double[]){refusing, yardstick}, 20);
    }
    return 0;
}

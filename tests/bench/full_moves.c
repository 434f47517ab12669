/* The moves of `auto` beside the oracle's fewest, at each insertion into schedules that fill up. */
#include "oracle/moves.h"
#include "proofs/constructions/construction.h"
#include "reslot.h"
#include "tests/bench/support/bench.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MANY_MOVES = 15, ORACLE_MILLISECONDS = 300 };

typedef struct sums {
    uint64_t insertions, moves, fewest;
} sums;

/* Insertions that the oracle leaves undecided are only counted. */
typedef struct tally {
    sums all, many;
    uint64_t undecided, far_off;
    size_t worst_moves, worst_fewest;
} tally;

/* Returns 0 if the oracle cannot tell. */
static size_t fewest_moves(const reslot *schedule, uint32_t processors, oracle_task added)
{
    const size_t count = reslot_count(schedule);
    oracle_task *tasks = g_new(oracle_task, count + 1);
    oracle_place *places = g_new0(oracle_place, count + 1);
    reslot_task task;
    size_t index = 0;
    for (bool more = reslot_first(schedule, &task); more; more = reslot_next(schedule, &task)) {
        tasks[index] = (oracle_task){task.start, task.end, added.length};
        places[index++] = (oracle_place){task.slot, task.processor};
    }
    tasks[count] = added;
    oracle_moves fewest;
    const oracle_truth found =
        oracle_fewest_moves(&(oracle_instance){tasks, count + 1, processors}, places, count,
                            &(oracle_options){.milliseconds = ORACLE_MILLISECONDS}, &fewest, NULL);
    g_assert(found != ORACLE_NO);
    g_free(tasks);
    g_free(places);
    return found == ORACLE_YES ? fewest.at_most : 0;
}

static void add_to(sums *total, size_t moves, size_t fewest)
{
    *total = (sums){total->insertions + 1, total->moves + moves, total->fewest + fewest};
}

static void count_insertion(tally *total, size_t moves, size_t fewest)
{
    if (fewest == 0) {
        total->undecided++;
        return;
    }
    add_to(&total->all, moves, fewest);
    if (moves >= MANY_MOVES) {
        add_to(&total->many, moves, fewest);
    }
    total->far_off += moves > 2 * fewest + 2;
    if (moves * total->worst_fewest >= total->worst_moves * fewest) {
        total->worst_moves = moves;
        total->worst_fewest = fewest;
    }
}

static bool load_at_start(reslot *schedule, uint32_t processors, const oracle_statement *given)
{
    reslot_task task = {given->id, given->task.start, given->task.end, given->task.start, 0};
    while (task.processor < processors && reslot_load(schedule, &task) != RESLOT_OK) {
        task.processor++;
    }
    return task.processor < processors;
}

/* Adds to two tallies. `scatters` loads a task at its window's start where that is free. */
static void play(const oracle_trace *trace, uint32_t processors, bool scatters,
                 tally *const both[2])
{
    reslot *schedule = NULL;
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *given = &trace->statements[index];
        if (given->verb == ORACLE_BEGIN) {
            reslot_destroy(schedule);
            const reslot_config config = {.length = given->task.length, .processors = processors};
            const reslot_status status = reslot_create(&config, &schedule);
            g_assert(status == RESLOT_OK);
            continue;
        }
        const oracle_task task = given->task;
        reslot *before = NULL;
        if ((scatters && load_at_start(schedule, processors, given)) ||
            reslot_snapshot(schedule, &before) != RESLOT_OK) {
            continue;
        }
        size_t moves = 0;
        if (reslot_insert(schedule, given->id, task.start, task.end, NULL) == RESLOT_OK) {
            reslot_moves(schedule, &moves);
        }
        /* One move is the fewest, since `auto` makes none where it finds a gap. */
        const size_t fewest = moves > 1 ? fewest_moves(before, processors, task) : moves;
        for (size_t which = 0; moves > 0 && which < 2; which++) {
            count_insertion(both[which], moves, fewest);
        }
        reslot_destroy(before);
    }
    reslot_destroy(schedule);
}

static double ratio_of(sums total) { return (double)total.moves / (double)MAX(total.fewest, 1); }

static void print_tally(const char *name, bool scattered, const tally *own)
{
    bench_table("Moves against the optimum, as a schedule fills",
                "workload|slots|insertions that move|undecided|fewest moves|auto|ratio|at worst",
                "`%s`|%s|%" PRIu64 "|%" PRIu64 "|%" PRIu64 "|%" PRIu64 "|%.3f|%zu for %zu", name,
                scattered ? "scattered" : "its own", own->all.insertions + own->undecided,
                own->undecided, own->all.fewest, own->all.moves, ratio_of(own->all),
                own->worst_moves, own->worst_fewest);
}

static void play_workload(const char *name, bool scatters, tally *total)
{
    static const struct {
        uint32_t size, processors;
    } shapes[] = {{200, 1}, {200, 2}, {200, 3},  {200, 8},  {400, 1},  {400, 2},
                  {400, 4}, {400, 8}, {1000, 1}, {1000, 3}, {1000, 8}, {3000, 2}};
    tally own = {0};
    for (size_t index = 0; index < G_N_ELEMENTS(shapes); index++) {
        const construction_parameters given = {.size = shapes[index].size,
                                               .load = 100,
                                               .processors = shapes[index].processors,
                                               .seed = index + 1};
        oracle_trace trace;
        oracle_error error;
        if (!construction_build(construction_named(name), &given, &trace, &error)) {
            g_error("%s", error.cause);
        }
        play(&trace, shapes[index].processors, scatters, (tally *[]){&own, total});
        oracle_trace_clear(&trace);
    }
    print_tally(name, scatters, &own);
}

static void play_solomon(tally *total)
{
    const char *samples = getenv("RESLOT_SAMPLES");
    char *path = samples ? g_build_filename(samples, "solomon.trace", NULL) : NULL;
    FILE *file = path ? fopen(path, "r") : NULL;
    g_free(path);
    if (!file) {
        fputs("bench: Solomon's instances are left out: RESLOT_SAMPLES has no solomon.trace\n",
              stderr);
        return;
    }
    oracle_trace trace;
    oracle_error error;
    if (!oracle_trace_read(file, &trace, &error)) {
        g_error("solomon.trace: %s", error.cause);
    }
    fclose(file);
    tally own = {0};
    for (uint32_t processors = 1; processors <= 8; processors++) {
        play(&trace, processors, false, (tally *[]){&own, total});
    }
    oracle_trace_clear(&trace);
    print_tally("solomon", false, &own);
}

static void print_ratio(const char *what, sums total, double target)
{
    bench_row(&(bench_result){.what = what,
                              .beside = "the oracle's fewest",
                              .value = ratio_of(total),
                              .goal = BENCH_AT_MOST,
                              .target = target},
              "%" PRIu64 " against %" PRIu64 ", in %" PRIu64 " insertions", total.moves,
              total.fewest, total.insertions);
}

int main(void)
{
    static const char *const names[] = {"equal", "mixed", "log", "wide", "deadline"};
    tally total = {0};
    for (size_t index = 0; index < 2 * G_N_ELEMENTS(names); index++) {
        play_workload(names[index / 2], index % 2, &total);
    }
    play_solomon(&total);
    print_ratio("moves of `auto` as schedules of up to 3,000 tasks fill", total.all, 1.05);
    print_ratio("the same, where it makes 15 moves or more", total.many, 1.15);
    bench_row(&(bench_result){.what = "the same, where it makes over 2k + 2 moves and k would do",
                              .value = (double)total.far_off,
                              .unit = "insertions",
                              .goal = BENCH_AT_MOST,
                              .target = 0},
              "the worst ratio is %zu moves for %zu; the oracle left %" PRIu64 " undecided",
              total.worst_moves, total.worst_fewest, total.undecided);
    return 0;
}

/* Leftmost, Rightmost, Near, Snap, the insertion range and gamma, on ordered instances. */
#include "alloc/internals.h"
#include "oracle/solve.h"
#include "tests/theorems/cases.h"

#include <inttypes.h>

enum { MOST_TASKS = 8 };

static void ask(const char *who, const char *function, const oracle_instance *instance)
{
    case_ask(who, "%s", function);
    case_instance(instance);
}

/* The library's form of the instance, without the task `skipped` if there is one. */
static reslot_instance for_library(const oracle_instance *instance, size_t skipped,
                                   reslot_interval *windows)
{
    size_t count = 0;
    for (size_t index = 0; index < instance->count; index++) {
        if (index != skipped) {
            const oracle_task *task = &instance->tasks[index];
            windows[count++] = (reslot_interval){task->start, task->end};
        }
    }
    return (reslot_instance){windows, count, instance->tasks[0].length, instance->processors};
}

static void extremes(const oracle_instance *instance)
{
    reslot_interval windows[MOST_TASKS];
    reslot_time slots[MOST_TASKS];
    const reslot_instance whole = for_library(instance, SIZE_MAX, windows);
    ask("library leftmost", "slots_of leftmost", instance);
    case_answer(slots, reslot_leftmost(&whole, slots) ? whole.count : 0);
    ask("library rightmost", "slots_of rightmost", instance);
    case_answer(slots, reslot_rightmost(&whole, slots) ? whole.count : 0);
}

static void gammas(const oracle_instance *instance)
{
    static const char *const names[] = {[ORACLE_METHOD_FAST] = "oracle gamma fast",
                                        [ORACLE_METHOD_LP] = "oracle gamma lp",
                                        [ORACLE_METHOD_EXHAUSTIVE] = "oracle gamma exhaustive"};
    mpq_t gamma;
    mpq_init(gamma);
    for (oracle_method method = ORACLE_METHOD_FAST; method < G_N_ELEMENTS(names); method++) {
        case_require(oracle_gamma(instance, &(oracle_options){.method = method}, gamma), "gamma");
        ask(names[method], "gamma_numbers", instance);
        case_answer((int64_t[]){mpz_get_si(mpq_numref(gamma)), mpz_get_si(mpq_denref(gamma))}, 2);
    }
    mpq_clear(gamma);
}

/* FA keeps the tree that answers this, and takes windows of one length on one processor. */
static void library_range(const oracle_instance *instance, const reslot_instance *others,
                          const reslot_time *slots, size_t rank)
{
    reslot *schedule = NULL;
    const reslot_config config = {.allocator = "fa", .length = others->length};
    case_require(reslot_create(&config, &schedule) == RESLOT_OK, "reslot_create");
    for (size_t index = 0; index < others->count; index++) {
        const reslot_interval window = others->windows[index];
        const reslot_task task = {index, window.start, window.end, slots[index], 0};
        case_require(reslot_load(schedule, &task) == RESLOT_OK, "reslot_load");
    }
    const oracle_task *task = &instance->tasks[rank];
    const reslot_interval range = reslot_insertion_range_at(
        reslot_store_of(schedule), (reslot_interval){task->start, task->end}, rank);
    ask("library range", "range_numbers", instance);
    printf(" %zu", rank);
    case_answer((int64_t[]){range.start, range.end},
                range.end - range.start >= others->length ? 2 : 0);
    reslot_destroy(schedule);
}

static void insertion(const oracle_instance *instance, size_t rank, bool equal_windows)
{
    reslot_interval windows[MOST_TASKS];
    reslot_time slots[MOST_TASKS] = {0};
    const reslot_instance others = for_library(instance, rank, windows);
    if (!reslot_rightmost(&others, slots)) {
        return;
    }
    int64_t range[2];
    const oracle_truth found = oracle_insertion_range(instance, rank, NULL, &range[0], &range[1]);
    case_require(found != ORACLE_UNDECIDED, "oracle_insertion_range");
    ask("oracle range", "range_numbers", instance);
    printf(" %zu", rank);
    case_answer(range, found == ORACLE_YES ? 2 : 0);
    if (equal_windows && instance->processors == 1) {
        library_range(instance, &others, slots, rank);
    }

    reslot_time partial[MOST_TASKS];
    case_ask("library near", "slots_of (fun I => near I (placing [");
    for (size_t index = 0; index < instance->count; index++) {
        partial[index] = index == rank ? 0 : slots[index - (index > rank)];
        printf("%s%" PRId64, index > 0 ? ";" : "", partial[index]);
    }
    printf("] []) %zu)", rank);
    case_instance(instance);
    const reslot_instance whole = for_library(instance, SIZE_MAX, windows);
    case_answer(slots, reslot_near(&whole, partial, rank, slots) ? whole.count : 0);
}

void cases_ordered(dice *source)
{
    oracle_task tasks[MOST_TASKS];
    const bool equal_windows = dice_one_in(source, 2);
    const oracle_instance instance = {tasks, (size_t)dice_between(source, 1, MOST_TASKS),
                                      equal_windows ? 1 : (uint32_t)dice_between(source, 1, 3)};
    const int64_t length = dice_between(source, 1, 12);
    int64_t start = dice_between(source, -40, 10);
    int64_t end = start + dice_between(source, length, 3 * length);
    const int64_t stride = 1 + 3 * length / (2 * instance.processors);
    for (size_t index = 0; index < instance.count; index++) {
        tasks[index] = (oracle_task){start, end, length};
        const int64_t shift = dice_between(source, 0, stride);
        const int64_t growth = equal_windows ? shift : dice_between(source, 0, stride);
        start += shift;
        end = MAX(end + growth, start + length);
    }
    extremes(&instance);
    gammas(&instance);
    insertion(&instance, dice_below(source, instance.count), equal_windows);

    const int64_t slot = dice_between(source, start - 2 * length, end + length);
    case_ask("library snap",
             "[snap %" PRId64 " (%" PRId64 ") (Window (%" PRId64 ") (%" PRId64 "))]", length, slot,
             start, end);
    case_answer((int64_t[]){reslot_snap(slot, length, (reslot_interval){start, end})}, 1);
}

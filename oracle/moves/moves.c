/*
 * An insert state of equal lengths goes to repair.h. Every other question about the fewest moves is
 * turned into the common form of puzzle.h.
 */
#include "moves/cores.h"
#include "repair/repair.h"

#include <string.h>

enum { NARROWING_PERCENT = 25 };

static void copy_best(const oracle_side *side, oracle_place *witness)
{
    for (size_t task = 0; witness && task < side->instance.count; task++) {
        witness[task] = side->best[task];
    }
}

static oracle_truth finish(oracle_puzzle *puzzle, oracle_truth feasible, oracle_moves *moves,
                           oracle_place *first_witness, oracle_place *second_witness)
{
    oracle_truth found = feasible == ORACLE_NO ? ORACLE_NO : oracle_puzzle_solve(puzzle);
    *moves = found == ORACLE_NO ? (oracle_moves){0, ORACLE_MOVES_UNKNOWN} : puzzle->moves;
    if (moves->at_most != ORACLE_MOVES_UNKNOWN) {
        copy_best(&puzzle->sides[0], first_witness);
        copy_best(&puzzle->sides[1], second_witness);
    }
    oracle_puzzle_clear(puzzle);
    return found;
}

/* Twice the distance from the middle of a window. */
static oracle_wide distance(const oracle_tie *tie, const oracle_task *from)
{
    oracle_wide offset = 2 * (oracle_wide)tie->place.slot + from->length - from->start - from->end;
    return offset < 0 ? -offset : offset;
}

static gint farthest_first(gconstpointer left, gconstpointer right, gpointer inserted)
{
    oracle_wide left_distance = distance(left, inserted);
    oracle_wide right_distance = distance(right, inserted);
    return (left_distance < right_distance) - (left_distance > right_distance);
}

/*
 * No more processors can be of use than there are tasks. Renumbers the ties' processors to lie
 * below that count, and returns the real number of each. A number too high stays too high.
 */
static uint32_t *renumber(oracle_tie *ties, size_t tie_count, uint32_t processors, uint32_t useful)
{
    uint32_t *real = g_new(uint32_t, useful);
    uint32_t *number = g_new0(uint32_t, processors); /* plus one */
    uint32_t used = 0;
    for (size_t tie = 0; tie < tie_count; tie++) {
        uint32_t *processor = &ties[tie].place.processor;
        if (*processor < processors) {
            if (number[*processor] == 0) {
                real[used++] = *processor;
                number[*processor] = used;
            }
            *processor = number[*processor] - 1;
        }
    }
    for (uint32_t processor = 0; used < useful; processor++) {
        if (number[processor] == 0) {
            real[used++] = processor;
        }
    }
    g_free(number);
    return real;
}

oracle_truth oracle_fewest_moves(const oracle_instance *instance, const oracle_place *places,
                                 size_t inserted, const oracle_options *options,
                                 oracle_moves *moves, oracle_place *witness)
{
    *moves = (oracle_moves){0, ORACLE_MOVES_UNKNOWN};
    if (inserted >= instance->count || instance->processors == 0 ||
        instance->count > ORACLE_TASKS_MAX) {
        return ORACLE_UNDECIDED;
    }
    oracle_instance compact = *instance;
    compact.processors = (uint32_t)MIN(instance->processors, instance->count);
    const oracle_repair_answer answer =
        oracle_repair(instance, &(oracle_move_rules){0}, places, inserted,
                      oracle_deadline_in(options, 100), witness);
    if (answer.applies) {
        *moves = answer.moves;
        return answer.found;
    }
    oracle_tie *ties = g_new(oracle_tie, instance->count);
    size_t count = 0;
    for (size_t task = 0; task < instance->count; task++) {
        if (task != inserted) {
            ties[count++] = (oracle_tie){.task = {task, task}, .place = places[task]};
        }
    }
    g_qsort_with_data(ties, (gint)count, sizeof *ties, farthest_first,
                      (gpointer)&instance->tasks[inserted]);
    uint32_t *real = renumber(ties, count, instance->processors, compact.processors);

    oracle_puzzle puzzle;
    oracle_puzzle_init(&puzzle, &compact, NULL, ties, count, oracle_deadline_in(options, 100));
    oracle_truth feasible = oracle_puzzle_try(&puzzle, NULL, ORACLE_SHORT_SEARCH);
    oracle_truth found = finish(&puzzle, feasible, moves, witness, NULL);
    for (size_t task = 0; witness && moves->at_most != ORACLE_MOVES_UNKNOWN && task <= count;
         task++) {
        witness[task].processor = real[witness[task].processor];
    }
    g_free(real);
    return found;
}

oracle_truth oracle_fewest_moves_under(const oracle_instance *instance,
                                       const oracle_move_rules *rules, const oracle_place *places,
                                       size_t inserted, const oracle_options *options,
                                       oracle_moves *moves, oracle_place *witness)
{
    *moves = (oracle_moves){0, ORACLE_MOVES_UNKNOWN};
    if ((inserted >= instance->count && inserted != ORACLE_NO_TASK) || instance->processors == 0 ||
        instance->count > ORACLE_TASKS_MAX || rules->buffer < 0) {
        return ORACLE_UNDECIDED;
    }
    const oracle_repair_answer answer =
        oracle_repair(instance, rules, places, inserted, oracle_deadline_in(options, 100), witness);
    *moves = answer.moves;
    return answer.found;
}

/* Cuts off, from one end of a window, the time that no solution uses. */
static void narrow(oracle_puzzle *puzzle, oracle_task *task, bool from_start)
{
    const oracle_task whole = *task;
    oracle_time least = 0;
    oracle_time most = whole.end - whole.start - whole.length;
    for (oracle_time tried = 0; least < most; tried = least + (most - least) / 2) {
        task->start = from_start ? whole.start : whole.end - whole.length - tried;
        task->end = from_start ? whole.start + whole.length + tried : whole.end;
        if (oracle_puzzle_try(puzzle, NULL, ORACLE_SHORT_SEARCH / 100) == ORACLE_NO) {
            least = tried + 1;
        } else {
            most = tried;
        }
    }
    task->start = whole.start + (from_start ? least : 0);
    task->end = whole.end - (from_start ? 0 : least);
}

static bool pairs_are_sound(const oracle_instance *before, const oracle_instance *after,
                            const oracle_pair *common, size_t count)
{
    bool *seen = g_new0(bool, before->count + after->count);
    size_t sound = 0;
    for (; sound < count; sound++) {
        oracle_pair pair = common[sound];
        if (pair.before >= before->count || pair.after >= after->count || seen[pair.before] ||
            seen[before->count + pair.after] ||
            before->tasks[pair.before].length != after->tasks[pair.after].length) {
            break;
        }
        seen[pair.before] = seen[before->count + pair.after] = true;
    }
    g_free(seen);
    return sound == count;
}

static gint compare_tasks(gconstpointer left_tie, gconstpointer right_tie, gpointer context)
{
    const oracle_task *const *sides = context;
    for (size_t side = 0; side < 2; side++) {
        const oracle_task *left = &sides[side][((const oracle_tie *)left_tie)->task[side]];
        const oracle_task *right = &sides[side][((const oracle_tie *)right_tie)->task[side]];
        int order = (left->start > right->start) - (left->start < right->start);
        order = order ? order : memcmp(left, right, sizeof *left);
        if (order != 0) {
            return order;
        }
    }
    return 0;
}

/* In time order, which puts twins side by side. */
static oracle_tie *tie_pairs(const oracle_instance *before, const oracle_instance *after,
                             const oracle_pair *common, size_t count)
{
    const oracle_task *sides[] = {before->tasks, after->tasks};
    oracle_tie *ties = g_new(oracle_tie, count);
    for (size_t tie = 0; tie < count; tie++) {
        ties[tie] = (oracle_tie){.task = {common[tie].before, common[tie].after}};
    }
    g_qsort_with_data(ties, (gint)count, sizeof *ties, compare_tasks, sides);
    for (size_t tie = 1; tie < count; tie++) {
        ties[tie].twin = compare_tasks(&ties[tie - 1], &ties[tie], sides) == 0;
    }
    return ties;
}

oracle_truth oracle_fewest_moves_between(const oracle_instance *before,
                                         const oracle_instance *after, const oracle_pair *common,
                                         size_t common_count, const oracle_options *options,
                                         oracle_moves *moves, oracle_place *before_witness,
                                         oracle_place *after_witness)
{
    *moves = (oracle_moves){0, ORACLE_MOVES_UNKNOWN};
    size_t total = before->count + after->count;
    if (before->processors != after->processors || total > ORACLE_TASKS_MAX ||
        !pairs_are_sound(before, after, common, common_count)) {
        return ORACLE_UNDECIDED;
    }
    oracle_tie *ties = tie_pairs(before, after, common, common_count);
    uint32_t processors = (uint32_t)MIN(before->processors, MAX(total, 1));
    oracle_puzzle puzzle;
    oracle_puzzle_init(&puzzle, &(oracle_instance){before->tasks, before->count, processors},
                       &(oracle_instance){after->tasks, after->count, processors}, ties,
                       common_count, oracle_deadline_in(options, 100));

    /* What each side forces alone would otherwise be found again for each state of the other. */
    oracle_deadline enough = oracle_deadline_in(options, NARROWING_PERCENT);
    oracle_truth feasible = oracle_puzzle_try(&puzzle, NULL, ORACLE_SHORT_SEARCH);
    for (size_t turn = 0;
         feasible == ORACLE_YES && turn < 2 * common_count && !oracle_deadline_passed(enough);
         turn++) {
        oracle_task *task = &puzzle.sides[turn % 2].tasks[ties[turn / 2].task[turn % 2]];
        narrow(&puzzle, task, true);
        narrow(&puzzle, task, false);
    }
    return finish(&puzzle, feasible, moves, before_witness, after_witness);
}

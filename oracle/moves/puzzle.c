/* Deciding whether a set of ties can be kept. See puzzle.h. */
#include "moves/puzzle.h"

#include "solve/method.h"

/* In place of a pin: the task is a kept tie between two sides. */
#define ON_BOTH_SIDES (ORACLE_ANY_PROCESSOR - 1)

static void side_init(oracle_side *side, const oracle_instance *instance)
{
    size_t count = instance->count;
    side->tasks = g_memdup2(instance->tasks, count * sizeof *side->tasks);
    side->instance = (oracle_instance){side->tasks, count, instance->processors};
    side->trial = g_new(oracle_task, count);
    side->pins = g_new(uint32_t, count);
    side->places = g_new(oracle_place, count);
    side->best = g_new(oracle_place, count);
    side->equal_lengths = oracle_lengths_equal(instance);
}

void oracle_puzzle_init(oracle_puzzle *puzzle, const oracle_instance *first,
                        const oracle_instance *second, oracle_tie *ties, size_t tie_count,
                        oracle_deadline deadline)
{
    *puzzle = (oracle_puzzle){.side_count = second ? 2 : 1,
                              .ties = ties,
                              .tie_count = tie_count,
                              .deadline = deadline,
                              .moves = {0, ORACLE_MOVES_UNKNOWN}};
    size_t tasks = first->count + (second ? second->count : 0);
    puzzle->jobs = g_new(oracle_job, tasks);
    oracle_colours_init(&puzzle->colours, tasks + first->processors);
    side_init(&puzzle->sides[0], first);
    oracle_colours_learn(&puzzle->colours, first, 0);
    if (second) {
        side_init(&puzzle->sides[1], second);
        oracle_colours_learn(&puzzle->colours, second, first->count);
    }
}

void oracle_puzzle_clear(oracle_puzzle *puzzle)
{
    for (oracle_side *side = puzzle->sides; side < puzzle->sides + puzzle->side_count; side++) {
        g_free(side->tasks);
        g_free(side->trial);
        g_free(side->pins);
        g_free(side->places);
        g_free(side->best);
    }
    oracle_colours_clear(&puzzle->colours);
    g_free(puzzle->ties);
    g_free(puzzle->jobs);
}

static bool stays(const oracle_puzzle *puzzle, size_t index, const oracle_place *first,
                  const oracle_place *second)
{
    const oracle_tie *tie = &puzzle->ties[index];
    oracle_place one = first[tie->task[0]];
    oracle_place other = puzzle->side_count == 2 ? second[tie->task[1]] : tie->place;
    return one.slot == other.slot && one.processor == other.processor;
}

bool oracle_puzzle_best_keeps(const oracle_puzzle *puzzle, size_t tie)
{
    return stays(puzzle, tie, puzzle->sides[0].best, puzzle->sides[1].best);
}

/* Counts the moves in the solution just found, and keeps it if it is valid and the best so far. */
static oracle_truth take_solution(oracle_puzzle *puzzle)
{
    size_t moves = 0;
    for (size_t tie = 0; tie < puzzle->tie_count; tie++) {
        moves += !stays(puzzle, tie, puzzle->sides[0].places, puzzle->sides[1].places);
    }
    if (moves >= puzzle->moves.at_most) {
        return ORACLE_YES;
    }
    oracle_side *end = puzzle->sides + puzzle->side_count;
    for (const oracle_side *side = puzzle->sides; side < end; side++) {
        if (oracle_check_places(&side->instance, side->places).kind != ORACLE_FLAWLESS) {
            return ORACLE_UNDECIDED;
        }
    }
    for (oracle_side *side = puzzle->sides; side < end; side++) {
        oracle_place *spare = side->best;
        side->best = side->places;
        side->places = spare;
    }
    puzzle->moves.at_most = moves;
    return ORACLE_YES;
}

/* Cuts the window of a kept tie, and pins it. False when it has no place left. */
static bool keep(oracle_puzzle *puzzle, const oracle_tie *tie)
{
    oracle_side *first = &puzzle->sides[0];
    oracle_task *task = &first->trial[tie->task[0]];
    if (puzzle->side_count == 1) {
        oracle_place place = tie->place;
        if (place.slot < task->start || place.slot > task->end - task->length ||
            place.processor >= first->instance.processors) {
            return false;
        }
        *task = (oracle_task){place.slot, place.slot + task->length, task->length};
        first->pins[tie->task[0]] = place.processor;
        oracle_colours_join(&puzzle->colours, tie->task[0],
                            first->instance.count + place.processor);
        return true;
    }
    oracle_task *twin = &puzzle->sides[1].trial[tie->task[1]];
    task->start = twin->start = MAX(task->start, twin->start);
    task->end = twin->end = MIN(task->end, twin->end);
    first->pins[tie->task[0]] = puzzle->sides[1].pins[tie->task[1]] = ON_BOTH_SIDES;
    oracle_colours_join(&puzzle->colours, tie->task[0], first->instance.count + tie->task[1]);
    return task->end - task->start >= task->length;
}

static oracle_job job_for(const oracle_task *task, oracle_sides sides, uint32_t pin, size_t label)
{
    return (oracle_job){oracle_long_of(task->start),
                        oracle_long_of(task->end),
                        oracle_long_of(task->length),
                        sides,
                        pin,
                        (uint32_t)label};
}

/* A job's label is the index of its tie if it is on both sides, and of its task otherwise. */
static size_t list_jobs(oracle_puzzle *puzzle, const bool *kept)
{
    size_t count = 0;
    for (size_t number = 0; number < puzzle->side_count; number++) {
        const oracle_side *side = &puzzle->sides[number];
        for (size_t task = 0; task < side->instance.count; task++) {
            if (side->pins[task] != ON_BOTH_SIDES) {
                puzzle->jobs[count++] =
                    job_for(&side->trial[task], number ? ORACLE_SECOND : ORACLE_FIRST,
                            side->pins[task], task);
            }
        }
    }
    for (size_t tie = 0; kept && puzzle->side_count == 2 && tie < puzzle->tie_count; tie++) {
        if (kept[tie]) {
            const oracle_task *task = &puzzle->sides[0].trial[puzzle->ties[tie].task[0]];
            puzzle->jobs[count++] = job_for(task, ORACLE_BOTH, ORACLE_ANY_PROCESSOR, tie);
        }
    }
    return count;
}

static oracle_truth search(oracle_puzzle *puzzle, const bool *kept, uint64_t budget)
{
    size_t count = list_jobs(puzzle, kept);
    oracle_truth found = oracle_sweep(puzzle->jobs, count, puzzle->sides[0].instance.processors,
                                      (oracle_effort){puzzle->deadline, budget});
    for (size_t index = 0; found == ORACLE_YES && index < count; index++) {
        const oracle_job *job = &puzzle->jobs[index];
        for (size_t side = 0; side < puzzle->side_count; side++) {
            if (job->sides >> side & 1) {
                size_t task =
                    job->sides == ORACLE_BOTH ? puzzle->ties[job->label].task[side] : job->label;
                puzzle->sides[side].places[task] =
                    (oracle_place){(oracle_time)job->start.low, job->processor};
            }
        }
    }
    return found;
}

oracle_truth oracle_puzzle_try(oracle_puzzle *puzzle, const bool *kept, uint64_t budget)
{
    oracle_side *end = puzzle->sides + puzzle->side_count;
    for (oracle_side *side = puzzle->sides; side < end; side++) {
        for (size_t task = 0; task < side->instance.count; task++) {
            side->trial[task] = side->tasks[task];
            side->pins[task] = ORACLE_ANY_PROCESSOR;
        }
    }
    oracle_colours_begin(&puzzle->colours);
    bool settled = true;
    for (size_t tie = 0; kept && tie < puzzle->tie_count; tie++) {
        if (kept[tie] && !keep(puzzle, &puzzle->ties[tie])) {
            return ORACLE_NO;
        }
        settled = settled &&
                  (!kept[tie] || (puzzle->side_count == 1 && end[-1].instance.processors == 1));
    }
    if (oracle_colours_conflict(&puzzle->colours,
                                puzzle->colours.count - end[-1].instance.processors)) {
        return ORACLE_NO;
    }
    /* The method for equal lengths sees the cut windows, but neither pins nor the other side. */
    for (oracle_side *side = puzzle->sides; side < end; side++) {
        oracle_instance trial = {side->trial, side->instance.count, side->instance.processors};
        if (side->equal_lengths && !oracle_equal_place(&trial, side->places)) {
            return ORACLE_NO;
        }
        settled = settled && side->equal_lengths;
    }
    if (!settled && budget == 0) {
        return ORACLE_UNDECIDED;
    }
    oracle_truth found = settled ? ORACLE_YES : search(puzzle, kept, budget);
    return found == ORACLE_YES ? take_solution(puzzle) : found;
}

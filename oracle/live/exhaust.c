/* Tries every tick and processor for every task. It knows no theory, and so checks the others. */
#include "live/methods.h"

#include <string.h>

enum { MOST_TASKS = 64 };

typedef struct exhaustion {
    const oracle_live_instance *instance;
    size_t inserted;
    bool counts_moves, late;
    oracle_deadline deadline;
    uint64_t tries;
    size_t order[MOST_TASKS]; /* the fixed tasks first */
    oracle_place trial[MOST_TASKS];
    size_t fewest;
    oracle_place *best;
} exhaustion;

static bool is_clear(const exhaustion *self, size_t depth, oracle_place place)
{
    const oracle_live_task *tasks = self->instance->tasks;
    const oracle_time buffer = self->instance->rules->buffer;
    for (size_t rank = 0; rank < depth; rank++) {
        const oracle_place other = self->trial[self->order[rank]];
        if (other.processor == place.processor &&
            place.slot + tasks[self->order[depth]].task.length + buffer > other.slot &&
            other.slot + tasks[self->order[rank]].task.length + buffer > place.slot) {
            return false;
        }
    }
    return true;
}

static void place_from(exhaustion *self, size_t depth, size_t moves)
{
    const oracle_live_instance *instance = self->instance;
    if (depth == instance->count) {
        self->fewest = moves;
        memcpy(self->best, self->trial, depth * sizeof *self->best);
        return;
    }
    const size_t task = self->order[depth];
    const oracle_place home = instance->tasks[task].place;
    const oracle_span starts = oracle_live_starts(instance, task);
    oracle_place place = {starts.start, 0};
    while (place.slot <= starts.end && moves < self->fewest && !self->late) {
        const bool moved = self->counts_moves && task != self->inserted &&
                           (place.slot != home.slot || place.processor != home.processor);
        if (moves + moved < self->fewest && oracle_live_may_hold(instance, task, place) &&
            is_clear(self, depth, place)) {
            self->trial[task] = place;
            place_from(self, depth + 1, moves + moved);
        }
        self->late |= ++self->tries % 4096 == 0 && oracle_deadline_passed(self->deadline);
        place.processor = (place.processor + 1) % instance->processors;
        place.slot += place.processor == 0;
    }
}

oracle_truth oracle_live_exhaust(const oracle_live_instance *instance, size_t inserted,
                                 oracle_deadline deadline, oracle_moves *moves,
                                 oracle_place *places)
{
    exhaustion self = {.instance = instance,
                       .inserted = inserted,
                       .counts_moves = moves != NULL,
                       .late = instance->count > MOST_TASKS,
                       .deadline = deadline,
                       .fewest = ORACLE_MOVES_UNKNOWN};
    self.best = places;
    if (!self.late) {
        for (size_t task = 0, first = 0, last = instance->count; task < instance->count; task++) {
            self.order[instance->tasks[task].fixed ? first++ : --last] = task;
        }
        place_from(&self, 0, 0);
    }
    const bool found = self.fewest != ORACLE_MOVES_UNKNOWN;
    if (moves != NULL) {
        *moves = (oracle_moves){found && !self.late ? self.fewest : 0, self.fewest};
    }
    if (self.late && self.fewest != 0) {
        return ORACLE_UNDECIDED;
    }
    return found ? ORACLE_YES : ORACLE_NO;
}

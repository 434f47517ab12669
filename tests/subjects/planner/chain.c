/* A breadth-first search for a chain of displacements. The slots reached form one interval. */
#include "board.h"
#include "faults.h"

#include <stdio.h>
#include <stdlib.h>

static void shift_along(board *self, task *mover, task vacancy)
{
    if (planted(CHAIN_STACK) && mover->depth > 200) {
        fputs("planner: the stack of displaced tasks overflowed\n", stderr);
        abort();
    }
    for (; mover != NULL; mover = mover->displacer) {
        const task before = *mover;
        if (mover->displacer != NULL) {
            board_lift(self, mover);
        }
        mover->slot = vacancy.slot;
        mover->processor = vacancy.processor;
        board_seat(self, mover);
        vacancy = before;
    }
}

/* The tasks that the next step can displace, and the two of them that could go furthest. */
typedef struct frontier {
    task_list reached;
    task *earliest, *latest;
} frontier;

static void widen(const board *self, frontier *next, task *displacer, int64_t first, int64_t last)
{
    next->reached.count = 0;
    board_gather(self, first, last, &next->reached);
    for (size_t index = 0; index < next->reached.count; index++) {
        task *each = next->reached.items[index];
        each->displacer = displacer;
        each->depth = displacer->depth + 1;
        next->earliest = each->first < next->earliest->first ? each : next->earliest;
        next->latest = each->last > next->latest->last ? each : next->latest;
    }
}

/* Tries slots that nobody has reached yet: for a gap, or else for tasks to displace. */
static search_result reach(board *self, frontier *next, task *mover, int64_t first, int64_t last)
{
    task vacancy = {0};
    if (first > last) {
        return NOT_FOUND;
    }
    if (planted(CHAIN_DEPTH) && mover->depth > 32) {
        return GAVE_UP;
    }
    if (board_gap(self, first, last, &vacancy)) {
        shift_along(self, mover, vacancy);
        return SEATED;
    }
    widen(self, next, mover, first, last);
    return NOT_FOUND;
}

search_result seat_by_chain(board *self, task *added)
{
    frontier next = {.earliest = added, .latest = added};
    int64_t first = added->first;
    int64_t last = added->last;
    search_result result = NOT_FOUND;
    widen(self, &next, added, first, last);
    while (result == NOT_FOUND && (next.earliest->first < first || next.latest->last > last)) {
        task *earliest = next.earliest;
        task *latest = next.latest;
        result = reach(self, &next, earliest, earliest->first, first - 1);
        if (result == NOT_FOUND) {
            result = reach(self, &next, latest, last + 1, latest->last);
        }
        first = earliest->first;
        last = latest->last;
    }
    free(next.reached.items);
    return result;
}

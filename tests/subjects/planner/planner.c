#include "planner.h"

#include "faults.h"

#include <stdlib.h>

planner *planner_new(int64_t length, uint32_t processors)
{
    planner *self = zeroed(1, sizeof *self);
    self->board.length = planted(LENGTH_UINT16) ? later((uint16_t)length, 1) : length;
    self->board.processors = planted(PROCESSOR_MASK) && processors > 64 ? 64 : processors;
    self->board.lanes = zeroed(processors, sizeof(lane));
    table_init(&self->names);
    return self;
}

task_list planner_tasks(const planner *self)
{
    task_list all = {0};
    board_gather(&self->board, INT64_MIN, INT64_MAX - 1, &all);
    return all;
}

void planner_free(planner *self)
{
    if (self == NULL) {
        return;
    }
    for (lane *each = self->board.lanes; each < self->board.lanes + self->board.processors;
         each++) {
        for (size_t rank = 0; rank < each->count; rank++) {
            task_free(lane_at(each, rank)->holder);
        }
        free(each->seats);
    }
    free(self->board.lanes);
    free(self->board.lifted.items);
    free(self->moves.items);
    free(self->past.last_inserted);
    table_clear(&self->names);
    free(self);
}

task *planner_find(const planner *self, const char *name)
{
    task *wanted = task_named(name);
    task *found = table_find(&self->names, wanted);
    task_free(wanted);
    return found;
}

/* The task that follows on its processor moves as early as it can, and nobody is told. */
static void slide_next(board *seats, const task *gone)
{
    const lane *own = &seats->lanes[gone->processor];
    const size_t rank = lane_rank(own, gone->slot);
    if (rank < own->count) {
        task *next = lane_at(own, rank)->holder;
        board_unseat(seats, next);
        lane_gap(own, next->first, next->last, seats->length, &next->slot);
        board_seat(seats, next);
    }
}

static void forget_last(planner *self)
{
    const task_list all = planner_tasks(self);
    if (all.count > 0) {
        table_remove(&self->names, all.items[all.count - 1]);
    }
    free(all.items);
}

answer planner_delete(planner *self, const char *name)
{
    self->past.operations++;
    task *gone = planner_find(self, name);
    if (gone == NULL) {
        return UNKNOWN;
    }
    table_remove(&self->names, gone);
    if (planted(STALE_SEAT) && gone->stamp != 0) {
        gone->first = gone->last = gone->slot;
        return ACCEPTED;
    }
    if (gone->first <= gone->last) { /* else REFUSED_NAME_KEPT left it, with no seat */
        board_unseat(&self->board, gone);
    }
    const uint64_t deletions = ++self->past.deletions;
    if (planted(DELETION_SLIDES) || (planted(COMPACTION_SLIDES) && deletions % 256 == 0)) {
        slide_next(&self->board, gone);
    }
    if (planted(COMPACTION_DROPS) && deletions % 1000 == 0) {
        forget_last(self);
    }
    task_free(gone);
    return ACCEPTED;
}

/* An insertion, from the checks on its request to its list of moves. */
#include "faults.h"
#include "planner.h"

#include <stdlib.h>
#include <string.h>

static int64_t as_stored(int64_t time)
{
    const int64_t stored = planted(TIME_INT32)    ? (int32_t)time
                           : planted(TIME_FLOAT)  ? (int64_t)(float)time
                           : planted(TIME_DOUBLE) ? (int64_t)(double)time
                                                  : time;
    return later(-LATEST_TIME, earlier(stored, LATEST_TIME));
}

static bool is_duplicate(const planner *self, const task *added)
{
    const char *previous = self->past.last_inserted;
    const int order = previous != NULL ? strcmp(added->name, previous) : 1;
    if (planted(NAMES_ASCEND) && order > 0) {
        return false;
    }
    return (planted(STALE_LOOKUP) && order == 0) || table_find(&self->names, added) != NULL;
}

static bool is_too_short(const board *seats, const task *added)
{
    const int64_t width = added->last + seats->length - added->first;
    return added->first > added->last ||
           (planted(TIME_UNSIGNED) && (uint64_t)added->first > (uint64_t)added->last) ||
           (planted(WIDTH_INT32) && (int32_t)width < seats->length) ||
           (planted(CAPACITY_OVERFLOW) &&
            (int64_t)((uint64_t)width * seats->processors) < seats->length);
}

static bool finds_width_class(history *past, int64_t width)
{
    size_t index = 0;
    while (index < past->width_count && past->widths[index] != width) {
        index++;
    }
    if (index == past->width_count && index < WIDTH_CLASS_COUNT) {
        past->widths[past->width_count++] = width;
    }
    return index < WIDTH_CLASS_COUNT;
}

static bool is_full(planner *self, const task *added)
{
    history *past = &self->past;
    return (planted(TASK_ARRAY) && self->board.seated == 1024) ||
           (planted(TASK_COUNT_INT16) && (int16_t)(self->board.seated + 1) < 0) ||
           (planted(TASK_POOL) && past->insertions == 10000) ||
           (planted(JOURNAL_FULL) && past->operations > 50000) ||
           (planted(REFUSAL_LEAK) && past->refusals >= 500) ||
           (planted(WIDTH_CLASSES) && !finds_width_class(past, added->last - added->first));
}

static void list_moves(planner *self)
{
    const task_list *lifted = &self->board.lifted;
    for (size_t index = 0; index < lifted->count; index++) {
        task *each = lifted->items[index];
        if (each->slot != each->old_slot || each->processor != each->old_processor) {
            task_list_push(&self->moves, each);
        }
    }
    if (planted(MOVE_COUNT_UINT8)) {
        self->moves.count = (uint8_t)self->moves.count;
    } else if (planted(MOVE_BUFFER) && self->moves.count > 64) {
        self->moves.count = 64;
    }
}

static bool make_room(planner *self, task *added)
{
    history *past = &self->past;
    self->board.searches++;
    self->board.lifted.count = 0;
    search_result result = seat_by_chain(&self->board, added);
    if (result == NOT_FOUND) {
        result = seat_by_repair(&self->board, added);
    }
    if (result != SEATED) {
        past->remembers_refusal = planted(STALE_REFUSAL);
        past->refused_first = added->first;
        past->refused_last = added->last;
    }
    list_moves(self);
    return result == SEATED;
}

static bool place(planner *self, task *added)
{
    const history *past = &self->past;
    if (past->remembers_refusal && past->refused_first == added->first &&
        past->refused_last == added->last) {
        return false;
    }
    if (!board_gap(&self->board, added->first, added->last, added)) {
        return make_room(self, added);
    }
    if (planted(SLOT_MINUS_ONE) && added->slot == -1) {
        return false;
    }
    board_seat(&self->board, added);
    return true;
}

static answer load(board *seats, task *added, const request *asked)
{
    if (asked->processor >= seats->processors || asked->slot < added->first ||
        asked->slot > added->last ||
        !lane_gap(&seats->lanes[asked->processor], asked->slot, asked->slot, seats->length,
                  &added->slot)) {
        return BAD_SLOT;
    }
    added->processor = asked->processor;
    board_seat(seats, added);
    return ACCEPTED;
}

static answer admit(planner *self, task *added, const request *asked)
{
    if (is_duplicate(self, added)) {
        return DUPLICATE;
    }
    if (asked->loads) {
        return load(&self->board, added, asked);
    }
    if (is_too_short(&self->board, added) || is_full(self, added)) {
        return INFEASIBLE;
    }
    if (place(self, added)) {
        return ACCEPTED;
    }
    self->past.refusals++;
    if (planted(REFUSED_NAME_KEPT)) {
        task *leftover = task_named(added->name);
        leftover->last = -1;
        table_add(&self->names, leftover);
    }
    return INFEASIBLE;
}

answer planner_insert(planner *self, request *asked)
{
    self->past.operations++;
    self->moves.count = 0;
    task *added = task_named(asked->name);
    added->first = as_stored(asked->start);
    added->last = as_stored(asked->end) - self->board.length;
    const answer given = admit(self, added, asked);
    if (given != ACCEPTED) {
        task_free(added);
        return given;
    }
    table_add(&self->names, added);
    self->past.insertions++;
    free(self->past.last_inserted);
    self->past.last_inserted = copy_of(added->name);
    asked->slot = added->slot;
    asked->processor = planted(PROCESSOR_UINT8) ? (uint8_t)added->processor : added->processor;
    return ACCEPTED;
}

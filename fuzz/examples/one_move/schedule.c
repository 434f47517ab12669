#include "schedule.h"

#include <stdlib.h>

static void *create(reslot_time length, uint32_t processors)
{
    (void)length; /* both are 1, as `options` asks */
    (void)processors;
    return calloc(1, sizeof(schedule));
}

/* Puts a task in a cell, with a change of 1, or takes it out, with -1. */
static void count_in(schedule *self, block cell, uint32_t level, int32_t change)
{
    for (block above = cell; above != NOWHERE; above /= 2) {
        totals *sums = &self->at[above];
        sums->count += change;
        sums->of_level[level] += change;
        for (sums->high = TOP; sums->high > 0 && sums->of_level[sums->high] == 0; sums->high--) {
        }
        rule_renew(self, above);
    }
}

block highest_cell(const schedule *self, block within)
{
    while (within < HORIZON) {
        const totals *left = &self->at[2 * (size_t)within], *right = left + 1;
        const bool rightward =
            left->high != right->high ? right->high > left->high : right->count > left->count;
        within = 2 * within + rightward;
    }
    return within;
}

static bool is_full(const schedule *self, block any)
{
    return self->at[any].count == 1 << level_of(any);
}

/* The number of tasks if none has this id. */
static size_t index_of(const schedule *self, reslot_id id)
{
    size_t index = 0;
    while (index < self->count && self->ids[index] != id) {
        index++;
    }
    return index;
}

/* Seats the task that has just been taken from `from`, and lists the move unless it is none. */
static void seat_again(schedule *self, block from, uint32_t level, reslot_move *moves,
                       size_t *count)
{
    size_t index = 0;
    while (self->cells[index] != from) {
        index++;
    }
    const block to = self->cells[index] = rule_place(self, from >> level);
    count_in(self, to, level, 1);
    if (to != from && index != self->count - 1) {
        moves[(*count)++] = (reslot_move){.id = self->ids[index], .slot = to - HORIZON};
    }
}

static reslot_status insert(void *opaque, reslot_task *task, reslot_move *moves, size_t *move_count)
{
    schedule *self = opaque;
    const reslot_time span = task->end - task->start;
    if (index_of(self, task->id) < self->count) {
        return RESLOT_DUPLICATE_ID;
    }
    if (task->start < 0 || task->end > HORIZON || span < 1 || (span & (span - 1)) != 0 ||
        task->start % span != 0) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    const block window = (block)((HORIZON + task->start) / span);
    const bool displaces = is_full(self, window);
    const block cell = displaces ? highest_cell(self, window) : rule_place(self, window);
    uint32_t mover_level = self->at[cell].high;
    if (displaces && is_full(self, cell >> mover_level)) {
        return RESLOT_COLLISION;
    }
    self->ids[self->count] = task->id;
    self->cells[self->count++] = cell;
    if (displaces) {
        count_in(self, cell, mover_level, -1);
    }
    count_in(self, cell, level_of(window), 1);
    const block from = displaces ? cell : rule_mover(self, cell);
    if (from != NOWHERE && !displaces) {
        mover_level = self->at[from].high;
        count_in(self, from, mover_level, -1);
    }
    if (from != NOWHERE) {
        seat_again(self, from, mover_level, moves, move_count);
    }
    task->slot = self->cells[self->count - 1] - HORIZON;
    return RESLOT_OK;
}

static reslot_status remove_task(void *opaque, reslot_id id)
{
    schedule *self = opaque;
    const size_t index = index_of(self, id);
    if (index == self->count) {
        return RESLOT_UNKNOWN_ID;
    }
    count_in(self, self->cells[index], self->at[self->cells[index]].high, -1);
    self->count--;
    self->ids[index] = self->ids[self->count];
    self->cells[index] = self->cells[self->count];
    return RESLOT_OK;
}

static const reslot_fuzz_allocator one_move = {
    .like = "aligned",
    .options = "--min-gamma 2 --max-moves 1 "
               "--max-length 1 --max-processors 1 --min-time 0 --max-time 4096",
    .create = create,
    .destroy = free,
    .insert = insert,
    .remove = remove_task};

RESLOT_FUZZ_EXPORT(one_move)

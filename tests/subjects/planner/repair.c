/*
 * Schedules ever more of a new task's neighbours afresh. If they have no schedule on their own,
 * there is none. If they have one that keeps clear of all other tasks, that is the answer.
 */
#include "board.h"
#include "exact.h"
#include "faults.h"

#include <stdlib.h>

/* `heap` has the earliest slot first. */
static void heap_push(task_list *heap, task *added)
{
    task_list_push(heap, added);
    size_t at = heap->count - 1;
    for (; at > 0 && heap->items[(at - 1) / 2]->slot > added->slot; at = (at - 1) / 2) {
        heap->items[at] = heap->items[(at - 1) / 2];
    }
    heap->items[at] = added;
}

static task *heap_pop(task_list *heap)
{
    task **items = heap->items;
    task *top = items[0];
    task *sinking = items[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && items[child + 1]->slot < items[child]->slot;
        if (sinking->slot <= items[child]->slot) {
            break;
        }
        items[at] = items[child];
    }
    items[at] = sinking;
    return top;
}

/*
 * Some processor is idle when the task starts. It takes one that stays idle if it can, trying its
 * own first, or else evicts the task that starts latest, which it returns.
 */
static task *take_processor(board *self, task *placed)
{
    task *evicted = NULL;
    uint32_t chosen = placed->processor;
    for (uint32_t step = 0; step < self->processors; step++) {
        const uint32_t processor = (placed->processor + step) % self->processors;
        const lane *tried = &self->lanes[processor];
        const size_t rank = lane_rank(tried, placed->slot - self->length + 1);
        const seat *next = rank < tried->count ? lane_at(tried, rank) : NULL;
        if (next == NULL || next->slot >= placed->slot + self->length) {
            evicted = NULL;
            chosen = processor;
            break;
        }
        if (next->slot > (evicted != NULL ? evicted->slot : placed->slot)) {
            evicted = next->holder;
            chosen = processor;
        }
    }
    if (evicted != NULL) {
        board_lift(self, evicted);
    }
    placed->processor = chosen;
    board_seat(self, placed);
    return evicted;
}

static void adopt(board *self, const job *jobs, size_t count, task *added)
{
    task_list heap = {0};
    for (const job *each = jobs; each < jobs + count; each++) {
        if (each->owner == added || each->owner->slot != each->slot) {
            if (each->owner != added) {
                board_lift(self, each->owner);
            }
            each->owner->slot = each->slot;
            heap_push(&heap, each->owner);
        }
    }
    while (heap.count > 0) {
        task *evicted = take_processor(self, heap_pop(&heap));
        if (evicted != NULL) {
            heap_push(&heap, evicted);
        }
    }
    free(heap.items);
}

/* Tasks with slots in [first, last] stay in that range, and the others stay where they are. */
static void confine(job *jobs, size_t count, const task *added, int64_t first, int64_t last)
{
    for (job *each = jobs; each < jobs + count; each++) {
        const int64_t slot = each->owner->slot;
        const bool inside = each->owner == added || (first <= slot && slot <= last);
        each->first = inside ? later(each->first, first) : slot;
        each->last = inside ? earlier(each->last, last) : slot;
    }
}

/* GAVE_UP when these neighbours are too few to tell. */
static search_result repair_within(board *self, task *added, int64_t first, int64_t last)
{
    task_list near = {0};
    task_list_push(&near, added);
    const bool all = board_gather(self, first - self->length + 1, last + self->length - 1, &near) ==
                     self->seated;
    job *jobs = zeroed(near.count, sizeof *jobs);
    for (size_t index = 0; index < near.count; index++) {
        jobs[index] =
            (job){near.items[index]->first, near.items[index]->last, 0, near.items[index]};
    }
    search_result result =
        schedule_exactly(jobs, near.count, self->length, self->processors) ? SEATED : NOT_FOUND;
    if (result == SEATED && !all) {
        confine(jobs, near.count, added, first, last);
        result =
            schedule_exactly(jobs, near.count, self->length, self->processors) ? SEATED : GAVE_UP;
    }
    if (result == SEATED) {
        adopt(self, jobs, near.count, added);
    }
    free(jobs);
    free(near.items);
    return result;
}

search_result seat_by_repair(board *self, task *added)
{
    int64_t first = added->first;
    int64_t last = added->last;
    size_t tried = 0;
    search_result result = GAVE_UP;
    for (int64_t step = self->length; result == GAVE_UP; step = earlier(2 * step, LATEST_TIME)) {
        first = later(first - step, -LATEST_TIME);
        last = earlier(last + step, LATEST_TIME);
        const size_t near =
            board_gather(self, first - self->length + 1, last + self->length - 1, NULL);
        if (planted(REPAIR_SIZE) && near > 512) {
            break;
        }
        if (near >= 2 * tried || near == self->seated) {
            tried = near;
            result = repair_within(self, added, first, last);
        }
    }
    return result;
}

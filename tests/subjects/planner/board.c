#include "board.h"

#include "faults.h"

bool board_gap(const board *self, int64_t first, int64_t last, task *placed)
{
    for (uint32_t processor = 0; processor < self->processors; processor++) {
        if (lane_gap(&self->lanes[processor], first, last, self->length, &placed->slot)) {
            placed->processor = processor;
            return true;
        }
    }
    return false;
}

void board_seat(board *self, task *seated)
{
    lane_add(&self->lanes[seated->processor], seated);
    self->seated++;
}

void board_unseat(board *self, const task *unseated)
{
    lane_remove(&self->lanes[unseated->processor], unseated);
    self->seated--;
}

void board_lift(board *self, task *lifted)
{
    const uint64_t stamp = planted(STAMP_UINT8) ? (uint8_t)self->searches : self->searches;
    if (lifted->stamp != stamp) {
        lifted->stamp = stamp;
        lifted->old_slot = lifted->slot;
        lifted->old_processor = lifted->processor;
        task_list_push(&self->lifted, lifted);
    }
    board_unseat(self, lifted);
}

size_t board_gather(const board *self, int64_t first, int64_t last, task_list *found)
{
    size_t count = 0;
    for (const lane *each = self->lanes; each < self->lanes + self->processors; each++) {
        const size_t begin = lane_rank(each, first);
        const size_t end = lane_rank(each, last + 1);
        count += end - begin;
        for (size_t rank = begin; found != NULL && rank < end; rank++) {
            task_list_push(found, lane_at(each, rank)->holder);
        }
    }
    return count;
}

#include "lane.h"

#include "faults.h"

#include <string.h>

size_t lane_rank(const lane *self, int64_t time)
{
    size_t low = 0;
    for (size_t high = self->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (lane_at(self, middle)->slot < time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void move_spare(lane *self, size_t rank)
{
    seat *seats = self->seats;
    const size_t from = self->spare_at;
    if (rank < from) {
        memmove(seats + rank + self->spare, seats + rank, (from - rank) * sizeof *seats);
    } else {
        memmove(seats + from, seats + from + self->spare, (rank - from) * sizeof *seats);
    }
    self->spare_at = rank;
}

void lane_add(lane *self, task *added)
{
    if (self->spare == 0) {
        self->spare = self->count + 4;
        self->spare_at = self->count;
        self->seats = resized(self->seats, self->count + self->spare, sizeof *self->seats);
    }
    move_spare(self, lane_rank(self, added->slot));
    self->seats[self->spare_at++] = (seat){added->slot, added};
    self->spare--;
    self->count++;
}

void lane_remove(lane *self, const task *removed)
{
    size_t rank = lane_rank(self, removed->slot);
    while (lane_at(self, rank)->holder != removed) { /* only a fault lets two share a slot */
        rank++;
    }
    move_spare(self, rank);
    self->spare++;
    self->count--;
}

/* Gallops past tasks that have less than one length of idle time between them all. */
static size_t end_of_run(const lane *self, size_t rank, int64_t last, int64_t length)
{
    for (size_t stride = 1;
         rank + stride < self->count && lane_at(self, rank)->slot <= last - length; stride *= 2) {
        const int64_t span = lane_at(self, rank + stride)->slot - lane_at(self, rank)->slot;
        if (span / length > (int64_t)stride) {
            break;
        }
        rank += stride;
    }
    return rank;
}

static bool fits_before(int64_t slot, int64_t length, int64_t next)
{
    return planted(DISTANCE_FLOAT) ? (float)(next - slot) >= (float)length : next - slot >= length;
}

bool lane_gap(const lane *self, int64_t first, int64_t last, int64_t length, int64_t *slot)
{
    const int64_t lookback = first - length + 1;
    const size_t began =
        lane_rank(self, planted(LOOKBACK_ZERO) && first >= 0 ? later(lookback, 0) : lookback);
    size_t rank = began;
    while (rank < self->count && first <= last &&
           !fits_before(first, length, lane_at(self, rank)->slot)) {
        rank = end_of_run(self, rank, last, length);
        first = lane_at(self, rank++)->slot + length;
    }
    *slot = first;
    return first <= last && !(planted(GAP_PROBES) && rank - began >= 100);
}

#include "lanes.h"

#include <string.h>

enum { FENCES = 2 };

auto_lane *reslot_auto_lay_out(const auto_segment *segment)
{
    const size_t processors = segment->store->processors;
    const reslot_time length = segment->store->length;
    const size_t extra = FENCES + AUTO_SPARE_SEATS;
    auto_lane *lanes = reslot_auto_take(segment->scratch, processors, sizeof *lanes);
    auto_seat *seats =
        reslot_auto_take(segment->scratch, segment->count + processors * extra, sizeof *seats);
    if (!lanes || !seats) {
        return NULL;
    }
    for (size_t job = 0; job < segment->count; job++) {
        if (job != segment->newcomer) {
            lanes[segment->jobs[job].home.processor].count++;
        }
    }
    for (auto_lane *lane = lanes; lane < lanes + processors; lane++) {
        const size_t capacity = lane->count + extra;
        *lane = (auto_lane){seats, FENCES, length};
        seats[0].slot = segment->inside.earliest - length;
        seats[1].slot = segment->inside.latest + length;
        seats += capacity;
    }
    for (size_t job = 0; job < segment->count; job++) {
        if (job == segment->newcomer) {
            continue;
        }
        const auto_place home = segment->jobs[job].home;
        auto_lane *lane = &lanes[home.processor];
        if (home.slot < segment->inside.earliest) {
            lane->seats[0].slot = home.slot;
        } else if (home.slot > segment->inside.latest) {
            lane->seats[lane->count - 1].slot = home.slot;
        } else {
            lane->seats[lane->count] = lane->seats[lane->count - 1];
            lane->seats[lane->count++ - 1] =
                (auto_seat){home.slot, segment->jobs[job].range, job, false};
        }
    }
    return lanes;
}

size_t reslot_auto_opening_at(const auto_lane *lane, reslot_time time)
{
    size_t low = 1;
    for (size_t high = lane->count - 1; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (lane->seats[middle].slot + lane->length <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

void reslot_auto_add_seat(auto_lane *lane, size_t opening, const auto_seat *seat)
{
    auto_seat *added = &lane->seats[opening];
    memmove(added + 1, added, (lane->count++ - opening) * sizeof *added);
    *added = *seat;
}

void reslot_auto_remove_seat(auto_lane *lane, size_t index)
{
    auto_seat *removed = &lane->seats[index];
    memmove(removed, removed + 1, (--lane->count - index) * sizeof *removed);
}

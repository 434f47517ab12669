/* The state of a sweep, and the tests that show it to be hopeless. See front.h. */
#include "search/front.h"

#include "assertion.h"

#include <stdlib.h>
#include <string.h>

enum { LOOKAHEAD = 64 };

static int compare_longs(oracle_long left, oracle_long right)
{
    return oracle_long_less(right, left) - oracle_long_less(left, right);
}

static int compare_ends(const void *left_pointer, const void *right_pointer)
{
    const oracle_job *left = left_pointer;
    const oracle_job *right = right_pointer;
    int order = compare_longs(left->end, right->end);
    order = order ? order : compare_longs(left->start, right->start);
    return order ? order : (left->label > right->label) - (left->label < right->label);
}

static gint compare_starts(gconstpointer left, gconstpointer right, gpointer context)
{
    const oracle_job *jobs = context;
    return compare_longs(jobs[*(const uint32_t *)left].start, jobs[*(const uint32_t *)right].start);
}

static oracle_ring ring_through(const uint32_t *order, uint32_t count)
{
    oracle_ring ring = {g_new(uint32_t, count + 1), g_new(uint32_t, count + 1)};
    uint32_t last = count;
    for (uint32_t rank = 0; rank <= count; rank++) {
        uint32_t job = rank < count ? order[rank] : count;
        ring.next[last] = job;
        ring.previous[job] = last;
        last = job;
    }
    return ring;
}

static void ring_leave(oracle_ring ring, uint32_t job)
{
    ORACLE_ASSERT(ring.next[ring.previous[job]] == job); /* it is still in the ring */
    ring.next[ring.previous[job]] = ring.next[job];
    ring.previous[ring.next[job]] = ring.previous[job];
}

static void ring_return(oracle_ring ring, uint32_t job)
{
    ORACLE_ASSERT(ring.next[ring.previous[job]] == ring.next[job]); /* last out, first back */
    ring.next[ring.previous[job]] = job;
    ring.previous[ring.next[job]] = job;
}

/* The earliest that any job left can start. */
static oracle_long floor_of(const oracle_front *front)
{
    return front->jobs[front->by_start.next[front->count]].start;
}

void oracle_front_init(oracle_front *front, oracle_job *jobs, size_t count, uint32_t processors)
{
    qsort(jobs, count, sizeof *jobs, compare_ends);
    *front = (oracle_front){.jobs = jobs,
                            .count = (uint32_t)count,
                            .processors = processors,
                            .sides = 1,
                            .pins_left = g_new0(uint32_t, processors),
                            .made = g_new(oracle_move_made, count)};
    uint32_t *order = g_new(uint32_t, count);
    for (uint32_t job = 0; job < front->count; job++) {
        order[job] = job;
        front->sides = jobs[job].sides == ORACLE_FIRST ? front->sides : 2;
        if (jobs[job].processor != ORACLE_ANY_PROCESSOR) {
            front->pins_left[jobs[job].processor]++;
            front->pin_count++;
        }
    }
    front->by_end = ring_through(order, front->count);
    g_qsort_with_data(order, (gint)count, sizeof *order, compare_starts, jobs);
    front->by_start = ring_through(order, front->count);
    g_free(order);

    size_t lanes = (size_t)processors * front->sides;
    front->free = g_new(oracle_long, 2 * lanes);
    front->outline = front->free + lanes;
    for (size_t lane = 0; lane < lanes; lane++) {
        front->free[lane] = floor_of(front);
    }
    oracle_memo_init(&front->memo, count, lanes);
}

void oracle_front_clear(oracle_front *front)
{
    oracle_memo_clear(&front->memo);
    g_free(front->by_end.next);
    g_free(front->by_end.previous);
    g_free(front->by_start.next);
    g_free(front->by_start.previous);
    g_free(front->free);
    g_free(front->pins_left);
    g_free(front->made);
}

void oracle_front_place(oracle_front *front, uint32_t job, uint32_t processor)
{
    ORACLE_ASSERT(front->depth < front->count && processor < front->processors);
    const oracle_job *placed = &front->jobs[job];
    oracle_move_made *made = &front->made[front->depth++];
    oracle_long *lanes = &front->free[processor * front->sides];
    made->job = job;
    made->processor = processor;
    made->slot =
        oracle_long_max(placed->start, oracle_front_ready(front, placed->sides, processor));
    for (uint32_t side = 0; side < front->sides; side++) {
        made->free_before[side] = lanes[side];
        if (placed->sides >> side & 1) {
            lanes[side] = oracle_long_add(made->slot, placed->length);
        }
    }
    bool pinned = placed->processor != ORACLE_ANY_PROCESSOR;
    ORACLE_ASSERT(!pinned || (placed->processor == processor && front->pins_left[processor] > 0));
    front->pins_left[processor] -= pinned;
    front->pin_count -= pinned;
    ring_leave(front->by_end, job);
    ring_leave(front->by_start, job);
    oracle_memo_toggle(&front->memo, job);
}

uint32_t oracle_front_undo(oracle_front *front)
{
    ORACLE_ASSERT(front->depth > 0);
    const oracle_move_made *made = &front->made[--front->depth];
    memcpy(&front->free[made->processor * front->sides], made->free_before,
           front->sides * sizeof *front->free);
    bool pinned = front->jobs[made->job].processor != ORACLE_ANY_PROCESSOR;
    front->pins_left[made->processor] += pinned;
    front->pin_count += pinned;
    ring_return(front->by_end, made->job);
    ring_return(front->by_start, made->job);
    oracle_memo_toggle(&front->memo, made->job);
    return made->job;
}

static int compare_first_lanes(const void *left, const void *right)
{
    return compare_longs(*(const oracle_long *)left, *(const oracle_long *)right);
}

static int compare_both_lanes(const void *left, const void *right)
{
    int order = compare_first_lanes(left, right);
    return order ? order
                 : compare_longs(((const oracle_long *)left)[1], ((const oracle_long *)right)[1]);
}

/* Drops what no longer matters: time that no job can use, and the names of unpinned processors. */
static const oracle_long *outline(oracle_front *front)
{
    ORACLE_ASSERT(front->depth < front->count);
    oracle_long floor = floor_of(front);
    uint32_t unpinned = 0;
    uint32_t pinned = front->processors;
    for (uint32_t processor = 0; processor < front->processors; processor++) {
        uint32_t position = front->pins_left[processor] ? --pinned : unpinned++;
        for (uint32_t side = 0; side < front->sides; side++) {
            front->outline[position * front->sides + side] =
                oracle_long_max(floor, front->free[processor * front->sides + side]);
        }
    }
    qsort(front->outline, unpinned, front->sides * sizeof *front->outline,
          front->sides == 1 ? compare_first_lanes : compare_both_lanes);
    return front->outline;
}

bool oracle_front_known_dead(oracle_front *front)
{
    return front->memo.dead_ends && oracle_memo_covers(&front->memo, outline(front));
}

void oracle_front_mark_dead(oracle_front *front) { oracle_memo_add(&front->memo, outline(front)); }

bool oracle_front_fresh(const oracle_front *front)
{
    for (size_t lane = 0; lane < front->memo.lanes; lane++) {
        if (oracle_long_less(floor_of(front), front->free[lane])) {
            return false;
        }
    }
    return true;
}

bool oracle_front_overloaded(const oracle_front *front)
{
    uint32_t urgent = front->by_end.next[front->count];
    for (uint32_t side = 0; side < front->sides; side++) {
        oracle_long load = {0, 0};
        for (uint32_t processor = 0; processor < front->processors; processor++) {
            oracle_long free = front->free[processor * front->sides + side];
            free = oracle_long_min(oracle_long_max(free, floor_of(front)), front->jobs[urgent].end);
            load = oracle_long_add(load, free);
        }
        uint32_t job = urgent;
        for (int seen = 0; seen < LOOKAHEAD && job != front->count; seen++) {
            const oracle_job *next = &front->jobs[job];
            load = next->sides >> side & 1 ? oracle_long_add(load, next->length) : load;
            if (oracle_long_less(oracle_long_times(next->end, front->processors), load)) {
                return true;
            }
            job = front->by_end.next[job];
        }
    }
    return false;
}

#include "exact.h"

#include "faults.h"

#include <stdlib.h>

/* A tournament over the jobs in order of release. Each node holds its most urgent waiting job. */
typedef struct waiting {
    job *jobs;
    job **nodes;
    size_t count, leaves;
} waiting;

static job *more_urgent(job *one, job *other)
{
    if (one == NULL || other == NULL) {
        return one != NULL ? one : other;
    }
    return other->last < one->last ? other : one;
}

static void set_waiting(const waiting *self, job *which, bool waits)
{
    size_t node = self->leaves + (size_t)(which - self->jobs);
    self->nodes[node] = waits ? which : NULL;
    while ((node /= 2) > 0) {
        self->nodes[node] = more_urgent(self->nodes[2 * node], self->nodes[2 * node + 1]);
    }
}

static int64_t next_release(const waiting *self)
{
    size_t node = 1;
    while (node < self->leaves) {
        node = 2 * node + (self->nodes[2 * node] == NULL);
    }
    return self->nodes[node]->first;
}

static job *most_urgent_at(const waiting *self, int64_t time)
{
    job *best = NULL;
    size_t node = 1;
    for (size_t begin = 0, half = self->leaves / 2; half > 0; half /= 2) {
        node *= 2;
        if (begin + half < self->count && self->jobs[begin + half].first <= time) {
            best = more_urgent(best, self->nodes[node++]);
            begin += half;
        }
    }
    return more_urgent(best, self->nodes[node]);
}

static int by_release(const void *left, const void *right)
{
    const int64_t difference = ((const job *)left)->first - ((const job *)right)->first;
    return planted(COMPARE_INT) ? (int)difference : (difference > 0) - (difference < 0);
}

/* Counts the waiting jobs under this node that cannot start at `time`, and notes their releases. */
static size_t count_late(const waiting *self, size_t node, int64_t time, int64_t *release)
{
    if (self->nodes[node] == NULL || self->nodes[node]->last >= time) {
        return 0;
    }
    if (node >= self->leaves) {
        *release = earlier(*release, self->nodes[node]->first);
        return 1;
    }
    return count_late(self, 2 * node, time, release) +
           count_late(self, 2 * node + 1, time, release);
}

/*
 * The late jobs, and those since the last that could have waited until `time`, all need earlier
 * slots than the next one. So the first of that many slots must wait until one of them is released.
 */
static bool back_up(const waiting *queue, int64_t time, job **order, int64_t *barriers,
                    size_t *filled)
{
    int64_t release = INT64_MAX;
    const size_t late = count_late(queue, 1, time, &release);
    size_t urgent_from = *filled;
    while (urgent_from > 0 && order[urgent_from - 1]->last < time) {
        release = earlier(release, order[--urgent_from]->first);
    }
    if (urgent_from < late || late == 0 || planted(NO_BACKTRACKING)) {
        return false;
    }
    while (*filled > urgent_from - late) {
        set_waiting(queue, order[--*filled], true);
    }
    barriers[*filled] = release;
    return release > order[*filled]->slot; /* always so, if the jobs are sorted */
}

/* How many of these sorted times are at most `time`. */
static size_t count_until(const int64_t *times, size_t count, int64_t time)
{
    size_t known = 0;
    for (size_t stride = count; stride > 0; stride /= 2) {
        while (known + stride <= count && times[known + stride - 1] <= time) {
            known += stride;
        }
    }
    return known;
}

/*
 * Sets many barriers at once, since deep nesting needs too many to find one by one. Jobs book the
 * latest slot that they can, the last released first, and each slot waits for the job that booked
 * it.
 */
static bool book_backward(const job *jobs, size_t count, int64_t length, size_t ring,
                          int64_t *barriers)
{
    for (size_t slot = 1; slot < count; slot++) {
        barriers[slot] = later(barriers[slot], later(barriers[slot - 1], jobs[slot].first));
        if (slot >= ring) {
            barriers[slot] = later(barriers[slot], barriers[slot - ring] + length);
        }
        if (barriers[slot] > LATEST_TIME) {
            return false;
        }
    }
    /* Slots count from 1 here. A booked one says how many to skip on the way to a free one. */
    size_t *skip = zeroed(count + 1, sizeof *skip);
    int64_t *waits = zeroed(count + 1, sizeof *waits);
    size_t slot = 1;
    for (size_t index = count; slot > 0 && index-- > 0;) {
        for (slot = count_until(barriers, count, jobs[index].last); skip[slot] > 0;) {
            skip[slot] += skip[slot - skip[slot]];
            slot -= skip[slot];
        }
        skip[slot] = 1;
        waits[slot] = jobs[index].first;
    }
    for (size_t index = 0; index < count; index++) {
        barriers[index] = later(barriers[index], waits[index + 1]);
    }
    free(waits);
    free(skip);
    return slot > 0;
}

bool schedule_exactly(job *jobs, size_t count, int64_t length, uint32_t processors)
{
    qsort(jobs, count, sizeof *jobs, by_release);
    waiting queue = {jobs, NULL, count, 1};
    while (queue.leaves < count) {
        queue.leaves *= 2;
    }
    queue.nodes = zeroed(2 * queue.leaves, sizeof *queue.nodes);
    job **order = zeroed(count, sizeof *order);
    int64_t *barriers = zeroed(count, sizeof *barriers);
    for (size_t index = 0; index < count; index++) {
        set_waiting(&queue, &jobs[index], true);
        barriers[index] = INT64_MIN;
    }
    const size_t ring = planted(PROCESSOR_RING) && processors > 128 ? 128 : processors;
    bool possible = true;
    for (size_t filled = 0, turns = 1; possible && filled < count; turns++) {
        if (turns % (4 * count) == 0) {
            while (filled > 0) {
                set_waiting(&queue, order[--filled], true);
            }
            possible = book_backward(jobs, count, length, ring, barriers);
            continue;
        }
        int64_t time = later(barriers[filled], next_release(&queue));
        time = filled > 0 ? later(time, order[filled - 1]->slot) : time;
        time = filled >= ring ? later(time, order[filled - ring]->slot + length) : time;
        job *next = most_urgent_at(&queue, time);
        if (next != NULL && time <= next->last) {
            next->slot = barriers[filled] = time;
            set_waiting(&queue, next, false);
            order[filled++] = next;
        } else {
            possible = back_up(&queue, time, order, barriers, &filled);
        }
    }
    free(barriers);
    free(order);
    free(queue.nodes);
    return possible;
}

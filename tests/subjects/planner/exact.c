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
    for (size_t filled = 0; possible && filled < count;) {
        int64_t time = later(barriers[filled], next_release(&queue));
        time = filled > 0 ? later(time, order[filled - 1]->slot) : time;
        time = filled >= ring ? later(time, order[filled - ring]->slot + length) : time;
        job *next = most_urgent_at(&queue, time);
        if (next != NULL && time <= next->last) {
            next->slot = time;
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

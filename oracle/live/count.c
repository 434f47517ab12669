/*
 * Decides tasks of one length by counting. It keeps a lower bound on the k-th start of any
 * schedule. If at most b starts can come by time d, and n tasks must start within [r, d], then at
 * most b - n come before r, so the next one is raised to r. Starts must also be allowed, and a task
 * and a buffer later than the start one round of the processors before. When nothing rises any
 * more, every stretch has starts enough for its tasks, and Hall's theorem gives each task one.
 */
#include "assertion.h"
#include "live/methods.h"

#define NO_BOUND (INT64_MAX / 2)

/* Of a run of tasks by latest start: how many are counted, and the least b - n among those. */
typedef struct tally {
    int64_t counted, least;
} tally;

typedef struct counting {
    const oracle_live_instance *instance;
    size_t count, leaves;
    oracle_time length;
    oracle_time *starts;
    live_ranked *by_latest;   /* `tie` is the earliest start */
    live_ranked *by_earliest; /* `index` is the rank in `by_latest` */
    int64_t *room;            /* b, for each rank in `by_latest` */
    tally *tree;
} counting;

static oracle_time free_after(const counting *self, oracle_time start)
{
    return MIN(start + self->length, ORACLE_NEVER) + self->instance->rules->buffer;
}

static void space_out(counting *self)
{
    const size_t processors = self->instance->processors;
    for (size_t rank = 0; rank < self->count; rank++) {
        oracle_time start = MAX(self->starts[rank], self->starts[rank > 0 ? rank - 1 : 0]);
        if (rank >= processors) {
            start = MAX(start, free_after(self, self->starts[rank - processors]));
        }
        self->starts[rank] = oracle_rules_next_start(self->instance->rules, start, self->length);
    }
    size_t come = 0;
    for (size_t rank = 0; rank < self->count; rank++) {
        while (come < self->count && self->starts[come] <= self->by_latest[rank].key) {
            come++;
        }
        self->room[rank] = (int64_t)come;
    }
}

/* Counts one more task in, and returns the least b - n. */
static int64_t count_in(counting *self, size_t rank)
{
    size_t node = self->leaves + rank;
    self->tree[node] = (tally){1, self->room[rank] - 1};
    while ((node /= 2) > 0) {
        const tally left = self->tree[2 * node];
        const tally right = self->tree[2 * node + 1];
        self->tree[node] =
            (tally){left.counted + right.counted, MIN(left.least, right.least - left.counted)};
    }
    return self->tree[1].least;
}

/* YES when no bound rose, and UNDECIDED when one did. */
static oracle_truth raise_bounds(counting *self)
{
    space_out(self);
    for (size_t node = 0; node < 2 * self->leaves; node++) {
        self->tree[node] = (tally){0, NO_BOUND};
    }
    oracle_truth settled = ORACLE_YES;
    for (size_t rank = self->count; rank-- > 0;) {
        const live_ranked *task = &self->by_earliest[rank];
        const int64_t before = count_in(self, task->index);
        if (before < 0) {
            return ORACLE_NO;
        }
        if (self->starts[before] < task->key) {
            self->starts[before] = task->key;
            settled = ORACLE_UNDECIDED;
        }
    }
    return settled;
}

/* Gives each task, most urgent first, the first start left that is not too early for it. */
static void match(const counting *self, size_t *holders)
{
    size_t *next_left = g_new(size_t, self->count + 1);
    size_t *first = g_new0(size_t, self->count);
    for (size_t rank = 0, early = 0; rank < self->count; rank++) {
        while (self->starts[early] < self->by_earliest[rank].key) {
            early++;
        }
        first[self->by_earliest[rank].index] = early;
    }
    for (size_t rank = 0; rank <= self->count; rank++) {
        next_left[rank] = rank;
    }
    for (size_t rank = 0; rank < self->count; rank++) {
        size_t start = first[rank];
        while (next_left[start] != start) {
            next_left[start] = next_left[next_left[start]];
            start = next_left[start];
        }
        ORACLE_ASSERT(start < self->count);
        holders[start] = self->by_latest[rank].index;
        next_left[start] = start + 1;
    }
    g_free(first);
    g_free(next_left);
}

/* A task that is not fixed takes the processor that has been free for longest, if one is. */
static void choose_processors(const counting *self, const size_t *holders, oracle_place *places)
{
    GQueue line = G_QUEUE_INIT;
    GList *links = g_new0(GList, self->instance->processors);
    for (uint32_t processor = 0; processor < self->instance->processors; processor++) {
        g_queue_push_tail_link(&line, &links[processor]);
    }
    for (size_t first = 0, limit = 0; first < self->count; first = limit) {
        while (limit < self->count && self->starts[limit] == self->starts[first]) {
            limit++;
        }
        for (size_t turn = 0; turn < 2 * (limit - first); turn++) {
            const size_t task = holders[first + turn % (limit - first)];
            const oracle_live_task *live = &self->instance->tasks[task];
            if (live->fixed == (turn < limit - first)) {
                GList *link = live->fixed ? &links[live->place.processor] : line.head;
                places[task] = (oracle_place){self->starts[first], (uint32_t)(link - links)};
                g_queue_unlink(&line, link);
                g_queue_push_tail_link(&line, link);
            }
        }
    }
    g_free(links);
}

static oracle_truth settle(counting *self, oracle_deadline deadline, oracle_place *places)
{
    oracle_truth fits = ORACLE_UNDECIDED;
    do {
        fits = raise_bounds(self);
    } while (fits == ORACLE_UNDECIDED && !oracle_deadline_passed(deadline));
    if (fits != ORACLE_YES) {
        return fits;
    }
    size_t *holders = g_new0(size_t, self->count);
    match(self, holders);
    choose_processors(self, holders, places);
    g_free(holders);
    size_t flawed = 0;
    return oracle_live_check(self->instance, places, &flawed) ? ORACLE_YES : ORACLE_UNDECIDED;
}

oracle_truth oracle_live_count(const oracle_live_instance *instance, oracle_deadline deadline,
                               oracle_place *places)
{
    const size_t count = instance->count;
    const size_t leaves = (size_t)1 << g_bit_storage(count);
    counting self = {.instance = instance,
                     .count = count,
                     .leaves = leaves,
                     .length = instance->tasks[0].task.length,
                     .starts = g_new(oracle_time, count),
                     .by_latest = g_new(live_ranked, count),
                     .by_earliest = g_new(live_ranked, count),
                     .room = g_new0(int64_t, count),
                     .tree = g_new0(tally, 2 * leaves)};
    for (size_t index = 0; index < count; index++) {
        const oracle_span starts = oracle_live_starts(instance, index);
        self.by_latest[index] = (live_ranked){starts.end, starts.start, index};
    }
    oracle_live_sort(self.by_latest, count);
    for (size_t rank = 0; rank < count; rank++) {
        self.by_earliest[rank] = (live_ranked){self.by_latest[rank].tie, 0, rank};
    }
    oracle_live_sort(self.by_earliest, count);
    for (size_t rank = 0; rank < count; rank++) {
        self.starts[rank] = self.by_earliest[rank].key;
    }
    const oracle_truth fits = settle(&self, deadline, places);
    g_free(self.tree);
    g_free(self.room);
    g_free(self.by_earliest);
    g_free(self.by_latest);
    g_free(self.starts);
    return fits;
}

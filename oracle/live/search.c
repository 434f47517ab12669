/*
 * A search through time for tasks of any lengths, round fixed tasks. At each step the processor
 * that is free first either starts a task or stays idle until another could start on it. Tasks of
 * one length can trade places, so of each length only the most urgent is tried. States that led
 * nowhere are remembered.
 */
#include "live/lanes.h"

enum { MOST_MEMO_BYTES = 1 << 26, LOOK_AHEAD = 1024 };
#define NONE SIZE_MAX

typedef struct step {
    uint32_t processor;
    oracle_time time;
    oracle_time tried; /* the length of the last task tried, and ORACLE_NEVER after the wait */
    size_t rank;       /* of the task now placed, or NONE */
} step;

typedef struct hunt {
    const oracle_live_instance *instance;
    live_lanes lanes;
    live_ranked *loose; /* the tasks that are not fixed, by earliest start; `tie` is the latest */
    size_t loose_count;
    size_t *next, *previous; /* a ring of the unplaced ranks in `loose`, through `loose_count` */
    oracle_time *free_from;
    GArray *steps;
    GHashTable *dead_ends;
    size_t memo_bytes;
    uint64_t effort;
} hunt;

static oracle_time length_of(const hunt *self, const live_ranked *task)
{
    return self->instance->tasks[task->index].task.length;
}

/* Can it be seen at once that the next tasks to arrive have too few starts left? */
static bool is_hopeless(hunt *self)
{
    live_ranked tasks[LOOK_AHEAD];
    size_t count = 0;
    for (size_t rank = self->next[self->loose_count];
         rank != self->loose_count && count < LOOK_AHEAD; rank = self->next[rank]) {
        tasks[count++] = self->loose[rank];
    }
    self->effort -= MIN(self->effort, count);
    return !oracle_lanes_have_room(&self->lanes, self->free_from, tasks, count);
}

/* The same for each time at which a task arrives, with the tasks that arrive from then on. */
static bool has_crowded_stretch(hunt *self, oracle_deadline deadline)
{
    bool crowded = false;
    for (size_t rank = 0; !crowded && rank < self->loose_count && !oracle_deadline_passed(deadline);
         rank++) {
        const size_t count = MIN(self->loose_count - rank, LOOK_AHEAD);
        self->effort -= MIN(self->effort, count);
        crowded = !oracle_lanes_have_room(&self->lanes, NULL, self->loose + rank, count);
    }
    return crowded;
}

/* When the processors are free, and which tasks have arrived and wait. Null if one is overdue. */
static GBytes *state_at(const hunt *self, oracle_time time)
{
    GArray *state = g_array_new(FALSE, FALSE, sizeof(oracle_time));
    g_array_append_vals(state, self->free_from, self->instance->processors);
    for (size_t rank = self->next[self->loose_count];
         rank != self->loose_count && self->loose[rank].key <= time; rank = self->next[rank]) {
        if (self->loose[rank].tie < time) {
            g_array_unref(state);
            return NULL;
        }
        g_array_append_vals(state, &(oracle_time){(oracle_time)rank}, 1);
    }
    const size_t size = state->len * sizeof(oracle_time);
    return g_bytes_new_take(g_array_free(state, FALSE), size);
}

/* Takes the step's next choice. False when it has none left. */
static bool advance(hunt *self, step *at)
{
    oracle_time wait = ORACLE_NEVER;
    oracle_time soonest_free = INT64_MAX;
    const live_ranked *best = NULL;
    for (size_t rank = self->next[self->loose_count];
         rank != self->loose_count && self->loose[rank].key < wait; rank = self->next[rank]) {
        const live_ranked *task = &self->loose[rank];
        const oracle_time length = length_of(self, task);
        const oracle_time start =
            oracle_lanes_first_start(&self->lanes, at->processor,
                                     (oracle_span){MAX(at->time, task->key), task->tie}, length);
        if (start > at->time) {
            wait = MIN(wait, start);
            continue;
        }
        soonest_free = MIN(soonest_free, start + length + self->instance->rules->buffer);
        if (length > at->tried && (best == NULL || length < length_of(self, best) ||
                                   (length == length_of(self, best) && task->tie < best->tie))) {
            best = task;
        }
    }
    if (best != NULL) {
        at->tried = length_of(self, best);
        at->rank = (size_t)(best - self->loose);
        self->next[self->previous[at->rank]] = self->next[at->rank];
        self->previous[self->next[at->rank]] = self->previous[at->rank];
        self->free_from[at->processor] = at->time + at->tried + self->instance->rules->buffer;
        return true;
    }
    /* An idle time that could hold a task is of no use: that task might as well run in it. */
    if (at->tried == ORACLE_NEVER || soonest_free <= wait ||
        (wait == ORACLE_NEVER && soonest_free != INT64_MAX)) {
        return false;
    }
    at->tried = ORACLE_NEVER;
    self->free_from[at->processor] = wait;
    return true;
}

static void retreat(hunt *self, step *at)
{
    self->free_from[at->processor] = at->time;
    if (at->rank != NONE) {
        self->next[self->previous[at->rank]] = at->rank;
        self->previous[self->next[at->rank]] = at->rank;
        at->rank = NONE;
    }
}

/* Adds a step, unless the state is a dead end. */
static void descend(hunt *self)
{
    step at = {.time = self->free_from[0], .rank = NONE};
    for (uint32_t processor = 1; processor < self->instance->processors; processor++) {
        if (self->free_from[processor] < at.time) {
            at.processor = processor;
            at.time = self->free_from[processor];
        }
    }
    GBytes *state = state_at(self, at.time);
    if (state != NULL && !g_hash_table_contains(self->dead_ends, state)) {
        g_array_append_val(self->steps, at);
    }
    g_bytes_unref(state);
}

/* Takes the next choice of the last step that has one. False if none has. */
static bool go_on(hunt *self)
{
    while (self->steps->len > 0) {
        step *last = &g_array_index(self->steps, step, self->steps->len - 1);
        const bool first_try = last->tried == 0;
        retreat(self, last);
        if (advance(self, last)) {
            /* Looking ahead is slow, so a step's first choice goes without. */
            if (first_try || !is_hopeless(self)) {
                return true;
            }
            continue;
        }
        if (self->memo_bytes < MOST_MEMO_BYTES) {
            GBytes *state = state_at(self, last->time);
            self->memo_bytes += g_bytes_get_size(state) + 64;
            g_hash_table_add(self->dead_ends, state);
        }
        g_array_set_size(self->steps, self->steps->len - 1);
    }
    return false;
}

static oracle_truth explore(hunt *self, oracle_deadline deadline)
{
    /* A search that goes straight through needs fewer turns than this. */
    const uint64_t easy_turns = 4 * (self->loose_count + self->instance->processors);
    for (uint64_t turn = 1; self->next[self->loose_count] != self->loose_count; turn++) {
        self->effort -= MIN(self->effort, 1);
        if (self->effort == 0 || (turn % 16 == 0 && oracle_deadline_passed(deadline))) {
            return ORACLE_UNDECIDED;
        }
        descend(self);
        if (!go_on(self) || (turn == easy_turns && has_crowded_stretch(self, deadline))) {
            return ORACLE_NO;
        }
    }
    return ORACLE_YES;
}

static void list_tasks(hunt *self, oracle_place *places)
{
    for (size_t index = 0; index < self->instance->count; index++) {
        const oracle_live_task *live = &self->instance->tasks[index];
        const oracle_span starts = oracle_live_starts(self->instance, index);
        places[index] = live->place;
        if (!live->fixed) {
            self->loose[self->loose_count++] = (live_ranked){starts.start, starts.end, index};
        }
    }
    oracle_live_sort(self->loose, self->loose_count);
    for (size_t rank = 0; rank <= self->loose_count; rank++) {
        self->next[rank] = rank < self->loose_count ? rank + 1 : 0;
        self->previous[self->next[rank]] = rank;
    }
    for (uint32_t processor = 0; processor < self->instance->processors; processor++) {
        self->free_from[processor] = -ORACLE_TIME_MAX;
    }
}

oracle_truth oracle_live_search(const oracle_live_instance *instance, oracle_deadline deadline,
                                uint64_t *effort, oracle_place *places)
{
    hunt self = {.instance = instance,
                 .loose = g_new(live_ranked, instance->count),
                 .effort = *effort,
                 .lanes = oracle_lanes_of(instance),
                 .next = g_new0(size_t, instance->count + 1),
                 .previous = g_new0(size_t, instance->count + 1),
                 .free_from = g_new0(oracle_time, instance->processors),
                 .steps = g_array_new(FALSE, FALSE, sizeof(step)),
                 .dead_ends = g_hash_table_new_full(g_bytes_hash, g_bytes_equal,
                                                    (GDestroyNotify)g_bytes_unref, NULL)};
    list_tasks(&self, places);
    const oracle_truth fits = explore(&self, deadline);
    *effort = self.effort;
    for (guint index = 0; fits == ORACLE_YES && index < self.steps->len; index++) {
        const step *at = &g_array_index(self.steps, step, index);
        if (at->rank != NONE) {
            places[self.loose[at->rank].index] = (oracle_place){at->time, at->processor};
        }
    }
    g_hash_table_destroy(self.dead_ends);
    g_array_unref(self.steps);
    g_free(self.free_from);
    g_free(self.previous);
    g_free(self.next);
    g_free(self.lanes.fixed);
    g_free(self.loose);
    return fits;
}

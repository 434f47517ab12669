/*
 * The search fills the processors from left to right, always at the one that is free first. If any
 * task starts there at once, the most urgent one that has arrived may as well, since tasks of one
 * length can trade places. Otherwise the processor waits for the next arrival. So each step has at
 * most two choices, and a wait as long as a task is never needed.
 */
#include "../../sort.h"
#include "state.h"

#include <string.h>

enum { MEMO_WORDS = 1 << 15 };
#define NO_TASK SIZE_MAX
#define NEVER INT64_MAX

typedef struct choice {
    size_t task; /* NO_TASK for a wait */
    uint32_t processor;
    reslot_time from;    /* when the processor was free */
    reslot_time instead; /* the end of the wait still to be tried, or NEVER */
} choice;

static void flip(seating *self, size_t task)
{
    self->seated[task / 64] ^= UINT64_C(1) << task % 64;
}

static uint64_t *memo_row(const seating *self)
{
    uint64_t hash = 0;
    for (size_t word = 0; word < self->words; word++) {
        hash = (hash ^ self->state[word] ^ hash >> 29) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return self->failed + (hash >> 32) % self->failed_rows * self->words;
}

/* False at a dead end. */
static bool choose(seating *self, choice *next)
{
    const uint32_t processor = soonest(self, self->free_from);
    const reslot_time now = self->free_from[processor];
    reslot_time arrival = NEVER;
    size_t urgent = NO_TASK;
    for (size_t task = 0; task < self->count; task++) {
        const reslot_starts starts = self->tasks[task].starts;
        if (is_seated(self, task)) {
            continue;
        }
        if (starts.latest < now) {
            return false;
        }
        if (starts.earliest > now) {
            arrival = reslot_min(arrival, starts.earliest);
        } else if (urgent == NO_TASK || starts.latest < self->tasks[urgent].starts.latest) {
            urgent = task;
        }
    }
    const reslot_time wait =
        arrival == NEVER ? NEVER : reslot_seating_clear_start(self, processor, arrival);
    const bool may_help = urgent == NO_TASK || wait < now + self->store->length;
    *next = (choice){urgent, processor, now, may_help ? wait : NEVER};
    return memcmp(memo_row(self), self->state, self->words * sizeof *self->state) != 0 &&
           reslot_seating_has_room(self, -RESLOT_TIME_MAX);
}

static void take(seating *self, choice *made)
{
    if (made->task == NO_TASK) {
        self->free_from[made->processor] = made->instead;
        made->instead = NEVER;
        return;
    }
    flip(self, made->task);
    self->unseated--;
    self->free_from[made->processor] =
        reslot_seating_clear_start(self, made->processor, made->from + self->store->length);
}

/* Goes back to the last choice with a wait untried, and takes that. False if there is none. */
static bool backtrack(seating *self)
{
    for (; self->trail.count > 0; self->trail.count--) {
        choice *last = (choice *)self->trail.items + self->trail.count - 1;
        self->free_from[last->processor] = last->from;
        if (last->task != NO_TASK) {
            flip(self, last->task);
            self->unseated++;
        }
        if (last->instead != NEVER) {
            last->task = NO_TASK;
            take(self, last);
            return true;
        }
        memcpy(memo_row(self), self->state, self->words * sizeof *self->state);
    }
    return false;
}

static reslot_status explore(seating *self, uint64_t steps)
{
    /* The others have a schedule, so only a stretch that holds the new task can lack room. */
    const reslot_time arrival = self->tasks[self->count - 1].starts.earliest;
    for (size_t rank = self->loose; rank-- > 0 && self->spent < steps / 2;) {
        const reslot_time from = self->tasks[self->by_latest[rank].minor].starts.earliest;
        if (from <= arrival && !reslot_seating_has_room(self, from)) {
            return RESLOT_INFEASIBLE;
        }
    }
    for (; self->unseated > 0; self->spent += self->count + self->words) {
        choice next;
        if (self->spent > steps) {
            return RESLOT_UNDECIDED;
        }
        if (choose(self, &next)) {
            choice *made = reslot_array_extend(&self->trail, 1);
            if (!made) {
                return RESLOT_OUT_OF_MEMORY;
            }
            *made = next;
            take(self, made);
        } else if (!backtrack(self)) {
            return RESLOT_INFEASIBLE;
        }
    }
    for (size_t task = 0; task < self->count; task++) {
        self->tasks[task].place = self->tasks[task].home;
    }
    for (size_t index = 0; index < self->trail.count; index++) {
        const choice *made = (const choice *)self->trail.items + index;
        if (made->task != NO_TASK) {
            self->tasks[made->task].place = (seating_place){made->from, made->processor};
        }
    }
    return RESLOT_OK;
}

static bool is_more_urgent(const void *one, const void *other)
{
    return ((const reslot_key *)one)->major < ((const reslot_key *)other)->major;
}

reslot_status reslot_seat(const reslot_store *store, seating_task *tasks, size_t count,
                          uint64_t steps)
{
    seating self = {.store = store,
                    .tasks = tasks,
                    .count = count,
                    .words = store->processors + count / 64 + 1,
                    .trail = reslot_array_of(store->heap, sizeof(choice))};
    const size_t most_rows = MEMO_WORDS / self.words + 1;
    self.failed_rows = count * count < most_rows ? count * count : most_rows;
    const size_t size = ((self.failed_rows + 2) * self.words + 2 * count) * sizeof *self.state;
    self.state = reslot_allocate(store->heap, size);
    if (!self.state) {
        return RESLOT_OUT_OF_MEMORY;
    }
    memset(self.state, 0, size);
    self.free_from = (reslot_time *)self.state;
    self.seated = self.state + store->processors;
    self.ahead = (reslot_time *)(self.state + self.words);
    self.by_latest = (reslot_key *)(self.state + 2 * self.words);
    self.failed = self.state + 2 * self.words + 2 * count;
    flip(&self, count); /* so that no state is all zeros */
    reslot_time first = RESLOT_TIME_MAX;
    for (size_t task = 0; task < count; task++) {
        if (tasks[task].held) {
            flip(&self, task);
        } else {
            self.by_latest[self.loose++] = (reslot_key){tasks[task].starts.latest, (int64_t)task};
            first = reslot_min(first, tasks[task].starts.earliest);
        }
    }
    self.unseated = self.loose;
    reslot_sort(self.by_latest, self.loose, sizeof *self.by_latest, is_more_urgent);
    for (uint32_t processor = 0; processor < store->processors; processor++) {
        self.free_from[processor] = reslot_seating_clear_start(&self, processor, first);
    }
    const reslot_status status = explore(&self, steps);
    reslot_array_clear(&self.trail);
    reslot_release(store->heap, self.state, size);
    return status;
}

/*
 * Plans an insertion under rules. The engine does that, unless pins on several processors defeat
 * it. Then ever larger parts of the schedule round the new task go to the seating search. Confined
 * to its own stretch of time, a part can give a plan. Alone in the world, it can give a refusal.
 */
#include "../engine.h"
#include "../sort.h"
#include "live.h"
#include "seating/seating.h"

/* A step is a look at one task. These bound an insertion to some tens of milliseconds. */
enum { FIRST_RADIUS = 2, LAST_RADIUS = 512, SEARCH_STEPS = 1 << 21, SETTLING_STEPS = 1 << 23 };

typedef struct part {
    const reslot_store *store;
    reslot_plan *plan;
    reslot_starts starts; /* of the new task */
    reslot_time middle;
    reslot_array tasks; /* of seating_task; the new one is last */
    bool whole;
} part;

static bool has_earlier_home(const void *one, const void *other)
{
    const seating_place first = ((const seating_task *)one)->home;
    const seating_place second = ((const seating_task *)other)->home;
    return first.processor != second.processor ? first.processor < second.processor
                                               : first.slot < second.slot;
}

/* The starts that overlap no task outside these ranks. */
static reslot_starts room_between(const reslot_store *store, size_t first, size_t limit)
{
    reslot_cursor cursor;
    const reslot_entry *before =
        first > 0 ? reslot_tree_at(&store->by_slot, first - 1, &cursor) : NULL;
    const reslot_entry *after = reslot_tree_at(&store->by_slot, limit, &cursor);
    return (reslot_starts){before ? before->slot + store->length : -RESLOT_TIME_MAX,
                           after ? after->slot - store->length : RESLOT_TIME_MAX};
}

static reslot_starts overlap(reslot_starts one, reslot_starts other)
{
    return (reslot_starts){reslot_max(one.earliest, other.earliest),
                           reslot_min(one.latest, other.latest)};
}

static reslot_status seat_part(part *self, size_t radius, bool confined)
{
    const reslot_store *store = self->store;
    const size_t count = reslot_store_count(store);
    const size_t middle = reslot_tree_rank(&store->by_slot, (reslot_key){self->middle, 0});
    const size_t first = middle > radius ? middle - radius : 0;
    const size_t limit = count - middle > radius ? middle + radius : count;
    const reslot_starts room = room_between(store, confined ? first : 0, confined ? limit : count);
    self->whole = limit - first == count;
    self->tasks.count = 0;
    seating_task *tasks = reslot_array_extend(&self->tasks, limit - first + 1);
    if (!tasks) {
        return RESLOT_OUT_OF_MEMORY;
    }
    reslot_cursor cursor;
    const reslot_entry *entry = reslot_tree_at(&store->by_slot, first, &cursor);
    for (size_t index = 0; index < limit - first; index++, entry = reslot_cursor_next(&cursor)) {
        tasks[index] =
            (seating_task){.id = entry->id,
                           .starts = overlap(reslot_entry_starts(store, entry), room),
                           .home = {entry->slot, (uint32_t)entry->processor},
                           .held = reslot_is_fixed(store, entry) || entry->slot < room.earliest ||
                                   entry->slot > room.latest};
    }
    const reslot_starts starts = overlap(self->starts, room);
    if (starts.latest < starts.earliest) {
        return RESLOT_INFEASIBLE;
    }
    tasks[limit - first] = (seating_task){.starts = starts, .home = {0, store->processors}};
    reslot_sort(tasks, self->tasks.count, sizeof *tasks, has_earlier_home);
    return reslot_seat(store, tasks, self->tasks.count, SEARCH_STEPS);
}

static reslot_time distance(const part *self, const seating_task *task)
{
    return reslot_max(task->home.slot - self->middle, self->middle - task->home.slot);
}

/*
 * The search packs tasks to the left, and so moves most of them. This holds each in turn at home,
 * the farthest first, if the rest can still be seated.
 */
static reslot_status settle(part *self)
{
    seating_task *tasks = self->tasks.items;
    const size_t others = self->tasks.count - 1;
    for (const seating_task *last = NULL;;) {
        seating_task *next = NULL;
        for (seating_task *task = tasks; task < tasks + others; task++) {
            const bool untried = !last || distance(self, task) < distance(self, last) ||
                                 (distance(self, task) == distance(self, last) && task > last);
            if (!task->held && untried && (!next || distance(self, task) > distance(self, next))) {
                next = task;
            }
        }
        if (!next) {
            return RESLOT_OK;
        }
        next->held = true;
        if (next->place.slot != next->home.slot || next->place.processor != next->home.processor) {
            const reslot_status status =
                reslot_seat(self->store, tasks, others + 1, SETTLING_STEPS / others);
            if (status == RESLOT_OUT_OF_MEMORY) {
                return status;
            }
            next->held = status == RESLOT_OK;
        }
        last = next;
    }
}

static reslot_status write_plan(const part *self)
{
    const seating_task *task = self->tasks.items;
    self->plan->moves.count = 0;
    for (size_t index = 0; index + 1 < self->tasks.count; index++, task++) {
        const reslot_move move = {task->id, task->home.slot, task->place.slot, task->home.processor,
                                  task->place.processor};
        if (!reslot_plan_move(self->plan, move)) {
            return RESLOT_OUT_OF_MEMORY;
        }
    }
    self->plan->task.slot = task->place.slot;
    self->plan->task.processor = task->place.processor;
    return RESLOT_OK;
}

static reslot_status search_parts(part *self)
{
    for (size_t radius = FIRST_RADIUS; radius <= LAST_RADIUS; radius *= 2) {
        reslot_status status = seat_part(self, radius, true);
        if (status == RESLOT_OK) {
            status = settle(self);
            return status == RESLOT_OK ? write_plan(self) : status;
        }
        if (status == RESLOT_OUT_OF_MEMORY || self->whole) {
            return status;
        }
        status = seat_part(self, radius, false);
        if (status == RESLOT_OUT_OF_MEMORY || status == RESLOT_INFEASIBLE) {
            return status;
        }
    }
    return RESLOT_UNDECIDED;
}

reslot_status reslot_live_plan(const reslot_store *store, reslot_plan *plan)
{
    const reslot_starts starts = reslot_window_starts(store, plan->task.start, plan->task.end);
    if (starts.latest < starts.earliest) {
        return RESLOT_INFEASIBLE;
    }
    reslot_status status = store->engine->plan(store, plan);
    if (status == RESLOT_UNDECIDED) {
        part self = {.store = store,
                     .plan = plan,
                     .starts = starts,
                     .middle = (starts.earliest + starts.latest) / 2,
                     .tasks = reslot_array_of(store->heap, sizeof(seating_task))};
        status = search_parts(&self);
        reslot_array_clear(&self.tasks);
    }
    return status;
}

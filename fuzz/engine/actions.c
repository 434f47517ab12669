/* What the steps of a script do. Some play one operation, and some a whole run of them. */
#include "fuzz/engine/reward.h"
#include "fuzz/engine/script.h"

typedef void (*action)(script *self, oracle_time time, uint8_t shape);

static const oracle_referee *referee_of(const script *self) { return self->play->game.referee; }

static bool submit(script *self, const oracle_statement *statement)
{
    const oracle_task *task = &statement->task;
    const oracle_time reach =
        MAX(MAX(ABS(task->start), ABS(task->end)), ABS(statement->place.slot));
    self->play->over |= self->play->game.outcome.totals.steps >= EPISODE_OPERATIONS;
    const size_t most = self->play->target->most_tasks;
    const bool full = most > 0 && oracle_referee_count(referee_of(self)) >= most;
    return reach <= ORACLE_TIME_MAX && (!full || statement->verb == ORACLE_DELETE) &&
           reward_play(self->play, statement);
}

static bool insert_as(script *self, oracle_id id, oracle_task task)
{
    return submit(self, &(oracle_statement){.verb = ORACLE_INSERT, .id = id, .task = task});
}

static bool insert_new(script *self, oracle_task task)
{
    return insert_as(self, self->next_id++, task);
}

static bool delete_id(script *self, oracle_id id)
{
    return submit(self, &(oracle_statement){.verb = ORACLE_DELETE, .id = id});
}

/* The task whose slot is nearest to that time. False when there are none. */
static bool nearest(const script *self, oracle_time time, oracle_entry *found)
{
    const size_t count = oracle_referee_count(referee_of(self));
    if (count == 0) {
        return false;
    }
    time = CLAMP(time, -ORACLE_TIME_MAX, ORACLE_TIME_MAX);
    *found = *oracle_referee_entry(referee_of(self), 0);
    for (size_t index = 1; index < count; index++) {
        const oracle_entry *entry = oracle_referee_entry(referee_of(self), index);
        if (ABS(entry->place.slot - time) < ABS(found->place.slot - time)) {
            *found = *entry;
        }
    }
    return true;
}

static void insert_one(script *self, oracle_time time, uint8_t shape)
{
    insert_new(self, scene_window(&self->scene, time, shape));
}

static void delete_one(script *self, oracle_time time, uint8_t shape)
{
    (void)shape;
    oracle_entry entry;
    if (nearest(self, time, &entry)) {
        delete_id(self, entry.id);
    }
}

/* A window that starts, or ends, just where a slot does. */
static void insert_flush(script *self, oracle_time time, uint8_t shape)
{
    oracle_entry entry;
    if (nearest(self, time, &entry)) {
        oracle_task task = scene_window(&self->scene, entry.place.slot, shape);
        if (self->scene.windows == SCENE_EQUAL || self->scene.windows == SCENE_MIXED) {
            const oracle_time span = task.end - task.start;
            task.start = entry.place.slot - (time % 2 == 0 ? 0 : span - task.length);
            task.end = task.start + span;
        }
        insert_new(self, task);
    }
}

static void insert_twin(script *self, oracle_time time, uint8_t shape)
{
    (void)shape;
    oracle_entry entry;
    if (nearest(self, time, &entry)) {
        insert_new(self, entry.task);
    }
}

/* Of the tasks whose slots start in a window, one with the least room to yield. */
static bool most_pinned(const script *self, oracle_time time, uint8_t shape, oracle_entry *found)
{
    const oracle_task within = scene_window(&self->scene, time, shape);
    const size_t count = oracle_referee_count(referee_of(self));
    oracle_time narrowest = INT64_MAX;
    for (size_t index = 0; index < count; index++) {
        const oracle_entry *entry = oracle_referee_entry(referee_of(self), (index + shape) % count);
        const oracle_time span = entry->task.end - entry->task.start;
        if (within.start <= entry->place.slot && entry->place.slot < within.end &&
            span < narrowest) {
            narrowest = span;
            *found = *entry;
        }
    }
    return narrowest < INT64_MAX;
}

static void contest_pinned(script *self, oracle_time time, uint8_t shape)
{
    oracle_entry entry;
    if (most_pinned(self, time, shape, &entry)) {
        insert_new(self, scene_window(&self->scene, entry.place.slot, 0));
    }
}

static void delete_pinned(script *self, oracle_time time, uint8_t shape)
{
    oracle_entry entry;
    if (most_pinned(self, time, shape, &entry)) {
        delete_id(self, entry.id);
    }
}

/* The same window until it is refused. */
static void fill(script *self, oracle_time time, uint8_t shape)
{
    const oracle_task task = scene_window(&self->scene, time, shape);
    for (int left = 32; left > 0 && insert_new(self, task); left--) {
    }
}

/* Windows spaced evenly, as tightly as the processors allow or a tick or two less so. */
static void insert_row(script *self, oracle_time time, uint8_t shape)
{
    const scene *place = &self->scene;
    const oracle_time pitch = (place->length << place->lowest) + shape % 3;
    const oracle_time processors = MIN(place->processors, 64);
    for (oracle_time index = 0; index < 2 + shape / 16 * processors; index++) {
        const oracle_time offset = index * pitch / processors;
        if (!insert_new(self, scene_window(place, time + (shape & 8 ? offset : -offset), shape))) {
            return;
        }
    }
}

/* Deletes the tasks whose slots start in a window. */
static void clear(script *self, oracle_time time, uint8_t shape)
{
    const oracle_task window = scene_window(&self->scene, time, shape);
    /* A deletion may reorder the entries, so the choice comes first. */
    oracle_id chosen[32];
    size_t count = 0;
    for (size_t index = 0; index < oracle_referee_count(referee_of(self)); index++) {
        const oracle_entry *entry = oracle_referee_entry(referee_of(self), index);
        if (window.start <= entry->place.slot && entry->place.slot < window.end &&
            count < G_N_ELEMENTS(chosen)) {
            chosen[count++] = entry->id;
        }
    }
    for (size_t index = 0; index < count; index++) {
        delete_id(self, chosen[index]);
    }
}

/* Loads a task next to another, or on its own, at an end of its window or somewhere between. */
static void load(script *self, oracle_time time, uint8_t shape)
{
    const scene *place = &self->scene;
    oracle_place where = {time, shape % place->processors};
    oracle_entry entry;
    if (shape / 4 % 4 > 0 && nearest(self, time, &entry)) {
        where.slot = entry.place.slot + (time < entry.place.slot ? -place->length : place->length);
    }
    oracle_task task = scene_window(place, where.slot, shape);
    const oracle_time play = task.end - task.start - task.length;
    if (place->windows == SCENE_EQUAL || place->windows == SCENE_MIXED) {
        task.start = where.slot - play * CLAMP(shape / 16 - 4, 0, 7) / 7;
        task.end = task.start + play + task.length;
    } else {
        where.slot -= (where.slot - place->origin) % place->length;
    }
    if (!self->rules.loads || ABS(where.slot) > ORACLE_TIME_MAX) {
        insert_new(self, task);
    } else if (self->rules.extremes || oracle_referee_is_free(referee_of(self), &task, where)) {
        submit(self, &(oracle_statement){
                         .verb = ORACLE_LOAD, .id = self->next_id++, .task = task, .place = where});
    }
}

/* An id from the past, which may be live, deleted or refused, or a window that is amiss. */
static void misuse(script *self, oracle_time time, uint8_t shape)
{
    const oracle_id old_id = self->next_id - MIN(self->next_id, 1U + shape / 8 % 8U);
    oracle_task task = scene_window(&self->scene, time, shape);
    const bool any_window = self->play->game.subject->promise.domain == ORACLE_ANY_WINDOWS;
    if (shape % 8 < 3 && self->next_id > 0) {
        insert_as(self, old_id, task);
    } else if (shape % 8 < 6) {
        delete_id(self, old_id);
    } else if (self->rules.extremes || any_window) {
        task.end = shape % 8 == 6 ? task.end + 1 : task.start + task.length - 1;
        insert_new(self, task);
    }
}

void script_act(script *self, const script_step *step)
{
    static const action actions[] = {
        insert_one,   delete_one,     insert_one,    insert_one,   insert_one,
        insert_flush, contest_pinned, delete_pinned, /* the last of SCRIPT_SINGLE_ACTIONS */
        insert_one,   delete_one,     delete_one,    insert_flush, insert_twin,
        fill,         fill,           insert_row,    clear,        clear,
        load,         load,           misuse,
    };
    const uint32_t position = (uint32_t)step->position[0] << 8 | step->position[1];
    actions[step->action % G_N_ELEMENTS(actions)](self, scene_time(&self->scene, position),
                                                  step->shape);
}

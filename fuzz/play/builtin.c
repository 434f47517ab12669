/* The library's allocators as subjects. */
#include "fuzz/play/subject.h"

typedef struct builtin {
    subject base;
    reslot_config config;
    reslot *schedule;      /* null when it could not be made */
    reslot_status created; /* why not */
    GArray *moves;
} builtin;

static bool begin_builtin(subject *base, const oracle_statement *begin, const oracle_names *names)
{
    (void)names;
    builtin *self = (builtin *)base;
    reslot_destroy(self->schedule);
    self->schedule = NULL;
    self->config.length = begin->task.length;
    self->config.processors = begin->processors;
    self->created = reslot_create(&self->config, &self->schedule);
    return true;
}

static reslot_status apply(builtin *self, const oracle_statement *statement, reslot_task *task)
{
    if (statement->verb == ORACLE_DELETE) {
        return self->schedule == NULL ? RESLOT_UNKNOWN_ID : reslot_delete(self->schedule, task->id);
    }
    if (self->schedule == NULL) {
        return self->created;
    }
    if (statement->task.length != self->config.length) {
        const bool live = reslot_find(self->schedule, task->id, task) == RESLOT_OK;
        return live ? RESLOT_DUPLICATE_ID : RESLOT_OUTSIDE_DOMAIN;
    }
    if (statement->verb == ORACLE_LOAD) {
        return reslot_load(self->schedule, task);
    }
    return reslot_insert(self->schedule, task->id, task->start, task->end, task);
}

static bool answer_builtin(subject *base, const oracle_statement *statement, oracle_reply *reply)
{
    builtin *self = (builtin *)base;
    reslot_task task = {statement->id, statement->task.start, statement->task.end,
                        statement->place.slot, statement->place.processor};
    const reslot_status status = apply(self, statement, &task);
    *reply = (oracle_reply){.ok = status == RESLOT_OK, .reason = subject_reason_of(status)};
    if (!reply->ok || statement->verb == ORACLE_DELETE) {
        return true;
    }
    reply->place = (oracle_place){task.slot, task.processor};
    const reslot_move *moves = reslot_moves(self->schedule, &reply->move_count);
    if (reply->move_count > 0) {
        g_array_set_size(self->moves, (guint)reply->move_count);
        oracle_allocation *listed = &g_array_index(self->moves, oracle_allocation, 0);
        for (size_t index = 0; index < reply->move_count; index++) {
            const reslot_move *move = &moves[index];
            listed[index] = (oracle_allocation){move->id, {move->slot, move->processor}};
        }
        reply->moves = listed;
    }
    return true;
}

static bool inspect_builtin(subject *base, GArray *allocations)
{
    const reslot *schedule = ((builtin *)base)->schedule;
    reslot_task task;
    bool more = schedule != NULL && reslot_first(schedule, &task);
    /* One past the count is enough to fail the audit, and a faulty walk might never end. */
    for (size_t seen = 0; more && seen <= reslot_count(schedule); seen++) {
        const oracle_allocation allocation = {task.id, {task.slot, task.processor}};
        g_array_append_val(allocations, allocation);
        more = reslot_next(schedule, &task);
    }
    return true;
}

static subject *copy_builtin(const subject *base)
{
    builtin *copy = g_memdup2(base, sizeof *copy);
    copy->moves = g_array_new(FALSE, FALSE, sizeof(oracle_allocation));
    if (copy->schedule != NULL && reslot_snapshot(copy->schedule, &copy->schedule) != RESLOT_OK) {
        g_error("out of memory");
    }
    return &copy->base;
}

static void destroy_builtin(subject *base)
{
    builtin *self = (builtin *)base;
    reslot_destroy(self->schedule);
    g_array_unref(self->moves);
    g_free(self);
}

subject *subject_new_builtin(const reslot_allocator *allocator, const reslot_memory *memory)
{
    builtin *self = g_new(builtin, 1);
    *self = (builtin){.base = {.name = allocator->name,
                               .promise = subject_promise_of(allocator),
                               .begin = begin_builtin,
                               .answer = answer_builtin,
                               .inspect = inspect_builtin,
                               .copy = copy_builtin,
                               .destroy = destroy_builtin},
                      .config = {.allocator = allocator->name, .memory = memory},
                      .moves = g_array_new(FALSE, FALSE, sizeof(oracle_allocation))};
    return &self->base;
}

reslot *subject_schedule_of(subject *played)
{
    return played->answer == answer_builtin ? ((builtin *)played)->schedule : NULL;
}

/* The library's allocators as subjects. */
#include "fuzz/play/subject.h"

typedef struct builtin {
    subject base;
    reslot_config config;
    reslot *schedule;    /* null when it could not be made */
    reslot_status unfit; /* why not, or why it did not take a statement that has no reply */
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
    self->unfit = reslot_create(&self->config, &self->schedule);
    return true;
}

reslot_status subject_perform(reslot *schedule, const oracle_statement *statement,
                              reslot_task *task)
{
    *task = (reslot_task){statement->id, statement->task.start, statement->task.end,
                          statement->place.slot, statement->place.processor};
    switch (statement->verb) {
    case ORACLE_INSERT:
        return reslot_insert(schedule, task->id, task->start, task->end, task);
    case ORACLE_LOAD:
        return reslot_load(schedule, task);
    case ORACLE_DELETE:
        return reslot_delete(schedule, task->id);
    case ORACLE_NOW:
        return reslot_set_now(schedule, task->start);
    case ORACLE_UPDATE:
        return reslot_update(schedule, task->id, task->start, task->end, task);
    case ORACLE_PIN:
        return reslot_pin(schedule, task->id);
    case ORACLE_UNPIN:
        return reslot_unpin(schedule, task->id);
    case ORACLE_CLOSE:
        return reslot_close(schedule, task->start, task->end);
    case ORACLE_GRID:
        return reslot_set_grid(schedule, statement->task.length);
    case ORACLE_BUFFER:
        return reslot_set_buffer(schedule, statement->task.length);
    default:
        return RESLOT_OK;
    }
}

static reslot_status apply(builtin *self, const oracle_statement *statement, reslot_task *task)
{
    const oracle_verb verb = statement->verb;
    const bool adds = verb == ORACLE_INSERT || verb == ORACLE_LOAD;
    if (!oracle_verb_has_reply(verb)) {
        /* A schedule that has missed a rule cannot keep it, and so must take no more tasks. */
        if (self->unfit == RESLOT_OK) {
            const reslot_status status = subject_perform(self->schedule, statement, task);
            self->unfit = status == RESLOT_BAD_ARGUMENT ? RESLOT_OK : status;
        }
        return self->unfit == RESLOT_OUT_OF_MEMORY ? self->unfit : RESLOT_OK;
    }
    if (self->schedule == NULL) {
        return adds || verb == ORACLE_CLOSE ? self->unfit : RESLOT_UNKNOWN_ID;
    }
    if (adds && (self->unfit != RESLOT_OK || statement->task.length != self->config.length)) {
        if (reslot_find(self->schedule, statement->id, task) == RESLOT_OK) {
            return RESLOT_DUPLICATE_ID;
        }
        return self->unfit != RESLOT_OK ? self->unfit : RESLOT_OUTSIDE_DOMAIN;
    }
    return subject_perform(self->schedule, statement, task);
}

static bool answer_builtin(subject *base, const oracle_statement *statement, oracle_reply *reply)
{
    builtin *self = (builtin *)base;
    reslot_task task = {0};
    const reslot_status status = apply(self, statement, &task);
    *reply = (oracle_reply){.ok = status == RESLOT_OK, .reason = subject_reason_of(status)};
    if (!reply->ok || !oracle_verb_has_moves(statement->verb)) {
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
                               .destroy = destroy_builtin,
                               .declines_live = !reslot_allocator_is_live(allocator)},
                      .config = {.allocator = allocator->name, .memory = memory},
                      .moves = g_array_new(FALSE, FALSE, sizeof(oracle_allocation))};
    return &self->base;
}

reslot *subject_schedule_of(subject *played)
{
    return played->answer == answer_builtin ? ((builtin *)played)->schedule : NULL;
}

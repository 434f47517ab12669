#include "fuzz/play/linked.h"

typedef struct linked {
    subject base;
    const fuzz_callbacks *callbacks;
    void *schedule;
    bool created;
    GArray *ids; /* of the tasks that it says it holds */
    GArray *moves;
} linked;

static void drop_schedule(linked *self)
{
    if (self->created) {
        self->callbacks->destroy(self->schedule);
    }
    g_array_set_size(self->ids, 0);
}

static bool linked_begin(subject *base, const oracle_statement *begin, const oracle_names *names)
{
    (void)names;
    linked *self = (linked *)base;
    drop_schedule(self);
    self->schedule = self->callbacks->create(begin->task.length, begin->processors);
    self->created = true;
    return true;
}

static bool fail(linked *self, const char *why)
{
    g_strlcpy(self->base.failure, why, sizeof self->base.failure);
    return false;
}

static reslot_status remove_task(linked *self, oracle_id id)
{
    const reslot_status status = self->callbacks->remove(self->schedule, id);
    for (guint index = 0; status == RESLOT_OK && index < self->ids->len; index++) {
        if (g_array_index(self->ids, oracle_id, index) == id) {
            g_array_remove_index_fast(self->ids, index);
        }
    }
    return status;
}

static reslot_status insert_task(linked *self, const oracle_statement *statement,
                                 oracle_reply *reply)
{
    const size_t room = self->ids->len;
    reslot_move *moves = g_new0(reslot_move, MAX(room, 1));
    reslot_task task = {statement->id, statement->task.start, statement->task.end, 0, 0};
    const reslot_status status =
        self->callbacks->insert(self->schedule, &task, moves, &reply->move_count);
    g_array_set_size(self->moves, 0);
    for (size_t index = 0; index < MIN(reply->move_count, room); index++) {
        const oracle_allocation move = {moves[index].id,
                                        {moves[index].slot, moves[index].processor}};
        g_array_append_val(self->moves, move);
    }
    g_free(moves);
    reply->place = (oracle_place){task.slot, task.processor};
    reply->moves = (const void *)self->moves->data;
    if (status == RESLOT_OK) {
        g_array_append_val(self->ids, statement->id);
    }
    return status;
}

static bool linked_answer(subject *base, const oracle_statement *statement, oracle_reply *reply)
{
    linked *self = (linked *)base;
    *reply = (oracle_reply){0};
    reslot_status status = RESLOT_OUTSIDE_DOMAIN;
    if (statement->verb == ORACLE_DELETE) {
        status = remove_task(self, statement->id);
    } else if (statement->verb == ORACLE_INSERT) {
        status = insert_task(self, statement, reply);
    }
    if ((unsigned)status > RESLOT_COLLISION) {
        return fail(self, "a callback returned something that is no reslot_status");
    }
    if (statement->verb == ORACLE_INSERT && reply->move_count > self->moves->len) {
        return fail(self, "`insert` counted more moves than there are tasks");
    }
    reply->ok = status == RESLOT_OK;
    reply->reason = subject_reason_of(status);
    return true;
}

static void linked_inspect(subject *base, GArray *allocations)
{
    linked *self = (linked *)base;
    for (guint index = 0; index < self->ids->len; index++) {
        const oracle_id id = g_array_index(self->ids, oracle_id, index);
        reslot_task task = {0};
        if (self->callbacks->find(self->schedule, id, &task) == RESLOT_OK) {
            const oracle_allocation held = {id, {task.slot, task.processor}};
            g_array_append_val(allocations, held);
        }
    }
}

static void linked_destroy(subject *base)
{
    linked *self = (linked *)base;
    drop_schedule(self);
    g_array_unref(self->ids);
    g_array_unref(self->moves);
    g_free(self);
}

subject *subject_new_callbacks(const fuzz_callbacks *callbacks)
{
    const reslot_allocator *like = callbacks->like ? reslot_allocator_named(callbacks->like) : NULL;
    if (like == NULL) {
        return NULL;
    }
    linked *self = g_new(linked, 1);
    *self = (linked){
        .base = {.name = "your allocator",
                 .promise = conjecture_apply(&callbacks->conjecture, subject_promise_of(like)),
                 .begin = linked_begin,
                 .answer = linked_answer,
                 .inspect = callbacks->find != NULL ? linked_inspect : NULL,
                 .destroy = linked_destroy},
        .callbacks = callbacks,
        .ids = g_array_new(FALSE, FALSE, sizeof(oracle_id)),
        .moves = g_array_new(FALSE, FALSE, sizeof(oracle_allocation))};
    return &self->base;
}

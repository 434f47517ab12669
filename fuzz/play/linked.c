#include "fuzz/play/linked.h"

#include <dlfcn.h>
#include <string.h>

enum { ALWAYS_CLEARED = 256 };

/* The two tables hold the tasks that the allocator says it holds, and are each other's inverse. */
typedef struct linked {
    subject base;
    reslot_fuzz_allocator callbacks;
    void *schedule;
    bool created;
    const oracle_names *names;
    GHashTable *own_ids;   /* oracle_id -> reslot_id */
    GHashTable *trace_ids; /* reslot_id -> oracle_id */
    GArray *room;          /* of reslot_move, all zero between calls */
    GArray *moves;
} linked;

_Static_assert(sizeof(gpointer) >= sizeof(reslot_id), "an id is stored in a pointer");

static bool look_up(GHashTable *table, uint64_t key, uint64_t *value)
{
    gpointer found = NULL;
    const bool present = g_hash_table_lookup_extended(table, GSIZE_TO_POINTER(key), NULL, &found);
    *value = present ? GPOINTER_TO_SIZE(found) : *value;
    return present;
}

static void hold(linked *self, oracle_id id, reslot_id own)
{
    g_hash_table_insert(self->own_ids, GSIZE_TO_POINTER(id), GSIZE_TO_POINTER(own));
    g_hash_table_insert(self->trace_ids, GSIZE_TO_POINTER(own), GSIZE_TO_POINTER(id));
}

/* Names such as 7 and 007 call for one id, so a task takes the next that no other has. */
static reslot_id own_id(const linked *self, oracle_id id)
{
    reslot_id own = id;
    guint64 number = 0;
    if (look_up(self->own_ids, id, &own)) {
        return own;
    }
    if (self->names != NULL && g_ascii_string_to_unsigned(ORACLE_NAME(self->names, id), 10, 0,
                                                          UINT64_MAX, &number, NULL)) {
        own = number;
    }
    while (g_hash_table_contains(self->trace_ids, GSIZE_TO_POINTER(own))) {
        own++;
    }
    return own;
}

static void drop_schedule(linked *self)
{
    if (self->created) {
        self->callbacks.destroy(self->schedule);
    }
    g_hash_table_remove_all(self->own_ids);
    g_hash_table_remove_all(self->trace_ids);
}

static bool linked_begin(subject *base, const oracle_statement *begin, const oracle_names *names)
{
    linked *self = (linked *)base;
    drop_schedule(self);
    self->names = names;
    self->schedule = self->callbacks.create(begin->task.length, begin->processors);
    self->created = true;
    return true;
}

static reslot_status remove_task(linked *self, oracle_id id)
{
    const reslot_id own = own_id(self, id);
    const reslot_status status = self->callbacks.remove(self->schedule, own);
    if (status == RESLOT_OK) {
        g_hash_table_remove(self->own_ids, GSIZE_TO_POINTER(id));
        g_hash_table_remove(self->trace_ids, GSIZE_TO_POINTER(own));
    }
    return status;
}

/* Gives null, or what is wrong with the moves. */
static const char *insert_task(linked *self, const oracle_statement *statement, oracle_reply *reply,
                               reslot_status *status)
{
    const size_t held = g_hash_table_size(self->own_ids);
    g_array_set_size(self->room, (guint)MAX(held, 1));
    reslot_move *moves = &g_array_index(self->room, reslot_move, 0);
    const reslot_id own = own_id(self, statement->id);
    reslot_task task = {own, statement->task.start, statement->task.end, 0, 0};
    *status = self->callbacks.insert(self->schedule, &task, moves, &reply->move_count);
    const char *fault =
        reply->move_count > held ? "`insert` counted more moves than there are tasks" : NULL;
    g_array_set_size(self->moves, 0);
    for (size_t index = 0; fault == NULL && index < reply->move_count; index++) {
        oracle_allocation move = {statement->id, {moves[index].slot, moves[index].processor}};
        if (!look_up(self->trace_ids, moves[index].id, &move.id) && moves[index].id != own) {
            fault = "`insert` listed a move of an id that is not in the schedule";
        }
        g_array_append_val(self->moves, move);
    }
    memset(moves, 0, MIN(held, MAX(reply->move_count, ALWAYS_CLEARED)) * sizeof *moves);
    reply->place = (oracle_place){task.slot, task.processor};
    reply->moves = (const void *)self->moves->data;
    if (*status == RESLOT_OK) {
        hold(self, statement->id, own);
    }
    return fault;
}

static bool linked_answer(subject *base, const oracle_statement *statement, oracle_reply *reply)
{
    linked *self = (linked *)base;
    *reply = (oracle_reply){0};
    reslot_status status = statement->verb == ORACLE_SCHEDULE ? RESLOT_OK : RESLOT_OUTSIDE_DOMAIN;
    const char *fault = NULL;
    if (statement->verb == ORACLE_DELETE) {
        status = remove_task(self, statement->id);
    } else if (statement->verb == ORACLE_INSERT) {
        fault = insert_task(self, statement, reply, &status);
    }
    if (!subject_is_status(status)) {
        fault = "a callback returned something that is no reslot_status";
    }
    if (fault != NULL) {
        g_strlcpy(base->failure, fault, sizeof base->failure);
    }
    reply->ok = status == RESLOT_OK;
    reply->reason = subject_reason_of(status);
    return fault == NULL;
}

static bool linked_inspect(subject *base, GArray *allocations)
{
    const linked *self = (linked *)base;
    GHashTableIter held;
    g_hash_table_iter_init(&held, self->own_ids);
    for (gpointer id = NULL, own = NULL; g_hash_table_iter_next(&held, &id, &own);) {
        reslot_task task = {0};
        if (self->callbacks.find(self->schedule, GPOINTER_TO_SIZE(own), &task) == RESLOT_OK) {
            const oracle_allocation found = {GPOINTER_TO_SIZE(id), {task.slot, task.processor}};
            g_array_append_val(allocations, found);
        }
    }
    return true;
}

static subject *linked_copy(const subject *base)
{
    const linked *self = (const linked *)base;
    linked *copy = (linked *)subject_new_linked(&self->callbacks);
    copy->base = *base;
    copy->names = self->names;
    copy->created = self->created;
    copy->schedule = self->created ? self->callbacks.copy(self->schedule) : NULL;
    GHashTableIter held;
    g_hash_table_iter_init(&held, self->own_ids);
    for (gpointer id = NULL, own = NULL; g_hash_table_iter_next(&held, &id, &own);) {
        hold(copy, GPOINTER_TO_SIZE(id), GPOINTER_TO_SIZE(own));
    }
    return &copy->base;
}

static void linked_destroy(subject *base)
{
    linked *self = (linked *)base;
    drop_schedule(self);
    g_hash_table_destroy(self->own_ids);
    g_hash_table_destroy(self->trace_ids);
    g_array_unref(self->room);
    g_array_unref(self->moves);
    g_free(self);
}

subject *subject_new_linked(const reslot_fuzz_allocator *callbacks)
{
    linked *self = g_new(linked, 1);
    *self = (linked){.base = {.name = "your allocator",
                              .begin = linked_begin,
                              .answer = linked_answer,
                              .inspect = callbacks->find != NULL ? linked_inspect : NULL,
                              .copy = callbacks->copy != NULL ? linked_copy : NULL,
                              .destroy = linked_destroy},
                     .callbacks = *callbacks,
                     .own_ids = g_hash_table_new(NULL, NULL),
                     .trace_ids = g_hash_table_new(NULL, NULL),
                     .room = g_array_new(FALSE, TRUE, sizeof(reslot_move)),
                     .moves = g_array_new(FALSE, FALSE, sizeof(oracle_allocation))};
    return &self->base;
}

const reslot_fuzz_allocator *linked_load(const char *path, char **problem)
{
    /* A bare name would be looked for among the system's libraries. */
    char *absolute = g_canonicalize_filename(path, NULL);
    void *object = dlopen(absolute, RTLD_NOW | RTLD_LOCAL);
    g_free(absolute);
    if (object == NULL) {
        *problem = g_strdup(dlerror());
        return NULL;
    }
    const reslot_fuzz_allocator *(*exported)(void) = NULL;
    *(void **)&exported = dlsym(object, "reslot_fuzz_exported");
    const reslot_fuzz_allocator *found = exported != NULL ? exported() : NULL;
    if (found == NULL || !found->create || !found->destroy || !found->insert || !found->remove) {
        *problem = g_strdup_printf("%s needs RESLOT_FUZZ_EXPORT of an allocator with `create`, "
                                   "`destroy`, `insert` and `remove`",
                                   path);
        return NULL;
    }
    return found;
}

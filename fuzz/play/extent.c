#include "fuzz/play/extent.h"

#include <glib.h>
#include <string.h>

const dimension_row dimension_rows[DIMENSIONS] = {
    [DIMENSION_TASKS] = {"max-tasks", "tasks", "tasks held at once", 1, INT64_MAX, 31},
    [DIMENSION_OPERATIONS] = {"max-operations", "operations", "operations in an episode", 1,
                              INT64_MAX, 200},
    [DIMENSION_PROCESSORS] = {"max-processors", "processors", "processors", 1,
                              ORACLE_PROCESSORS_MAX, 7},
    [DIMENSION_LENGTH] = {"max-length", "length", "task length", 1, ORACLE_TIME_MAX, 100},
    [DIMENSION_WIDTH] = {"max-width", "width", "window width", 1, 2 * ORACLE_TIME_MAX, 10000},
    [DIMENSION_LATEST] = {"max-time", "latest", "latest time", -ORACLE_TIME_MAX, ORACLE_TIME_MAX,
                          10000},
    [DIMENSION_EARLIEST] = {"min-time", "earliest", "earliest time", ORACLE_TIME_MAX,
                            -ORACLE_TIME_MAX, 0},
    [DIMENSION_NAME] = {"max-name-length", "name_length", "bytes in a name", 1, ORACLE_NAME_MAX, 7},
};

extent extent_of_nothing(void)
{
    return (extent){
        {[DIMENSION_LATEST] = -ORACLE_TIME_MAX, [DIMENSION_EARLIEST] = ORACLE_TIME_MAX}};
}

static void widen(extent *self, dimension which, int64_t value)
{
    if (dimension_exceeds(which, value, self->of[which])) {
        self->of[which] = value;
    }
}

void extent_add(extent *self, const oracle_statement *statement, const oracle_names *names,
                uint64_t tasks, uint64_t operations)
{
    const oracle_task *task = &statement->task;
    widen(self, DIMENSION_TASKS, (int64_t)tasks);
    widen(self, DIMENSION_OPERATIONS, (int64_t)operations);
    if (statement->verb == ORACLE_BEGIN) {
        widen(self, DIMENSION_PROCESSORS, statement->processors);
        widen(self, DIMENSION_LENGTH, task->length);
        return;
    }
    if (oracle_verb_has_name(statement->verb)) {
        widen(self, DIMENSION_NAME, (int64_t)strlen(ORACLE_NAME(names, statement->id)));
    }
    if (oracle_verb_has_times(statement->verb)) {
        widen(self, DIMENSION_WIDTH, task->end - task->start);
        widen(self, DIMENSION_LATEST, task->end);
        widen(self, DIMENSION_EARLIEST, task->start);
    }
}

void extent_merge(extent *self, const extent *other)
{
    for (dimension which = 0; which < DIMENSIONS; which++) {
        widen(self, which, other->of[which]);
    }
}

extent extent_of_trace(const oracle_trace *trace)
{
    extent reached = extent_of_nothing();
    GHashTable *held = g_hash_table_new(NULL, NULL);
    uint64_t operations = 0;
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        operations = statement->verb == ORACLE_BEGIN
                         ? 0
                         : operations + oracle_verb_has_reply(statement->verb);
        if (statement->verb == ORACLE_BEGIN) {
            g_hash_table_remove_all(held);
        } else if (statement->verb == ORACLE_DELETE) {
            g_hash_table_remove(held, GSIZE_TO_POINTER(statement->id));
        } else if (statement->verb == ORACLE_INSERT || statement->verb == ORACLE_LOAD) {
            g_hash_table_add(held, GSIZE_TO_POINTER(statement->id));
        }
        extent_add(&reached, statement, trace->names, g_hash_table_size(held), operations);
    }
    g_hash_table_destroy(held);
    return reached;
}

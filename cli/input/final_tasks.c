/* Following a file's statements to its end, with none refused. */
#include "cli/input/final_tasks.h"

#include "oracle/answer.h"

#include <inttypes.h>

enum { MOST_WARNINGS = 5 };

/* A deleted task stays in the arrays, with no length, until they are next compacted. */
typedef struct follower {
    task_list *list;
    GHashTable *live; /* id -> index + 1 */
    uint64_t warnings;
} follower;

static gpointer as_pointer(uint64_t number) { return (gpointer)(uintptr_t)number; }

static void compact(follower *self)
{
    task_list *list = self->list;
    guint kept = 0;
    for (guint index = 0; index < list->tasks->len; index++) {
        if (g_array_index(list->tasks, oracle_task, index).length == 0) {
            continue;
        }
        if (kept < index) {
            task_source source = *task_list_source(list, index);
            g_array_index(list->tasks, oracle_task, kept) =
                g_array_index(list->tasks, oracle_task, index);
            g_array_index(list->sources, task_source, kept) = source;
            g_hash_table_insert(self->live, as_pointer(source.id), as_pointer(kept + 1));
        }
        kept++;
    }
    g_array_set_size(list->tasks, kept);
    g_array_set_size(list->sources, kept);
}

static void warn(follower *self, const oracle_statement *statement, const char *problem)
{
    if (self->warnings++ < MOST_WARNINGS) {
        cli_complain("%s:%" PRIu64 ": warning: '%s' %s, so this line changes nothing",
                     self->list->path, statement->line,
                     ORACLE_NAME(cli_input_names(self->list->input), statement->id), problem);
    }
}

static void change(follower *self, const oracle_statement *statement, size_t index)
{
    task_list *list = self->list;
    oracle_task *task = &g_array_index(list->tasks, oracle_task, index);
    task_source *source = &g_array_index(list->sources, task_source, index);
    if (statement->verb == ORACLE_UPDATE) {
        task->start = statement->task.start;
        task->end = statement->task.end;
        if (source->placed && !task_list_is_fixed(list, source) &&
            (source->slot < task->start || source->slot > task->end - task->length)) {
            source->placed = false;
            source->since = list->rules.now;
        }
    } else if (statement->verb == ORACLE_PIN && !source->placed) {
        warn(self, statement, "has no slot given with `at`");
    } else {
        source->pinned = statement->verb == ORACLE_PIN;
    }
}

static void follow(follower *self, const oracle_statement *statement)
{
    task_list *list = self->list;
    oracle_names *names = cli_input_names(list->input);
    if (statement->verb == ORACLE_BEGIN) {
        for (size_t task = 0; task < list->sources->len; task++) {
            oracle_names_release(names, task_list_source(list, task)->id);
        }
        g_array_set_size(list->tasks, 0);
        g_array_set_size(list->sources, 0);
        g_hash_table_remove_all(self->live);
        list->instance.processors = statement->processors;
        oracle_rules_clear(&list->rules);
        return;
    }
    if (!oracle_verb_has_name(statement->verb)) {
        oracle_rules_follow(&list->rules, statement);
        return;
    }
    size_t position = (uintptr_t)g_hash_table_lookup(self->live, as_pointer(statement->id));
    const bool adds = statement->verb == ORACLE_INSERT || statement->verb == ORACLE_LOAD;
    if (position == 0 && !adds) {
        warn(self, statement, "is not a task");
        oracle_names_release(names, statement->id);
    } else if (statement->verb == ORACLE_DELETE) {
        g_array_index(list->tasks, oracle_task, position - 1).length = 0;
        g_hash_table_remove(self->live, as_pointer(statement->id));
        oracle_names_release(names, statement->id);
        if (list->tasks->len > 2 * g_hash_table_size(self->live)) {
            compact(self);
        }
    } else if (!adds) {
        change(self, statement, position - 1);
    } else if (position != 0) {
        warn(self, statement, "is a task already");
        cli_input_refused(list->input);
    } else {
        task_source source = {statement->id,
                              statement->line,
                              statement->place.slot,
                              statement->place.processor,
                              statement->verb == ORACLE_LOAD,
                              false,
                              list->rules.now};
        g_array_append_vals(list->tasks, &statement->task, 1);
        g_array_append_val(list->sources, source);
        g_hash_table_insert(self->live, as_pointer(source.id), as_pointer(list->tasks->len));
    }
}

bool task_list_read(task_list *list, const char *path, const cli_arguments *arguments)
{
    *list = (task_list){.path = path,
                        .input = cli_input_open(path, arguments, CLI_STDIN_WHOLE),
                        .instance = {.processors = 1},
                        .rules = ORACLE_NO_RULES,
                        .tasks = g_array_new(FALSE, FALSE, sizeof(oracle_task)),
                        .sources = g_array_new(FALSE, FALSE, sizeof(task_source))};
    if (list->input == NULL) {
        return false;
    }
    follower self = {.list = list, .live = g_hash_table_new(NULL, NULL)};
    oracle_statement statement;
    oracle_read result;
    while ((result = cli_input_next(list->input, &statement)) == ORACLE_READ_OK) {
        follow(&self, &statement);
    }
    compact(&self);
    g_hash_table_unref(self.live);
    if (self.warnings > MOST_WARNINGS) {
        cli_complain("%s: warning: %" PRIu64 " more lines change nothing", path,
                     self.warnings - MOST_WARNINGS);
    }
    list->instance.tasks = (const oracle_task *)list->tasks->data;
    list->instance.count = list->tasks->len;
    for (size_t task = 0; task < list->instance.count; task++) {
        list->placed_count += task_list_source(list, task)->placed;
        list->is_live |= task_list_source(list, task)->pinned;
    }
    list->is_live |= !oracle_rules_are_void(&list->rules);
    return result == ORACLE_READ_END;
}

void task_list_clear(task_list *list)
{
    oracle_rules_clear(&list->rules);
    g_array_unref(list->tasks);
    g_array_unref(list->sources);
    if (list->input != NULL) {
        cli_input_close(list->input);
    }
}

oracle_place *task_list_places(const task_list *list)
{
    oracle_place *places = g_new(oracle_place, list->instance.count);
    for (size_t task = 0; task < list->instance.count; task++) {
        const task_source *source = task_list_source(list, task);
        places[task] = (oracle_place){source->slot, source->processor};
    }
    return places;
}

static char *flaw_text(const task_list *list, oracle_flaw_kind kind, size_t task, size_t other)
{
    const task_source *source = task_list_source(list, task);
    const oracle_task *window = &list->instance.tasks[task];
    char *slot = cli_input_time(list->input, source->slot);
    char *from = cli_input_time(
        list->input, kind == ORACLE_OVERLAP ? task_list_source(list, other)->slot : window->start);
    char *until = cli_input_time(list->input, window->end);
    char *text = NULL;
    if (kind == ORACLE_OVERLAP) {
        char *processor = cli_input_processor(list->input, source->processor);
        text = g_strdup_printf("%s at %s %s %s at %s on processor %s", TASK_NAME(list, task), slot,
                               list->rules.buffer > 0 ? "is less than the buffer away from"
                                                      : "overlaps",
                               TASK_NAME(list, other), from, processor);
        g_free(processor);
    } else if (kind == ORACLE_OUTSIDE_WINDOW) {
        text = g_strdup_printf("%s at %s is not inside its window, from %s to %s",
                               TASK_NAME(list, task), slot, from, until);
    } else {
        text = g_strdup_printf("%s is on processor %u, and the last is %u", TASK_NAME(list, task),
                               source->processor, list->instance.processors - 1);
    }
    g_free(slot);
    g_free(from);
    g_free(until);
    return text;
}

static oracle_task with_buffer(oracle_task task, oracle_time buffer)
{
    const oracle_time added = MIN(buffer, ORACLE_TIME_MAX - MAX(task.end, task.length));
    return (oracle_task){task.start, task.end + added, task.length + added};
}

char *task_list_flaw(const task_list *list, uint64_t *line)
{
    if (list->placed_count == 0) {
        return NULL;
    }
    oracle_task *tasks = g_new(oracle_task, list->placed_count);
    size_t *indices = g_new0(size_t, list->placed_count);
    oracle_place *places = task_list_places(list);
    oracle_instance placed = {tasks, 0, list->instance.processors};
    for (size_t task = 0; task < list->instance.count; task++) {
        if (task_list_source(list, task)->placed) {
            tasks[placed.count] = with_buffer(list->instance.tasks[task], list->rules.buffer);
            places[placed.count] = places[task];
            indices[placed.count++] = task;
        }
    }
    oracle_flaw flaw = oracle_check_places(&placed, places);
    char *text = NULL;
    if (flaw.kind != ORACLE_FLAWLESS) {
        *line = task_list_source(list, indices[flaw.task])->line;
        text = flaw_text(list, flaw.kind, indices[flaw.task], indices[flaw.other]);
    }
    g_free(places);
    g_free(indices);
    g_free(tasks);
    return text;
}

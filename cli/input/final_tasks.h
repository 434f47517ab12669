/* The tasks left at the end of a file, in the file's order. */
#ifndef CLI_INPUT_FINAL_TASKS_H
#define CLI_INPUT_FINAL_TASKS_H

#include "cli/input/input.h"
#include "oracle/rules.h"

typedef struct task_source {
    oracle_id id;
    uint64_t line;
    oracle_time slot;
    uint32_t processor;
    bool placed; /* it came with `at`, and no update has taken it from there */
    bool pinned;
    oracle_time since; /* `now` when it came, or lost its place */
} task_source;

typedef struct task_list {
    const char *path;
    cli_input *input;
    oracle_instance instance;
    GArray *tasks;   /* of oracle_task, which `instance` borrows */
    GArray *sources; /* of task_source, one for each */
    size_t placed_count;
    oracle_rules rules;
    bool is_live; /* is any rule in force, or any task pinned? */
} task_list;

/* Complains and returns false when the file is bad. Clear the list either way. */
bool task_list_read(task_list *list, const char *path, const cli_arguments *arguments);
void task_list_clear(task_list *list);

static inline const task_source *task_list_source(const task_list *list, size_t task)
{
    return &g_array_index(list->sources, task_source, task);
}

static inline bool task_list_is_fixed(const task_list *list, const task_source *source)
{
    return source->placed && (source->pinned || source->slot < list->rules.now);
}

#define TASK_NAME(list, task)                                                                      \
    ORACLE_NAME(cli_input_names((list)->input), task_list_source((list), (task))->id)

/* The places that the file gives, one for each task, for g_free. */
oracle_place *task_list_places(const task_list *list);

/*
 * What is wrong with the places given, in words, for g_free; or null. Sets the line at fault.
 * Tasks without a place are left out.
 */
char *task_list_flaw(const task_list *list, uint64_t *line);

#endif

#include "proofs/search/guided/script.h"

/* Follows a step in a table of the task in each cell. Returns the task inserted or deleted. */
static uint32_t follow(const oracle_cells *state, const oracle_cells_step *step, uint32_t *tasks,
                       uint32_t task)
{
    if (oracle_cells_is_cell(state, step->operation)) {
        return tasks[step->cell];
    }
    tasks[step->to] = tasks[step->from];
    tasks[step->cell] = task;
    return task;
}

void script_from_journal(GArray *lines, const walker *walk)
{
    uint32_t *tasks = g_new0(uint32_t, 2 * (size_t)walk->cells.horizon);
    g_array_set_size(lines, walk->journal->len);
    for (uint32_t index = 0, next = 1; index < lines->len; index++) {
        const oracle_cells_step *step = walker_step(walk, index);
        const bool is_failure = walk->failed && index + 1 == lines->len;
        const uint32_t task = is_failure ? next : follow(&walk->cells, step, tasks, next);
        g_array_index(lines, script_line, index) = (script_line){step->operation, task};
        next += task == next;
    }
    g_free(tasks);
}

bool script_fails(const GArray *lines, walker *walk)
{
    const size_t blocks = 2 * (size_t)walk->cells.horizon;
    uint32_t last_task = 0;
    for (guint index = 0; index < lines->len; index++) {
        last_task = MAX(last_task, g_array_index(lines, script_line, index).task);
    }
    uint32_t *tasks = g_new0(uint32_t, blocks + last_task + 1);
    oracle_cells_block *cells = tasks + blocks; /* by task */
    walker_reset(walk);
    for (guint index = 0; index < lines->len && !walk->failed; index++) {
        script_line line = g_array_index(lines, script_line, index);
        const bool deletes = oracle_cells_is_cell(&walk->cells, line.operation);
        if (deletes && line.task != SCRIPT_ANY_TASK) {
            line.operation = cells[line.task];
        }
        if (line.operation != ORACLE_CELLS_NOWHERE && walker_apply(walk, line.operation)) {
            const oracle_cells_step *step = walker_step(walk, walk->journal->len - 1);
            const uint32_t task = follow(&walk->cells, step, tasks, line.task);
            cells[task] = deletes ? ORACLE_CELLS_NOWHERE : step->cell;
            cells[step->to != ORACLE_CELLS_NOWHERE ? tasks[step->to] : SCRIPT_ANY_TASK] = step->to;
        }
    }
    g_free(tasks);
    return walk->failed;
}

static oracle_cells_block common_block(oracle_cells_block one, oracle_cells_block other)
{
    while (one != other) {
        *(one > other ? &one : &other) /= 2;
    }
    return one;
}

void script_trace(const walker *walk, oracle_trace *trace)
{
    const oracle_cells *state = &walk->cells;
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(script_line));
    script_from_journal(lines, walk);
    oracle_cells_block used = lines->len > 0 ? walker_step(walk, 0)->operation : ORACLE_CELLS_WHOLE;
    for (guint index = 0; index < lines->len; index++) {
        used = common_block(used, walker_step(walk, index)->operation);
    }
    oracle_trace_init(trace, 1, 1);
    for (guint index = 0; index < lines->len; index++) {
        const script_line *line = &g_array_index(lines, script_line, index);
        const oracle_time start =
            oracle_cells_start(state, line->operation) - oracle_cells_start(state, used);
        if (oracle_cells_is_cell(state, line->operation)) {
            oracle_trace_delete(trace, line->task - 1);
        } else {
            oracle_trace_insert(trace, line->task - 1, start,
                                start + oracle_cells_span(state, line->operation));
        }
    }
    g_array_unref(lines);
}

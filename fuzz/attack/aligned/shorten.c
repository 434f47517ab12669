#include "fuzz/attack/aligned/shorten.h"

/* The annealing may wander this many operations above the shortest failure so far. */
enum { DETOUR = 10 };

/* In place of a task: an insertion that no deletion names, or a deletion of whatever a cell holds.
 */
enum { ANY_TASK = 0 };

typedef struct editor {
    board *table;
    dice *source;
    GArray *lines; /* never empty */
} editor;

static board_operation *line_at(const editor *self, guint index)
{
    return &g_array_index(self->lines, board_operation, index);
}

static guint any_index(const editor *self)
{
    return (guint)dice_below(self->source, self->lines->len);
}

/* A block close by: a neighbour or, for a window, also its parent or a half. */
static block_id nearby(const editor *self, const board_operation *line)
{
    const block_id block = line->block;
    const uint32_t level = board_level(self->table, block), depth = self->table->cells.top - level;
    const uint64_t choice = line->deletes ? 0 : dice_below(self->source, 3);
    if (choice == 1 && block != ORACLE_CELLS_WHOLE) {
        return block / 2;
    }
    if (choice == 2 && level > self->table->least_level) {
        return 2 * block + (uint32_t)dice_below(self->source, 2);
    }
    const int64_t reach = dice_between(self->source, MIN(depth, 1), depth);
    return block ^ (uint32_t)dice_below(self->source, UINT64_C(1) << reach);
}

static void drop_run(const editor *self)
{
    const guint first = any_index(self);
    const guint room = MIN(self->lines->len - first, self->lines->len - 1);
    const uint64_t longest = dice_one_in(self->source, 8) ? 1 + room / 4 : 1;
    const guint count = 1 + (guint)dice_below(self->source, longest);
    g_array_remove_range(self->lines, first, MIN(count, room));
}

static void change_line(const editor *self)
{
    board_operation *line = line_at(self, any_index(self));
    line->block = nearby(self, line);
    line->task = line->deletes ? ANY_TASK : line->task;
}

static void move_line(const editor *self)
{
    const guint from = any_index(self), to = any_index(self);
    const board_operation line = *line_at(self, from);
    g_array_insert_val(g_array_remove_index(self->lines, from), to, line);
}

static void add_line(const editor *self)
{
    const guint model = any_index(self);
    board_operation line = *line_at(self, model);
    line.task = ANY_TASK;
    if (dice_one_in(self->source, 2)) {
        line.block = nearby(self, &line);
    }
    const guint place = dice_one_in(self->source, 2) ? model : any_index(self);
    g_array_insert_val(self->lines, place, line);
}

/* Gives all the insertions with one window another, which is how a horizon comes to be halved. */
static void change_window(const editor *self)
{
    const board_operation old = *line_at(self, any_index(self));
    const block_id fresh = nearby(self, &old);
    for (guint index = 0; index < self->lines->len; index++) {
        board_operation *line = line_at(self, index);
        if (line->block == old.block && line->deletes == old.deletes) {
            line->block = fresh;
        }
    }
}

/* Makes the deletions go by cell. After some edits it is the cells that matter, not the tasks. */
static void forget_tasks(const editor *self)
{
    for (guint index = 0; index < self->lines->len; index++) {
        line_at(self, index)->task = ANY_TASK;
    }
}

static void edit(const editor *self)
{
    static void (*const edits[])(const editor *) = {
        drop_run,  drop_run,  drop_run, change_line,   change_line,  change_line,
        move_line, move_line, add_line, change_window, forget_tasks, forget_tasks};
    do {
        edits[dice_below(self->source, G_N_ELEMENTS(edits))](self);
    } while (dice_one_in(self->source, 2));
}

static void copy_lines(GArray *to, const GArray *from)
{
    g_array_append_vals(g_array_set_size(to, 0), from->data, from->len);
}

/* Plays the lines from an empty board, skipping those that cannot be done. */
static bool fails(const editor *self, uint32_t most_task)
{
    board *table = self->table;
    uint32_t *renamed = g_new0(uint32_t, (size_t)most_task + 1);
    board_reset(table);
    for (guint index = 0; index < self->lines->len && !table->failed; index++) {
        const board_operation *line = line_at(self, index);
        if (line->deletes) {
            board_delete(table, line->task == ANY_TASK ? line->block
                                                       : board_cell_of(table, renamed[line->task]));
        } else if (board_insert(table, line->block)) {
            renamed[line->task] = table->line.insertions;
        }
    }
    g_free(renamed);
    return table->failed && table->line.length > 0;
}

void shorten_failure(board *table, GArray *operations, uint64_t patience)
{
    effort *spending = table->effort;
    GArray *current = g_array_copy(operations);
    const editor draft = {table, &spending->source, g_array_copy(operations)};
    uint64_t deadline = spending->report.steps + patience;
    while (spending->report.steps < deadline && !effort_spent(spending)) {
        copy_lines(draft.lines, current);
        edit(&draft);
        if (!fails(&draft, current->len)) {
            continue;
        }
        const guint length = table->line.length;
        if (length <= current->len ||
            (length <= operations->len + DETOUR && dice_one_in(draft.source, 2))) {
            board_operations(table, current);
        }
        if (length < operations->len) {
            copy_lines(operations, current);
            deadline = spending->report.steps + patience;
        }
    }
    g_array_unref(current);
    g_array_unref(draft.lines);
}

#include "proofs/search/guided/shorten.h"

#include "proofs/search/guided/script.h"

/* The annealing may wander this many operations above the shortest failure so far. */
enum { DETOUR = 10 };

typedef struct editor {
    const walker *walk;
    dice *source;
    GArray *lines; /* never empty */
} editor;

static script_line *line_at(const editor *self, guint index)
{
    return &g_array_index(self->lines, script_line, index);
}

static guint any_index(const editor *self)
{
    return (guint)dice_below(self->source, self->lines->len);
}

static bool deletes(const editor *self, const script_line *line)
{
    return oracle_cells_is_cell(&self->walk->cells, line->operation);
}

/* An operation of the same kind that is close by: a neighbour, a parent or a half. */
static oracle_cells_block nearby(const editor *self, oracle_cells_block block)
{
    const oracle_cells *state = &self->walk->cells;
    const uint64_t choice = oracle_cells_is_cell(state, block) ? 0 : dice_below(self->source, 3);
    if (choice == 1 && block != ORACLE_CELLS_WHOLE) {
        return block / 2;
    }
    if (choice == 2 && oracle_cells_level(state, block) > 1) {
        return 2 * block + (uint32_t)dice_below(self->source, 2);
    }
    const uint32_t depth = state->top - oracle_cells_level(state, block);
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
    script_line *line = line_at(self, any_index(self));
    line->operation = nearby(self, line->operation);
    line->task = deletes(self, line) ? SCRIPT_ANY_TASK : line->task;
}

static void move_line(const editor *self)
{
    const guint from = any_index(self), to = any_index(self);
    const script_line line = *line_at(self, from);
    g_array_insert_val(g_array_remove_index(self->lines, from), to, line);
}

static void add_line(const editor *self)
{
    const guint model = any_index(self);
    script_line line = {line_at(self, model)->operation, SCRIPT_ANY_TASK};
    if (dice_one_in(self->source, 2)) {
        line.operation = nearby(self, line.operation);
    }
    const guint place = dice_one_in(self->source, 2) ? model : any_index(self);
    g_array_insert_val(self->lines, place, line);
}

/* Gives all the insertions with one window another, which is how a horizon comes to be halved. */
static void change_window(const editor *self)
{
    const oracle_cells_block old = line_at(self, any_index(self))->operation,
                             fresh = nearby(self, old);
    for (guint index = 0; index < self->lines->len; index++) {
        if (line_at(self, index)->operation == old) {
            line_at(self, index)->operation = fresh;
        }
    }
}

/* Makes the deletions go by cell. After some edits it is the cells that matter, not the tasks. */
static void forget_tasks(const editor *self)
{
    for (guint index = 0; index < self->lines->len; index++) {
        line_at(self, index)->task = SCRIPT_ANY_TASK;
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

void shorten_failure(walker *walk, dice *source, uint64_t patience)
{
    GArray *shortest = g_array_new(FALSE, FALSE, sizeof(script_line));
    script_from_journal(shortest, walk);
    GArray *current = g_array_copy(shortest);
    const editor draft = {walk, source, g_array_copy(shortest)};
    effort *spending = walk->effort;
    uint64_t deadline = spending->work + patience;
    while (spending->work++ < deadline && !effort_spent(spending)) {
        copy_lines(draft.lines, current);
        edit(&draft);
        if (!script_fails(draft.lines, walk)) {
            continue;
        }
        const guint length = walk->journal->len;
        if (length <= current->len ||
            (length <= shortest->len + DETOUR && dice_one_in(source, 2))) {
            script_from_journal(current, walk);
        }
        if (length < shortest->len) {
            copy_lines(shortest, current);
            spending->report.operations = length;
            deadline = spending->work + patience;
        }
    }
    script_fails(shortest, walk);
    g_array_unref(shortest);
    g_array_unref(current);
    g_array_unref(draft.lines);
}

/* Adding rows and runs to the program. See master.h. */
#include "repair/master/state.h"

#include <string.h>

enum { FIRST_PATIENCE = 20 }; /* how many solutions a run may sit out before it is dropped */

static void clear_column(gpointer column) { g_free(((column_entry *)column)->run); }

oracle_master *oracle_master_new(const oracle_layout *layout)
{
    oracle_master *self = g_new(oracle_master, 1);
    *self = (oracle_master){.layout = layout,
                            .outside = oracle_glpk_enter(),
                            .rows = g_array_new(FALSE, FALSE, sizeof(row_entry)),
                            .columns = g_array_new(FALSE, FALSE, sizeof(column_entry)),
                            .indices = g_array_new(FALSE, TRUE, sizeof(int)),
                            .values = g_array_new(FALSE, TRUE, sizeof(double)),
                            .patience = FIRST_PATIENCE};
    self->program = glp_create_prob();
    g_array_set_clear_func(self->columns, clear_column);
    return self;
}

void oracle_master_free(oracle_master *master)
{
    glp_delete_prob(master->program);
    oracle_glpk_leave(master->outside);
    g_array_unref(master->rows);
    g_array_unref(master->columns);
    g_array_unref(master->indices);
    g_array_unref(master->values);
    g_free(master);
}

static void write_entries(oracle_master *self, int number,
                          void (*write)(glp_prob *, int, int, const int *, const double *))
{
    write(self->program, number, (int)self->indices->len - 1, &g_array_index(self->indices, int, 0),
          &g_array_index(self->values, double, 0));
}

static void add_column(oracle_master *self, oracle_run *run, size_t cost)
{
    const column_entry column = {run, self->solutions};
    g_array_append_val(self->columns, column);
    const int number = glp_add_cols(self->program, 1);
    glp_set_col_bnds(self->program, number, GLP_LO, 0, 0);
    glp_set_obj_coef(self->program, number, (double)cost);
    write_entries(self, number, glp_set_mat_col);
}

bool oracle_master_add_run(oracle_master *master, oracle_run *run)
{
    for (int number = 1; number <= (int)master->columns->len; number++) {
        const oracle_run *known = column_at(master, number)->run;
        if (known != NULL && known->first == run->first && known->stop == run->stop &&
            known->count == run->count &&
            memcmp(known->slots, run->slots, run->count * sizeof *run->slots) == 0) {
            g_free(run);
            return false;
        }
    }
    begin_entries(master);
    for (int number = 1; number <= (int)master->rows->len; number++) {
        add_entry(master, number,
                  oracle_row_coefficient(master->layout, &row_at(master, number)->row, run));
    }
    add_column(master, run, run->stop - run->first);
    return true;
}

static void set_bounds(oracle_master *self, int number, int64_t least, int64_t most)
{
    row_entry *entry = row_at(self, number);
    entry->row.least = least;
    entry->row.most = most;
    const int one_sided = most == ORACLE_UNBOUNDED ? GLP_LO : GLP_UP;
    const int sides = (least != -ORACLE_UNBOUNDED) + (most != ORACLE_UNBOUNDED);
    const int types[] = {GLP_FR, one_sided, least == most ? GLP_FX : GLP_DB};
    glp_set_row_bnds(self->program, number, types[sides], (double)least, (double)most);
    self->rows_changed = true;
}

/* The number of the row that has the same sum, or 0. */
static int find_row(const oracle_master *self, const oracle_constraint *row)
{
    int number = (int)self->rows->len;
    for (; number > 0; number--) {
        const oracle_constraint *known = &row_at(self, number)->row;
        if (known->kind == row->kind && known->subject == row->subject &&
            known->span.from == row->span.from && known->span.to == row->span.to) {
            break;
        }
    }
    return number;
}

static void add_row(oracle_master *self, const oracle_constraint *row, bool assumed)
{
    const row_entry entry = {*row, assumed, self->solutions};
    g_array_append_val(self->rows, entry);
    const int number = glp_add_rows(self->program, 1);
    set_bounds(self, number, row->least, row->most);
    begin_entries(self);
    for (int column = 1; column <= (int)self->columns->len; column++) {
        const oracle_run *run = column_at(self, column)->run;
        add_entry(self, column, run != NULL ? oracle_row_coefficient(self->layout, row, run) : 0);
    }
    write_entries(self, number, glp_set_mat_row);
    const size_t penalty = MIN(self->layout->moves.at_most, self->layout->movable_count) + 1;
    for (int sign = -1; sign <= 1; sign += 2) {
        if (assumed || (sign > 0 && row->kind == ORACLE_ROW_ROOM)) {
            begin_entries(self);
            add_entry(self, number, sign);
            add_column(self, NULL, penalty);
        }
    }
}

bool oracle_master_add_row(oracle_master *master, const oracle_constraint *row)
{
    const bool unknown = find_row(master, row) == 0;
    if (unknown) {
        add_row(master, row, false);
    }
    return unknown;
}

void oracle_master_assume(oracle_master *master, const GArray *rows)
{
    for (int number = 1; number <= (int)master->rows->len; number++) {
        if (row_at(master, number)->assumed) {
            set_bounds(master, number, -ORACLE_UNBOUNDED, ORACLE_UNBOUNDED);
        }
    }
    for (size_t index = 0; index < rows->len; index++) {
        const oracle_constraint *row = &g_array_index(rows, oracle_constraint, index);
        const int number = find_row(master, row);
        if (number == 0) {
            add_row(master, row, true);
        } else {
            const oracle_constraint known = row_at(master, number)->row;
            set_bounds(master, number, MAX(known.least, row->least), MIN(known.most, row->most));
        }
    }
}

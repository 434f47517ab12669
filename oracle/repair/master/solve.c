/* Solving the program, and keeping it small. See master.h. */
#include "repair/master/state.h"

#include <math.h>

static const double NEGLIGIBLE = 1e-7; /* as a weight */
static const double HIGHEST_PENALTY = 1e7;

static bool breaks_row(const oracle_master *self, int number)
{
    return column_at(self, number)->run == NULL &&
           glp_get_col_prim(self->program, number) > NEGLIGIBLE;
}

bool oracle_master_cheats(const oracle_master *master)
{
    bool cheats = false;
    for (int number = 1; number <= (int)master->columns->len; number++) {
        cheats = cheats || breaks_row(master, number);
    }
    return cheats;
}

bool oracle_master_raise_penalties(oracle_master *master)
{
    bool raised = false;
    for (int number = 1; number <= (int)master->columns->len; number++) {
        const double penalty = glp_get_obj_coef(master->program, number);
        if (breaks_row(master, number) && penalty < HIGHEST_PENALTY) {
            glp_set_obj_coef(master->program, number, 4 * penalty);
            raised = true;
        }
    }
    return raised;
}

static void drop_listed(oracle_master *self, GArray *entries,
                        void (*drop)(glp_prob *, int, const int *))
{
    const int *numbers = &g_array_index(self->indices, int, 0);
    const int count = (int)self->indices->len - 1;
    if (count > 0) {
        drop(self->program, count, numbers);
    }
    for (int index = count; index > 0; index--) {
        g_array_remove_index(entries, (guint)numbers[index] - 1);
    }
}

/* Drops what has long been idle. Patience grows, so that nothing comes and goes for ever. */
static void forget(oracle_master *self)
{
    begin_entries(self);
    for (int number = 1; number <= (int)self->rows->len; number++) {
        const row_entry *entry = row_at(self, number);
        add_entry(self, number,
                  entry->used + 2 * self->patience < self->solutions &&
                      glp_get_row_stat(self->program, number) == GLP_BS &&
                      (!entry->assumed || glp_get_row_type(self->program, number) == GLP_FR));
    }
    drop_listed(self, self->rows, glp_del_rows);
    begin_entries(self);
    for (int number = 1; number <= (int)self->columns->len; number++) {
        const column_entry *entry = column_at(self, number);
        add_entry(self, number,
                  entry->run != NULL ? entry->used + self->patience < self->solutions
                                     : glp_get_mat_col(self->program, number, NULL, NULL) == 0);
    }
    drop_listed(self, self->columns, glp_del_cols);
    self->patience += self->solutions % 50 == 0;
}

static bool run_simplex(oracle_master *self, oracle_deadline deadline)
{
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = self->rows_changed ? GLP_DUALP : GLP_PRIMAL;
    settings.tm_lim = (int)CLAMP((deadline.microseconds - g_get_monotonic_time()) / 1000, 1, 60000);
    settings.it_lim = 20 * (int)(self->rows->len + self->columns->len) + 1000;
    self->rows_changed = false;
    return glp_simplex(self->program, &settings) == 0 && glp_get_status(self->program) == GLP_OPT;
}

bool oracle_master_solve(oracle_master *master, oracle_deadline deadline, double *moves,
                         GArray *shares, GArray *prices)
{
    if (++master->solutions % 10 == 0) {
        forget(master);
    }
    if (!run_simplex(master, deadline)) {
        glp_std_basis(master->program);
        if (!run_simplex(master, deadline)) {
            return false;
        }
    }
    *moves = glp_get_obj_val(master->program);
    g_array_set_size(shares, 0);
    for (int number = 1; number <= (int)master->columns->len; number++) {
        column_entry *entry = column_at(master, number);
        if (glp_get_col_stat(master->program, number) == GLP_BS) {
            const oracle_share share = {entry->run, glp_get_col_prim(master->program, number)};
            g_array_append_vals(shares, &share, share.run != NULL && share.weight > NEGLIGIBLE);
            entry->used = master->solutions;
        }
    }
    /* No sum of prices can then overflow. */
    const double dearest = 0x1p61 / master->rows->len;
    g_array_set_size(prices, 0);
    for (int number = 1; number <= (int)master->rows->len; number++) {
        row_entry *entry = row_at(master, number);
        const double dual = glp_get_row_dual(master->program, number) * ORACLE_MOVE_PRICE;
        const oracle_priced_row priced = {entry->row, fabs(dual) < dearest ? llround(dual) : 0};
        if ((priced.price > 0 && entry->row.least != -ORACLE_UNBOUNDED) ||
            (priced.price < 0 && entry->row.most != ORACLE_UNBOUNDED)) {
            g_array_append_val(prices, priced);
            entry->used = master->solutions;
        }
    }
    return true;
}

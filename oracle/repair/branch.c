/* The search through branches, lowest bound first. See branch.h. */
#include "repair/branch.h"

#include "repair/master/master.h"
#include "repair/plan.h"

enum { MOST_NEW_RUNS = 30 }; /* from one set of prices */

/* The repairs that obey some rows. Each repair that beats the best lies in an open branch. */
typedef struct branch {
    GArray *assumed; /* of oracle_constraint */
    size_t at_least;
} branch;

typedef struct search {
    oracle_layout *layout;
    oracle_deadline deadline;
    oracle_master *master;
    GArray *open;            /* of branch */
    GArray *shares, *prices; /* the program's last solution */
} search;

static bool add_broken_rows(search *self)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(oracle_constraint));
    oracle_rows_broken(self->layout, self->shares, rows);
    bool added = false;
    for (size_t index = 0; index < rows->len; index++) {
        added |=
            oracle_master_add_row(self->master, &g_array_index(rows, oracle_constraint, index));
    }
    g_array_unref(rows);
    return added;
}

static gint best_first(gconstpointer left, gconstpointer right)
{
    return ORACLE_COMPARE(((const oracle_bargain *)right)->merit,
                          ((const oracle_bargain *)left)->merit);
}

/* Raises the branch's bound, and returns whether the program has gained a run. */
static bool add_bargains(search *self, branch *current)
{
    GArray *bargains = g_array_new(FALSE, FALSE, sizeof(oracle_bargain));
    const size_t bound = oracle_price(self->layout, self->prices, bargains);
    current->at_least = MAX(current->at_least, bound);
    g_array_sort(bargains, best_first);
    size_t added = 0;
    for (size_t index = 0; index < bargains->len; index++) {
        oracle_run *run = g_array_index(bargains, oracle_bargain, index).run;
        if (added < MOST_NEW_RUNS) {
            added += oracle_master_add_run(self->master, run);
        } else {
            g_free(run);
        }
    }
    g_array_unref(bargains);
    return added > 0;
}

/* Adds runs and rows until the branch's bound can rise no more. False if it has to give up. */
static bool tighten(search *self, branch *current)
{
    oracle_master_assume(self->master, current->assumed);
    for (bool more = true; more && current->at_least < oracle_layout_cutoff(self->layout);) {
        double moves = 0;
        if (oracle_deadline_passed(self->deadline) ||
            !oracle_master_solve(self->master, self->deadline, &moves, self->shares,
                                 self->prices)) {
            return false;
        }
        const bool may_rise = moves > (double)current->at_least + 1e-4;
        more = (may_rise && add_bargains(self, current)) || add_broken_rows(self);
        if (more) {
            continue;
        }
        oracle_plan_round(self->layout, self->shares);
        more = current->at_least < oracle_layout_cutoff(self->layout) &&
               oracle_master_cheats(self->master);
        if (more && !oracle_master_raise_penalties(self->master)) {
            return false;
        }
    }
    return true;
}

static void open_branch(search *self, const branch *parent, oracle_constraint assumed)
{
    const branch child = {g_array_copy(parent->assumed), parent->at_least};
    g_array_append_val(child.assumed, assumed);
    g_array_append_val(self->open, child);
}

static bool split(search *self, const branch *current)
{
    /* A slot that no task takes would let a branch be met without changing anything. */
    if (current->assumed->len == 0) {
        open_branch(self, current,
                    (oracle_constraint){ORACLE_ROW_GAIN,
                                        {-ORACLE_TIME_MAX, ORACLE_TIME_MAX},
                                        ORACLE_ALL_PROCESSORS,
                                        -ORACLE_UNBOUNDED,
                                        (int64_t)self->layout->homeless_count});
        return true;
    }
    oracle_constraint halves[2];
    if (!oracle_rows_split(self->layout, self->shares, halves)) {
        return false;
    }
    open_branch(self, current, halves[1]);
    open_branch(self, current, halves[0]);
    return true;
}

/* Of the branches with the lowest bound, the newest, so that the search dives for a repair. */
static guint lowest_branch(const search *self)
{
    guint lowest = 0;
    for (guint index = 1; index < self->open->len; index++) {
        if (g_array_index(self->open, branch, index).at_least <=
            g_array_index(self->open, branch, lowest).at_least) {
            lowest = index;
        }
    }
    return lowest;
}

static void explore(search *self)
{
    oracle_layout *layout = self->layout;
    const branch root = {g_array_new(FALSE, FALSE, sizeof(oracle_constraint)),
                         layout->moves.at_least};
    g_array_append_val(self->open, root);
    size_t given_up = SIZE_MAX; /* the lowest bound of a branch that was left open */
    while (self->open->len > 0) {
        const guint index = lowest_branch(self);
        branch current = g_array_index(self->open, branch, index);
        g_array_remove_index(self->open, index);
        if (current.at_least < oracle_layout_cutoff(layout) &&
            (!tighten(self, &current) ||
             (current.at_least < oracle_layout_cutoff(layout) && !split(self, &current)))) {
            given_up = MIN(given_up, current.at_least);
        }
        g_array_unref(current.assumed);
    }
    layout->moves.at_least = MIN(given_up, oracle_layout_cutoff(layout));
}

void oracle_branch_and_price(oracle_layout *layout, const GArray *reach, oracle_deadline deadline)
{
    search self = {layout,
                   deadline,
                   oracle_master_new(layout),
                   g_array_new(FALSE, FALSE, sizeof(branch)),
                   g_array_new(FALSE, FALSE, sizeof(oracle_share)),
                   g_array_new(FALSE, FALSE, sizeof(oracle_priced_row))};
    for (size_t hops = 0;
         hops < MIN(reach->len, oracle_layout_cutoff(layout)) && !oracle_deadline_passed(deadline);
         hops++) {
        const oracle_constraint row =
            oracle_room_row(layout, g_array_index(reach, oracle_span, hops));
        oracle_master_add_row(self.master, &row);
    }
    explore(&self);
    g_array_unref(self.prices);
    g_array_unref(self.shares);
    g_array_unref(self.open);
    oracle_master_free(self.master);
}

#include "search.h"

#include "check.h"
#include "pricing.h"
#include "rounding.h"

enum {
    STEPS_PER_SEAT = 600, /* beyond the caller's: enough to price the board some sixty times */
    SPARE_TASKS = 16,     /* that a run may lift, since a tight limit makes the pricing miss some */
    ROWS_PER_THINNING = 48,
    CHECKS_PER_ROUNDING = 3,
    MOST_SEEDED_MOVES = 64
};

typedef struct search {
    auto_model model;
    auto_best *best;
    size_t most_moves;
    size_t thin_at; /* so many rows call for thinning */
} search;

static size_t most_useful(const search *self)
{
    return self->best->moves <= self->most_moves ? self->best->moves - 1 : self->most_moves;
}

/* Could a plan that costs this much, or more, be of use? */
static bool is_promising(const search *self, auto_fraction cost)
{
    return self->best->moves > 1 &&
           cost < (auto_fraction)most_useful(self) * AUTO_ONE + AUTO_ONE / 4;
}

static bool can_go_on(const search *self)
{
    const auto_scratch *scratch = self->model.board->scratch;
    return !self->model.is_stuck && !scratch->out_of_memory && scratch->steps_left > 0;
}

/* Adds rows and runs until none is missing. Returns whether the solution then is promising. */
static bool relax(search *self)
{
    auto_model *model = &self->model;
    auto_fraction bound = 0;
    for (size_t checks = 0; can_go_on(self) && is_promising(self, bound);) {
        if (!reslot_auto_solve_lp(&model->lp)) {
            model->is_stuck = true;
            return false;
        }
        const auto_fraction cost = model->lp.cost;
        if (model->rows.count > self->thin_at) {
            reslot_auto_thin_rows(model);
            self->thin_at = model->rows.count + ROWS_PER_THINNING;
        }
        const bool has_new_rows =
            is_promising(self, cost) && reslot_auto_check_solution(model, self->best);
        if (has_new_rows ? ++checks % CHECKS_PER_ROUNDING == 0 : is_promising(self, cost)) {
            reslot_auto_round(model, self->best);
        }
        if (!has_new_rows && can_go_on(self) && is_promising(self, bound) &&
            !reslot_auto_add_cheap_runs(model, most_useful(self) + SPARE_TASKS, &bound)) {
            return is_promising(self, cost);
        }
    }
    return false;
}

static bool is_fractional(auto_fraction weight)
{
    return AUTO_TRACE <= weight && weight <= AUTO_ONE - AUTO_TRACE;
}

static auto_fraction weight_lifting(const auto_model *model, size_t seat)
{
    auto_fraction weight = 0;
    for (size_t index = 0; index < model->runs.count; index++) {
        const auto_run *run = &auto_runs(model)[index];
        weight +=
            run->first <= seat && seat < run->stop ? auto_lp_columns(&model->lp)[index].weight : 0;
    }
    auto_spend(model->board->scratch, model->runs.count / 8);
    return weight;
}

/* A choice that is in force can still be in part, since a row may fall short. */
static bool is_open(const auto_model *model, auto_row_kind kind, size_t subject)
{
    return !reslot_auto_has_row(model, (auto_row){kind, false, subject, {0, 0}}) &&
           !reslot_auto_has_row(model, (auto_row){kind, true, subject, {0, 0}});
}

/* The heaviest seat that is lifted in part, or else the heaviest run that is used in part. */
static bool choose(const auto_model *model, auto_row *choice)
{
    auto_fraction heaviest = 0;
    for (size_t index = 0; index < model->runs.count; index++) {
        const auto_run *run = &auto_runs(model)[index];
        const auto_fraction weight = auto_lp_columns(&model->lp)[index].weight;
        if (!is_fractional(weight)) {
            continue;
        }
        if (weight > heaviest && is_open(model, AUTO_RUN_ROW, index)) {
            heaviest = weight;
            *choice = (auto_row){.kind = AUTO_RUN_ROW, .subject = index};
        }
        const size_t ends[] = {run->first, run->stop - 1};
        for (size_t end = 0; run->first < run->stop && end < 2; end++) {
            const auto_fraction lifted = weight_lifting(model, ends[end]);
            if (is_fractional(lifted) && AUTO_ONE + lifted > heaviest &&
                is_open(model, AUTO_SEAT_ROW, ends[end])) {
                heaviest = AUTO_ONE + lifted;
                *choice = (auto_row){.kind = AUTO_SEAT_ROW, .subject = ends[end]};
            }
        }
    }
    return heaviest > 0;
}

/* Each level keeps a row, so the model's limit on rows bounds the recursion. */
static void branch(search *self)
{
    auto_row choice;
    if (!relax(self) || !choose(&self->model, &choice)) {
        return;
    }
    const auto_fraction cost = self->model.lp.cost;
    for (int side = 0; side < 2 && can_go_on(self) && is_promising(self, cost); side++) {
        choice.is_upper_bound = side;
        if (reslot_auto_add_row(&self->model, choice)) {
            branch(self);
        }
        reslot_auto_drop_row(&self->model, choice);
    }
}

/* Starts with what the chains have shown: the times that they reach, and their links as runs. */
static void seed(search *self, const auto_chains *chains)
{
    auto_model *model = &self->model;
    const auto_board *board = model->board;
    const auto_range all = auto_hull(board->pieces[0], board->pieces[board->piece_count - 1]);
    const auto_link *const limit = auto_links(chains) + chains->links.count;
    for (const auto_link *link = auto_links(chains);
         link < limit && link->moves <= self->most_moves && link->moves <= MOST_SEEDED_MOVES;
         link++) {
        if (link + 1 == limit || link[1].moves > link->moves) {
            reslot_auto_add_row(model, (auto_row){.span = auto_overlap(link->reached, all)});
        }
        const size_t seat = link->entry ? reslot_auto_seat_at(board, auto_home_of(link->entry)) : 0;
        if (link->entry && board->seats[seat].id == link->entry->id &&
            !board->seats[seat].job.is_fixed) {
            reslot_time *slot = auto_extend(board->scratch, &model->slots);
            if (slot) {
                *slot = link->entry->slot;
                reslot_auto_add_run(model,
                                    (auto_run){seat, seat + 1, model->slots.count - 1, 1, false});
            }
        }
    }
    reslot_auto_add_row(model, (auto_row){.span = all});
}

void reslot_auto_search(const auto_chains *chains, auto_scratch *scratch, size_t most_moves,
                        size_t most_tasks, auto_best *best)
{
    const auto_block *mark = scratch->newest;
    auto_board board;
    if (reslot_auto_load_board(&board, chains, scratch, most_moves, most_tasks)) {
        scratch->steps_left += STEPS_PER_SEAT * board.count;
        /* Falling short must cost more than any plan of use. Much more only slows the pricing. */
        const int32_t penalty = (int32_t)((most_moves + 1) * 5 / 4);
        search self = {reslot_auto_new_model(&board, penalty), best, most_moves, ROWS_PER_THINNING};
        seed(&self, chains);
        branch(&self);
        reslot_auto_clear_model(&self.model);
    }
    reslot_auto_rewind(scratch, mark);
}

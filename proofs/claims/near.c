/* Near's properties, on one and several processors. */
#include "proofs/sweep/sweep.h"

/* A grid is {tasks, processors, ticks, horizon, least window, most window}. */
static const sweep plan = {
    .check = lemma_check_near,
    .kind = GRID_ORDERED_INSERT_STATES,
    .draw = lemma_state_draw,
    .scopes =
        {
            [CLAIM_TINY] = {{{3, 1, 2, 3, 0, 0}, {3, 2, 2, 2, 0, 0}}, 40, 10},
            [CLAIM_STANDARD] =
                {{{5, 1, 2, 5, 0, 0}, {4, 1, 3, 4, 0, 0}, {4, 2, 2, 3, 0, 0}, {5, 3, 2, 2, 0, 0}},
                 100000,
                 40},
            [CLAIM_THOROUGH] =
                {{{5, 1, 3, 5, 0, 0}, {5, 1, 2, 6, 0, 0}, {5, 2, 2, 3, 0, 0}, {5, 3, 3, 2, 0, 0}},
                 3000000,
                 100},
        },
};

static void check(const claim_run *run, claim_finding *finding) { sweep_run(&plan, run, finding); }

const claim claim_near = {
    .name = "near",
    .source = "Near's properties",
    .statement =
        "From a feasible insert state with slots in order, Near builds an ordered solution in "
        "which the new task starts between the old starts of its two neighbours. This extends "
        "to several processors.",
    .recorded = CLAIM_HOLDS,
    .theorem = "near_properties",
    .splits = true,
    .check = check,
};

/* Leftmost's properties, and Rightmost's by symmetry, on one and several processors. */
#include "proofs/sweep/sweep.h"

/* A grid is {tasks, processors, ticks, horizon, least window, most window}. */
static const sweep plan = {
    .check = lemma_check_leftmost,
    .kind = GRID_ORDERED_SOLUTIONS,
    .draw = lemma_state_draw_solved,
    .scopes =
        {
            [CLAIM_TINY] = {{{3, 1, 2, 3, 0, 0}, {3, 2, 2, 2, 0, 0}}, 40, 10},
            [CLAIM_STANDARD] =
                {{{5, 1, 3, 5, 0, 0}, {4, 1, 2, 6, 0, 0}, {5, 2, 2, 3, 0, 0}, {5, 3, 3, 2, 0, 0}},
                 100000,
                 40},
            [CLAIM_THOROUGH] =
                {{{5, 1, 3, 6, 0, 0}, {6, 1, 2, 7, 0, 0}, {5, 2, 2, 4, 0, 0}, {6, 3, 2, 2, 0, 0}},
                 3000000,
                 100},
        },
};

static void check(const claim_run *run, claim_finding *finding) { sweep_run(&plan, run, finding); }

const claim claim_leftmost = {
    .name = "leftmost",
    .source = "Leftmost's properties",
    .statement =
        "Giving each task in window order its earliest free slot solves any feasible ordered "
        "instance, and no ordered solution has any task earlier. The same goes for Rightmost, "
        "and for several processors.",
    .recorded = CLAIM_HOLDS,
    .theorem = "leftmost_properties",
    .splits = true,
    .check = check,
};

/* The Ordering theorem, with its remark on several processors. */
#include "proofs/sweep/sweep.h"

/* A grid is {tasks, processors, ticks, horizon, least window, most window}. */
static const sweep plan = {
    .check = lemma_check_ordering,
    .kind = GRID_SOLUTIONS,
    .draw = lemma_state_draw_solved,
    .scopes =
        {
            [CLAIM_TINY] = {{{3, 1, 2, 3, 0, 0}, {3, 2, 2, 2, 0, 0}}, 40, 10},
            [CLAIM_STANDARD] =
                {{{5, 1, 2, 5, 0, 0}, {4, 1, 3, 4, 0, 0}, {4, 2, 2, 3, 0, 0}, {5, 3, 2, 2, 0, 0}},
                 10000,
                 40},
            [CLAIM_THOROUGH] =
                {{{5, 1, 3, 5, 0, 0}, {5, 1, 2, 6, 0, 0}, {5, 2, 2, 3, 0, 0}, {5, 3, 3, 2, 0, 0}},
                 300000,
                 100},
        },
};

static void check(const claim_run *run, claim_finding *finding) { sweep_run(&plan, run, finding); }

const claim claim_ordering = {
    .name = "ordering",
    .source = "Ordering",
    .statement =
        "When windows are in order, any set of tasks may swap slots so that their slots are in "
        "order too. On several processors, the sorted slots can also be dealt round them in "
        "turn.",
    .recorded = CLAIM_HOLDS,
    .theorem = "ordering",
    .splits = true,
    .check = check,
};

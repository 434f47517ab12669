/* SmallWindow's lemma, apart from its running time, which fa.c covers. */
#include "proofs/sweep/sweep.h"

/* A grid is {tasks, processors, ticks, horizon, least window, most window}. */
static const sweep plan = {
    .check = lemma_check_small_window,
    .kind = GRID_INSERT_STATES,
    .draw = lemma_state_draw_equal,
    .scopes =
        {
            [CLAIM_TINY] = {{{4, 1, 2, 4, 1, 3}}, 60, 40},
            [CLAIM_STANDARD] = {{{5, 1, 2, 6, 1, 4}, {4, 1, 3, 6, 1, 4}, {7, 1, 1, 7, 1, 4}},
                                20000,
                                600},
            [CLAIM_THOROUGH] = {{{6, 1, 2, 7, 1, 4}, {5, 1, 3, 6, 1, 4}, {8, 1, 1, 9, 1, 4}},
                                600000,
                                2000},
        },
};

static void check(const claim_run *run, claim_finding *finding)
{
    sweep_run_bounded(&plan, run, finding);
}

const claim claim_small_window = {
    .name = "small-window",
    .source = "SmallWindow's properties",
    .statement =
        "With e = 2/m, if c < 7/e + 4, and m >= n or e <= eps, then SmallWindow solves a "
        "feasible insert state of slack eps in at most 2 floor(max(log_(1+eps/2)(14/eps^2), 0))"
        " + 17/e + 6 moves.",
    .recorded = CLAIM_HOLDS,
    .splits = true,
    .check = check,
};

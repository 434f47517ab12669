/* LargeWindow's lemma, apart from its running time, which fa.c covers. */
#include "proofs/sweep/sweep.h"

/* A grid is {tasks, processors, ticks, horizon, least window, most window}. */
static const sweep plan = {
    .check = lemma_check_large_window,
    .kind = GRID_INSERT_STATES,
    .draw = lemma_state_draw_wide,
    .scopes =
        {
            [CLAIM_TINY] = {{{2, 1, 2, 9, 7, 8}}, 60, 60},
            [CLAIM_STANDARD] = {{{3, 1, 2, 13, 7, 11}, {4, 1, 1, 14, 8, 12}}, 20000, 600},
            [CLAIM_THOROUGH] = {{{4, 1, 2, 13, 7, 11}, {4, 1, 1, 20, 8, 18}}, 600000, 2000},
        },
};

static void check(const claim_run *run, claim_finding *finding)
{
    sweep_run_bounded(&plan, run, finding);
}

const claim claim_large_window = {
    .name = "large-window",
    .source = "LargeWindow's properties",
    .statement =
        "With e = 2/m, if c >= 7/e + 4, and m >= n or e <= eps, then LargeWindow solves an "
        "insert state of slack eps in at most max(log_(1+eps/2)(28/eps), 0) + m + 1 moves.",
    .recorded = CLAIM_HOLDS,
    .splits = true,
    .check = check,
};

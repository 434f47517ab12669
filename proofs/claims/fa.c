/* FA's theorem: what it accepts, its moves and its running time. */
#include "proofs/fa_time.h"
#include "proofs/sweep/sweep.h"

/* A grid is {tasks, processors, ticks, horizon, least window, most window}. */
static const sweep plan = {
    .check = lemma_check_fa,
    .kind = GRID_INSERT_STATES,
    .draw = lemma_state_draw_equal,
    .scopes =
        {
            [CLAIM_TINY] = {{{4, 1, 2, 4, 1, 3}}, 60, 40},
            [CLAIM_STANDARD] = {{{5, 1, 2, 6, 1, 4}, {4, 1, 3, 6, 1, 4}, {7, 1, 1, 7, 1, 4}},
                                30000,
                                600},
            [CLAIM_THOROUGH] = {{{6, 1, 2, 7, 1, 4}, {5, 1, 3, 6, 1, 4}, {8, 1, 1, 9, 1, 4}},
                                1000000,
                                2000},
        },
};

static void check(const claim_run *run, claim_finding *finding)
{
    sweep_run_bounded(&plan, run, finding);
    if (claim_owns(run, 0) && !claim_stopped(finding)) {
        fa_time_check(run->variant != NULL ? run->variant : &lemma_library, run, finding);
    }
}

const claim claim_fa = {
    .name = "fa",
    .source = "FA's properties",
    .statement =
        "With one window length and slack eps, FA accepts exactly the feasible insertions, in "
        "at most max(2 log_(1+eps/2)(14/eps^2) + 34/eps + 6, 14) moves and O((1/eps) log(1/eps)"
        " log n + log^2 n) time. A refusal or a deletion takes O(log n).",
    .recorded = CLAIM_HOLDS,
    .splits = true,
    .check = check,
};

/* Push's lemma, apart from its running time, which fa.c covers. */
#include "proofs/sweep/sweep.h"

/* A grid is {tasks, processors, ticks, horizon, least window, most window}. */
static const sweep plan = {
    .check = lemma_check_push,
    .kind = GRID_INSERT_STATES,
    .draw = lemma_state_draw_equal,
    .scopes =
        {
            [CLAIM_TINY] = {{{4, 1, 2, 4, 1, 3}}, 60, 40},
            [CLAIM_STANDARD] = {{{5, 1, 2, 6, 1, 4}, {4, 1, 3, 6, 1, 4}, {7, 1, 1, 7, 1, 4}},
                                10000,
                                600},
            [CLAIM_THOROUGH] = {{{6, 1, 2, 7, 1, 4}, {5, 1, 3, 6, 1, 4}, {8, 1, 1, 9, 1, 4}},
                                300000,
                                2000},
        },
};

static void check(const claim_run *run, claim_finding *finding)
{
    sweep_run_bounded(&plan, run, finding);
}

const claim claim_push = {
    .name = "push",
    .source = "Push's properties",
    .statement =
        "Under SmallWindow's conditions and within its bound, Push succeeds from any slot that "
        "lies in the insertion range, lies between the sorted neighbours, and leaves eps to "
        "spare on each side where it overlaps one.",
    .recorded = CLAIM_HOLDS,
    .splits = true,
    .check = check,
};

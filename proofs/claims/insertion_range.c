/* The Insertion Range lemma, with its remark on several processors. */
#include "proofs/sweep/sweep.h"

/* A grid is {tasks, processors, ticks, horizon, least window, most window}. */
static const sweep plan = {
    .check = lemma_check_insertion_range,
    .kind = GRID_INSERTIONS,
    .draw = lemma_state_draw_any,
    .scopes =
        {
            [CLAIM_TINY] = {{{3, 1, 2, 3, 0, 0}, {3, 2, 2, 2, 0, 0}}, 40, 10},
            [CLAIM_STANDARD] =
                {{{5, 1, 2, 5, 0, 0}, {5, 1, 3, 6, 1, 4}, {5, 2, 2, 3, 0, 0}, {6, 3, 2, 2, 0, 0}},
                 50000,
                 40},
            [CLAIM_THOROUGH] =
                {{{5, 1, 3, 5, 0, 0}, {6, 1, 3, 8, 1, 5}, {5, 2, 3, 3, 0, 0}, {6, 3, 2, 3, 0, 0}},
                 2000000,
                 100},
        },
};

static void check(const claim_run *run, claim_finding *finding) { sweep_run(&plan, run, finding); }

const claim claim_insertion_range = {
    .name = "insertion-range",
    .source = "Insertion Range",
    .statement =
        "A slot lies between istart and iend exactly when some ordered solution gives it to the"
        " new task. So the insertion is feasible exactly when that range holds a slot. This "
        "extends to several processors.",
    .recorded = CLAIM_HOLDS,
    .theorem = "insertion_range",
    .splits = true,
    .check = check,
};

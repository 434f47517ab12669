/* Jump's lemma, apart from its running time, which fa.c covers. */
#include "proofs/sweep/sweep.h"

enum { PLAIN_EXAMPLE_TASKS = 4 };

static void observe(const lemma_state *state, const lemma_outcome *outcome, claim_finding *finding)
{
    claim_count(finding, "first", outcome->jump_cases[1]);
    claim_count(finding, "second", outcome->jump_cases[2]);
    claim_count(finding, "third", outcome->jump_cases[3]);
    if (outcome->strays == 0) {
        return;
    }
    claim_count(finding, "strays", outcome->strays);
    if (state->count <= PLAIN_EXAMPLE_TASKS) {
        claim_note(finding,
                   "Property 4 speaks of moves only: a one-way Jump can put the new task behind U "
                   "(seen {strays} times). Push needs more, and gets it: that never happened when "
                   "no slot behind U belonged to a task ranked beyond the new one.");
        oracle_trace trace;
        lemma_state_trace(state, &trace);
        claim_evidence(finding, &trace, "fa", "%s, on the state that --out saves", outcome->stray);
        oracle_trace_clear(&trace);
    }
}

/* A grid is {tasks, processors, ticks, horizon, least window, most window}. */
static const sweep plan = {
    .check = lemma_check_jump,
    .kind = GRID_INSERT_STATES,
    .draw = lemma_state_draw_equal,
    .observe = observe,
    .scopes =
        {
            [CLAIM_TINY] = {{{4, 1, 2, 4, 1, 3}, {3, 1, 1, 6, 4, 4}}, 60, 40},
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
    claim_note(finding, "Properties 1, 2 and 3 had {first}, {second} and {third} of those calls.");
}

const claim claim_jump = {
    .name = "jump",
    .source = "Jump's properties",
    .statement =
        "Jump succeeds within m moves from a span of n + 1 when m >= n, and within jumps + m "
        "moves from a long window or from beside m pushed slots. Going one way, it moves no "
        "task to behind the starting span.",
    .recorded = CLAIM_HOLDS,
    .splits = true,
    .check = check,
};

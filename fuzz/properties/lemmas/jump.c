/*
 * Jump's lemma: properties 1, 2 and 4. Property 3 is in jump_one_way.c.
 *
 * Property 4 says that a one-way Jump moves no task to behind U. Push needs the same of the task
 * being placed, which takes one more hypothesis: no slot behind U belongs to a task that ranks
 * beyond that one. Push always meets it. A call that does not, and strays, is only counted.
 */
#include "fuzz/properties/lemmas/jump.h"

#include "fuzz/properties/lemmas/bounds.h"

#include <inttypes.h>

static bool is_behind(const lemma_state *state, const jump_call *call, oracle_time slot)
{
    return call->direction == RESLOT_RIGHT ? slot < call->from.start
                                           : slot + state->length > call->from.end;
}

static void check_side(const fa_trial *trial, const jump_call *call)
{
    const lemma_state *state = trial->state;
    bool separated = true;
    for (size_t rank = 0; rank < state->count; rank++) {
        const oracle_time old_slot = state->places[rank].slot;
        const oracle_time new_slot = trial->solution[rank].slot;
        if (rank == state->inserted) {
            continue;
        }
        if ((rank > state->inserted) == (call->direction == RESLOT_RIGHT) &&
            is_behind(state, call, old_slot)) {
            separated = false;
        }
        if (new_slot != old_slot && is_behind(state, call, new_slot)) {
            lemma_fail(trial->outcome, "side", "%s moves a task to behind U", trial->call);
        }
    }
    if (is_behind(state, call, trial->solution[state->inserted].slot)) {
        trial->outcome->strays++;
        g_strlcpy(trial->outcome->stray, trial->call, sizeof trial->outcome->stray);
        if (separated) {
            lemma_fail(trial->outcome, "side", "%s puts the new task behind U", trial->call);
        }
    }
}

void lemma_try_jump(fa_trial *trial, const lemma_code *code, const jump_call *call)
{
    static const char *const directions[] = {
        [RESLOT_LEFT] = "left", [RESLOT_RIGHT] = "right", [RESLOT_BOTH] = "both ways"};
    const char *name = fa_trial_name(
        trial, "Jump %s from [%" PRId64 ", %" PRId64 "] with m = %zu and %zu jumps",
        directions[call->direction], call->from.start, call->from.end, call->block, call->jumps);
    const bool success = code->jump(&trial->insertion, &trial->insertion.task, call->block,
                                    call->from, call->direction, call->jumps);
    const bool solved = call->property != 0 ? fa_trial_demand(trial, success, call->bound, name)
                                            : fa_trial_settle(trial, success, name);
    trial->outcome->jump_cases[call->property]++;
    if (solved && call->direction != RESLOT_BOTH) {
        check_side(trial, call);
    }
}

static reslot_interval new_window(const lemma_state *state)
{
    return (reslot_interval){state->tasks[state->inserted].start,
                             state->tasks[state->inserted].end};
}

/* Property 1: m = n, one jump, and the shortest U allowed, at either end of the window. */
static void try_wide_span(fa_trial *trial, const lemma_code *code)
{
    const reslot_interval window = new_window(trial->state);
    const size_t count = trial->state->count;
    const oracle_time span = (oracle_time)(count + 1) * trial->state->length;
    if (window.end - window.start < span) {
        return;
    }
    for (reslot_direction direction = RESLOT_LEFT; direction <= RESLOT_BOTH; direction++) {
        jump_call call = {count, {window.start, window.start + span}, direction, 1, 1, count};
        lemma_try_jump(trial, code, &call);
        call.from = (reslot_interval){window.end - span, window.end};
        lemma_try_jump(trial, code, &call);
    }
}

/* Property 2, with the least m, d and jumps that it admits: 4d/eps = 4(c - 1)/((c - 3)eps - 6). */
static void try_both_ways(fa_trial *trial, const lemma_code *code, mpq_srcptr slack)
{
    const reslot_interval window = new_window(trial->state);
    const oracle_time span = window.end - window.start;
    const oracle_time length = trial->state->length;
    mpq_t spare;
    mpq_t term;
    mpq_inits(spare, term, NULL);
    mpq_set_si(spare, span - 3 * length, 1);
    mpq_mul(spare, spare, slack);
    mpq_set_si(term, 6 * length, 1);
    mpq_sub(spare, spare, term);
    if (mpq_sgn(spare) > 0) {
        mpq_set_si(term, 4 * (span - length), 1);
        mpq_div(term, term, spare);
        const size_t jumps = lemma_ceiling_log(slack, term) + 1;
        const size_t block = lemma_block_for(slack);
        lemma_try_jump(trial, code,
                       &(jump_call){block, window, RESLOT_BOTH, jumps, 2, jumps + block});
    }
    mpq_clears(spare, term, NULL);
}

/* Property 4 alone: one way, from spans between the whole window and its last slot. */
static void try_any_span(fa_trial *trial, const lemma_code *code)
{
    const reslot_interval window = new_window(trial->state);
    const size_t jumps = trial->state->count;
    for (oracle_time halves = 0; halves < 3; halves++) {
        const oracle_time cut = (window.end - window.start - trial->state->length) * halves / 2;
        const size_t block = (size_t)halves + 1;
        lemma_try_jump(
            trial, code,
            &(jump_call){block, {window.start + cut, window.end}, RESLOT_RIGHT, jumps, 0, 0});
        lemma_try_jump(
            trial, code,
            &(jump_call){block, {window.start, window.end - cut}, RESLOT_LEFT, jumps, 0, 0});
    }
}

void lemma_check_jump(const lemma_state *state, const lemma_code *code, lemma_outcome *outcome)
{
    mpq_t slack;
    mpq_init(slack);
    if (lemma_slack_without(state, state->inserted, slack, outcome)) {
        fa_trial trial;
        fa_trial_init(&trial, state, outcome);
        try_wide_span(&trial, code);
        try_both_ways(&trial, code, slack);
        lemma_check_one_way_jumps(&trial, code, slack);
        try_any_span(&trial, code);
        fa_trial_clear(&trial);
    }
    mpq_clear(slack);
}

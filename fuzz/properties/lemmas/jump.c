/*
 * Chooses the calls that test properties 1, 2 and 4 of Jump's lemma. Property 3 is in
 * jump_one_way.c.
 */
#include "fuzz/properties/lemmas/jump.h"

#include "fuzz/properties/lemmas/bounds.h"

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

#include "fuzz/properties/lemmas/bounds.h"

#include "oracle/bound.h"
#include "oracle/solve.h"

#include <string.h>

enum { AMPLE_SLACK = 28 };

bool lemma_limit_slack(const oracle_instance *instance, mpq_ptr slack, lemma_outcome *outcome)
{
    if (instance->count == 0) {
        return true;
    }
    mpq_t found;
    mpq_init(found);
    const bool decided = oracle_gamma(instance, NULL, found);
    mpz_sub(mpq_numref(found), mpq_numref(found), mpq_denref(found));
    if (decided && mpq_cmp(found, slack) < 0) {
        mpq_set(slack, found);
    }
    mpq_clear(found);
    return decided || lemma_unsure(outcome, "the slack");
}

bool lemma_slack_without(const lemma_state *state, size_t omitted, mpq_ptr slack,
                         lemma_outcome *outcome)
{
    oracle_task *others = g_memdup2(state->tasks, state->count * sizeof *others);
    memmove(others + omitted, others + omitted + 1, (state->count - omitted - 1) * sizeof *others);
    mpq_set_ui(slack, AMPLE_SLACK, 1);
    const oracle_instance instance = {others, state->count - 1, state->processors};
    const bool decided = lemma_limit_slack(&instance, slack, outcome);
    g_free(others);
    return decided;
}

size_t lemma_block_for(mpq_srcptr slack)
{
    mpz_t block;
    mpz_init(block);
    mpz_mul_ui(block, mpq_denref(slack), 2);
    mpz_cdiv_q(block, block, mpq_numref(slack));
    const size_t least = mpz_get_ui(block);
    mpz_clear(block);
    return least;
}

size_t lemma_least_block(const lemma_state *state, mpq_srcptr slack)
{
    return mpq_cmp_ui(slack, 2, state->count) <= 0 ? state->count : lemma_block_for(slack);
}

size_t lemma_next_block(size_t block, size_t least, size_t last)
{
    if (block == least || block == last) {
        return block + 1;
    }
    return MIN(2 * block, block < least ? MIN(least, last) : last);
}

size_t lemma_last_large_block(const lemma_state *state)
{
    const oracle_time beyond = state->tasks[0].end - state->tasks[0].start - 4 * state->length;
    return beyond > 0 ? (size_t)(2 * beyond / (7 * state->length)) : 0;
}

/* The size of floor(log_(1 + slack/2)(argument)). */
static uint64_t magnitude_of_floor(mpq_srcptr slack, mpq_srcptr argument)
{
    mpq_t base;
    mpq_t nothing;
    mpz_t result;
    mpq_inits(base, nothing, NULL);
    mpz_init(result);
    mpq_div_2exp(base, slack, 1);
    mpz_add(mpq_numref(base), mpq_numref(base), mpq_denref(base));
    oracle_floor_log(result, 1, base, argument, nothing);
    const uint64_t magnitude = mpz_get_ui(result);
    mpz_clear(result);
    mpq_clears(base, nothing, NULL);
    return magnitude;
}

uint64_t lemma_ceiling_log(mpq_srcptr slack, mpq_srcptr argument)
{
    if (mpq_cmp_ui(argument, 1, 1) <= 0) {
        return 0;
    }
    mpq_t inverse;
    mpq_init(inverse);
    mpq_inv(inverse, argument);
    const uint64_t ceiling = magnitude_of_floor(slack, inverse);
    mpq_clear(inverse);
    return ceiling;
}

uint64_t lemma_growth_steps(mpq_srcptr slack, uint32_t numerator, uint32_t power)
{
    if (mpq_sgn(slack) <= 0) {
        return ORACLE_UNBOUNDED;
    }
    mpq_t argument;
    mpq_init(argument);
    mpq_set_ui(argument, numerator, 1);
    for (uint32_t done = 0; done < power; done++) {
        mpq_div(argument, argument, slack);
    }
    const uint64_t steps = mpq_cmp_ui(argument, 1, 1) > 0 ? magnitude_of_floor(slack, argument) : 0;
    mpq_clear(argument);
    return steps;
}

uint64_t lemma_large_window_bound(uint64_t steps, size_t block)
{
    return steps == ORACLE_UNBOUNDED ? steps : steps + block + 1;
}

uint64_t lemma_small_window_bound(uint64_t steps, size_t block)
{
    return steps == ORACLE_UNBOUNDED ? steps : 2 * steps + 17 * block / 2 + 6;
}

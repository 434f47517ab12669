/*
 * Computes the slack of an insert state, and from it the block sizes and bounds in FA's lemmas. All
 * of it is exact arithmetic.
 */
#ifndef FUZZ_PROPERTIES_LEMMAS_BOUNDS_H
#define FUZZ_PROPERTIES_LEMMAS_BOUNDS_H

#include "fuzz/properties/lemmas/lemmas.h"

/*
 * Sets `slack` to that of all tasks but `omitted`, as the oracle finds it. It is capped at 28, past
 * which no bound changes. False, with the outcome unsure, when the oracle cannot decide.
 */
bool lemma_slack_without(const lemma_state *state, size_t omitted, mpq_ptr slack,
                         lemma_outcome *outcome);

/* Lowers `slack` to that of `instance` if that is less. False as above. */
bool lemma_limit_slack(const oracle_instance *instance, mpq_ptr slack, lemma_outcome *outcome);

/* The least m for which 2/m <= slack, which is positive. */
size_t lemma_block_for(mpq_srcptr slack);

/* The least m for which m >= n or 2/m <= slack. */
size_t lemma_least_block(const lemma_state *state, mpq_srcptr slack);

/* The greatest m for which c >= 7/e + 4, where e = 2/m. It is 0 if there is none. */
size_t lemma_last_large_block(const lemma_state *state);

/* The m to try after `block`: they double, but take in `least`, the one after it, and `last`. */
size_t lemma_next_block(size_t block, size_t least, size_t last);

/* ceil(max(log_(1 + slack/2)(argument), 0)) */
uint64_t lemma_ceiling_log(mpq_srcptr slack, mpq_srcptr argument);

/* floor(max(log_(1 + slack/2)(numerator / slack^power), 0)), or ORACLE_UNBOUNDED with no slack. */
uint64_t lemma_growth_steps(mpq_srcptr slack, uint32_t numerator, uint32_t power);

/* The moves allowed, given `steps` for 28/slack, and for 14/slack^2. */
uint64_t lemma_large_window_bound(uint64_t steps, size_t block);
uint64_t lemma_small_window_bound(uint64_t steps, size_t block);

#endif

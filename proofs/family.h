/*
 * Asks the oracle about one instance from the paper's constructions: how much slack it has, and how
 * many moves it forces.
 */
#ifndef PROOFS_FAMILY_H
#define PROOFS_FAMILY_H

#include "oracle/moves.h"
#include "proofs/claim.h"
#include "proofs/constructions/construction.h"

/* The variant of every claim about a family: ways to claim more than the paper does. */
typedef struct family_boast {
    uint64_t extra_moves;
    uint64_t extra_slack; /* in multiples of eps */
} family_boast;

typedef struct family_member {
    const claim_run *run;
    claim_finding *finding;
    family_boast boast;
    oracle_trace trace;
    char *command;    /* that generates the trace */
    mpq_t gamma;      /* as claimed */
    bool was_stopped; /* had the finding stopped before this member? */
} family_member;

/* Scopes are sized to stay far below this limit. Reaching it gives no verdict. */
extern const oracle_options family_patience;

/* False, with the finding undecided and nothing to clear, if the member cannot be built. */
bool family_member_init(family_member *member, const construction *family,
                        const construction_parameters *parameters, const claim_run *run,
                        claim_finding *finding);

/* Makes the member the evidence, if the finding stopped on it. */
void family_member_clear(family_member *member);

/* Gives the member as evidence for the verdict so far. `allocator` may be null. */
void family_exhibit(const family_member *member, const char *allocator);

typedef enum family_moment { FAMILY_BEFORE_INSERTIONS, FAMILY_AFTER_INSERTIONS } family_moment;

/* Is gamma as claimed at each such moment? Deletions can only raise it. */
oracle_truth family_keeps_slack(const family_member *member, family_moment moment);

/* The rest record a failure in the finding, and return false for one. */

bool family_expect_slack(const family_member *member, family_moment moment);

/*
 * A position is the instance just before a run of deletions, or at the end. Expects that the best
 * allocator makes exactly `moves` from each position to the next.
 */
bool family_expect_forced(const family_member *member, uint64_t moves);

/* For an insert state: expects valid loads and at least `least` moves. Sets the oracle's bounds. */
bool family_expect_costly(const family_member *member, uint64_t least, oracle_moves *fewest);

/*
 * For a small-slack family whose threshold is eps = 1/`inverse`: expects size * processors moves a
 * round at 1% and 99% of that, and none at 100%.
 */
void family_examine_threshold(const construction *family, construction_parameters parameters,
                              uint64_t inverse, const claim_run *run, claim_finding *finding);

/* Is the minimum at least `least`? `answer` and `bounds` are from the oracle. */
oracle_truth family_at_least(oracle_truth answer, oracle_moves bounds, uint64_t least);

static inline oracle_truth family_truth(bool fact) { return fact ? ORACLE_YES : ORACLE_NO; }

#endif

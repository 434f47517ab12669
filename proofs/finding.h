/*
 * What a check found: a verdict, the scope it covers, notes and evidence. Findings from the shards
 * of one claim merge into the finding of the whole.
 *
 * Text may name a tally in braces, as in "every instance of 5 tasks, {states} states". Tallies are
 * filled in after merging, so give each shard the same words and keep its numbers in tallies.
 */
#ifndef PROOFS_FINDING_H
#define PROOFS_FINDING_H

#include "oracle/trace.h"

#include <glib.h>

/* In rising order: of two verdicts on one claim, the later in this list stands. */
typedef enum claim_verdict {
    CLAIM_HOLDS,     /* within the scope */
    CLAIM_OPEN,      /* a conjecture that withstood the effort stated */
    CLAIM_ERRATUM,   /* the claim stands, and its printed proof or example does not */
    CLAIM_UNDECIDED, /* a limit or an error stopped the check */
    CLAIM_REFUTED
} claim_verdict;

const char *claim_verdict_name(claim_verdict verdict);

typedef enum claim_tally_kind { CLAIM_SUM, CLAIM_MOST, CLAIM_CLOSEST } claim_tally_kind;

typedef struct claim_tally {
    char *name;
    claim_tally_kind kind;
    uint64_t value;
    uint64_t bound; /* CLOSEST only */
} claim_tally;

/* Callers read the fields, and only the functions below write them. */
typedef struct claim_finding {
    bool concluded;
    claim_verdict verdict; /* UNDECIDED until concluded */
    char *scope;
    GPtrArray *notes; /* strings, no two alike */
    GArray *tallies;
    claim_verdict evidence_for; /* the verdict that stood when the evidence was given */
    char *evidence;             /* where it is: a corpus file, a command or a phrase; may be null */
    char *trace;                /* the evidence as the text of a trace; may be null */
    char *allocator;            /* the one to play the trace with; null if none takes it */
} claim_finding;

claim_finding *claim_finding_new(void);
void claim_finding_free(claim_finding *finding);

/* Gives a verdict. It never lowers an earlier one, so a check may end with CLAIM_HOLDS. */
void claim_conclude(claim_finding *finding, claim_verdict verdict);

/* Concludes, and notes why. */
void claim_because(claim_finding *finding, claim_verdict verdict, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/*
 * For a fact that the claim needs: NO refutes the claim and UNDECIDED leaves it so, each with a
 * note that quotes the fact. True for YES.
 */
bool claim_expect(claim_finding *finding, oracle_truth truth, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* True once the verdict is REFUTED or UNDECIDED, when a long check may as well stop. */
bool claim_stopped(const claim_finding *finding);

/* Says what was done. Nothing bounded or sampled is called proved. */
void claim_scope(claim_finding *finding, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds a sentence for the reader, such as what an erratum is. */
void claim_note(claim_finding *finding, const char *format, ...) G_GNUC_PRINTF(2, 3);

/*
 * Gives the evidence for the verdict so far: conclude first. `trace` and `allocator` may be null,
 * and are copied. Evidence for a later verdict wins; failing that, the shorter trace does.
 */
void claim_evidence(claim_finding *finding, const oracle_trace *trace, const char *allocator,
                    const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Reads the evidence back. False, with nothing to clear, if there is no trace. */
bool claim_evidence_trace(const claim_finding *finding, oracle_trace *trace);

/* Tallies: a sum, a maximum, and the nearest approach to a bound, which reads "18 of 20". */
void claim_count(claim_finding *finding, const char *tally, uint64_t amount);
void claim_most(claim_finding *finding, const char *tally, uint64_t value);
void claim_closest(claim_finding *finding, const char *tally, uint64_t value, uint64_t bound);

/* Adds to the tally of that name, in the way that its kind says. */
void claim_add_tally(claim_finding *finding, const claim_tally *tally);

/* Null if nothing was tallied under that name. */
const claim_tally *claim_tally_named(const claim_finding *finding, const char *tally);

/* `text` with the tallies filled in, for g_free. One that was never touched reads as 0. */
char *claim_fill(const claim_finding *finding, const char *text);

/* Adds a shard's finding to `whole`. */
void claim_merge(claim_finding *whole, const claim_finding *part);

#endif

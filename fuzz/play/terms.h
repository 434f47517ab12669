/*
 * What a user says of an allocator, beyond whom it is like: promises of its own, properties that it
 * lacks, optional statements that it takes, and the sizes that it is for. Each term has one key,
 * which is both an option of the command and a line in a corpus file's header.
 */
#ifndef FUZZ_PLAY_TERMS_H
#define FUZZ_PLAY_TERMS_H

#include "fuzz/play/extent.h"
#include "oracle/referee.h"

#include <glib.h>

/* A promise of one's own, laid over an allocator's. All zero changes nothing. */
typedef struct conjecture {
    bool limits_moves;
    uint64_t most_moves;
    oracle_ratio gamma;
} conjecture;

oracle_promise conjecture_apply(const conjecture *stated, oracle_promise promise);

/* Reads a gamma of at least 1. Returns null, or a static phrase that completes "'TEXT' ...". */
const char *conjecture_parse_gamma(const char *text, oracle_ratio *gamma);
char *conjecture_gamma_text(oracle_ratio gamma); /* for g_free */

/* The statements that an outside program is sent only if it is declared to take them. */
typedef enum optional_statement {
    TAKES_LOADS,
    TAKES_SCHEDULE,
    TAKES_NOW,
    TAKES_UPDATE,
    TAKES_PIN,
    TAKES_CLOSE,
    TAKES_GRID,
    TAKES_BUFFER,
    OPTIONAL_STATEMENTS
} optional_statement;

enum { TAKES_LIVE_BITS = (1 << OPTIONAL_STATEMENTS) - (1 << TAKES_NOW) };

/* All zero says nothing. */
typedef struct terms {
    conjecture conjecture;
    oracle_ratio most_ratio; /* of the moves made to the fewest possible */
    uint32_t skipped;        /* a bit for each oracle_property */
    uint32_t taken;          /* a bit for each optional_statement */
    uint32_t limited;        /* a bit for each dimension that `limits` holds */
    extent limits;
} terms;

static inline bool terms_skip(const terms *self, oracle_property property)
{
    return (self->skipped >> property & 1) != 0;
}

static inline bool terms_take(const terms *self, optional_statement statement)
{
    return (self->taken >> statement & 1) != 0;
}

/* The user's limit, or else the protocol's. */
static inline int64_t terms_limit(const terms *self, dimension which)
{
    return self->limited >> which & 1 ? self->limits.of[which] : dimension_rows[which].furthest;
}

static inline void terms_set_limit(terms *self, dimension which, int64_t limit)
{
    self->limited |= UINT32_C(1) << which;
    self->limits.of[which] = limit;
}

/* The keys before TERMS_JUDGED_KEYS bear on a verdict. The limits, which follow, steer the fuzzer.
 */
enum {
    TERMS_FIRST_KEYS = 2 /* those of format version 1 */,
    TERMS_JUDGED_KEYS = 5,
    TERMS_KEYS = TERMS_JUDGED_KEYS + DIMENSIONS
};
const char *terms_key(size_t key);

/* Sets one term. Returns null, or a static phrase that completes "'VALUE' ...". */
const char *terms_read(terms *self, size_t key, const char *value);

/* One term as terms_read takes it, for g_free. Null when it is not set. */
char *terms_text(const terms *self, size_t key);

/* Null, or a static sentence on terms that contradict each other. */
const char *terms_objection(const terms *self);

const char *optional_statement_name(optional_statement statement);

/* What a subject must take to be sent this verb. OPTIONAL_STATEMENTS if every subject takes it. */
optional_statement optional_statement_for(oracle_verb verb);

#endif

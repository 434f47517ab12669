/* What all the adversaries of one attack share: the subject, the dice, the tally and the limits. */
#ifndef FUZZ_ATTACK_EFFORT_H
#define FUZZ_ATTACK_EFFORT_H

#include "fuzz/attack/attack.h"
#include "fuzz/generate/dice.h"

typedef struct effort {
    subject *subject;
    attack_options options;
    dice source;
    attack_report report;
    uint64_t last_step; /* at which the present round must end */
    uint64_t solving;   /* the oracle's work, in operations that take about as long */
    uint64_t next_look; /* the step at which to ask about an interruption again */
    bool interrupted;
} effort;

/* Must the round end? Cheap enough for an inner loop. */
bool effort_spent(effort *self);

/* The user's limit on the subject, or else the protocol's. */
static inline int64_t effort_limit(const effort *self, dimension which)
{
    return terms_limit(&self->subject->terms, which);
}

/* Finds a multiple of `stride`, near 0, from which `span` ticks lie within the limits on time. */
bool effort_origin(const effort *self, oracle_time span, oracle_time stride, oracle_time *origin);

#endif

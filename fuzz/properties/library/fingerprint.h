/*
 * A fingerprint records what a caller can see of a schedule. Comparing two tells whether a call
 * changed it.
 */
#ifndef FUZZ_PROPERTIES_LIBRARY_FINGERPRINT_H
#define FUZZ_PROPERTIES_LIBRARY_FINGERPRINT_H

#include "oracle/trace.h"
#include "reslot.h"

/* Hashes of the tasks in walking order with the rules, and of the last moves. */
typedef struct fingerprint {
    uint64_t tasks, moves;
} fingerprint;

fingerprint fingerprint_of(const reslot *schedule);
bool fingerprint_equal(fingerprint one, fingerprint other);

/* Carries out any statement but a BEGIN. */
reslot_status fingerprint_perform(reslot *schedule, const oracle_statement *statement);

#endif

/* All that a caller can see of a schedule, for telling whether it has changed. */
#ifndef FUZZ_LIBRARY_PICTURE_H
#define FUZZ_LIBRARY_PICTURE_H

#include "oracle/trace.h"
#include "reslot.h"

/* Hashes of the tasks in walking order, and of the last moves. */
typedef struct picture {
    uint64_t tasks, moves;
} picture;

picture picture_of(const reslot *schedule);
bool picture_equal(picture one, picture other);

/* Carries out an INSERT, LOAD or DELETE. */
reslot_status picture_perform(reslot *schedule, const oracle_statement *statement);

#endif

/*
 * The dimensions in which a trace can be large. One extent says how far a trace goes in each, how
 * far a campaign has gone, or how far a user allows it to go.
 */
#ifndef FUZZ_PLAY_EXTENT_H
#define FUZZ_PLAY_EXTENT_H

#include "oracle/trace.h"

typedef enum dimension {
    DIMENSION_TASKS,      /* held at once */
    DIMENSION_OPERATIONS, /* in one episode */
    DIMENSION_PROCESSORS,
    DIMENSION_LENGTH,
    DIMENSION_WIDTH,    /* of a window */
    DIMENSION_LATEST,   /* time */
    DIMENSION_EARLIEST, /* time: the one dimension in which less is further */
    DIMENSION_NAME,     /* in bytes */
    DIMENSIONS
} dimension;

typedef struct extent {
    int64_t of[DIMENSIONS];
} extent;

typedef struct dimension_row {
    const char *option; /* that limits it, without the dashes */
    const char *field;  /* in JSON */
    const char *label;
    int64_t nearest, furthest; /* that the protocol allows */
    int64_t ordinary;          /* a failure that goes no further needs no remark */
} dimension_row;

extern const dimension_row dimension_rows[DIMENSIONS];

static inline bool dimension_exceeds(dimension which, int64_t value, int64_t limit)
{
    return which == DIMENSION_EARLIEST ? value < limit : value > limit;
}

/* The furthest limit that excludes this value. */
static inline int64_t dimension_short_of(dimension which, int64_t value)
{
    return which == DIMENSION_EARLIEST ? value + 1 : value - 1;
}

/* The extent of no statement at all. */
extent extent_of_nothing(void);

/* Widens the extent to take in a statement, which leaves this many tasks after so many steps. */
void extent_add(extent *self, const oracle_statement *statement, const oracle_names *names,
                uint64_t tasks, uint64_t operations);
void extent_merge(extent *self, const extent *other);

/* Counts a task as held from its insertion to its deletion, as if none were refused. */
extent extent_of_trace(const oracle_trace *trace);

#endif

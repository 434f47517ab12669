/* The rules of a live schedule that hold for all its tasks: the clock, closed times and spacing. */
#ifndef ORACLE_RULES_H
#define ORACLE_RULES_H

#include "oracle/trace.h"

#define ORACLE_NEVER (ORACLE_TIME_MAX + 1)

typedef struct oracle_span {
    oracle_time start, end;
} oracle_span;

/* Callers read the fields. */
typedef struct oracle_rules {
    oracle_time now; /* -ORACLE_TIME_MAX before the first `now` */
    oracle_time grid, buffer;
    oracle_span *closed; /* in order; none is empty, and no two touch */
    size_t closed_count;
} oracle_rules;

/* Rules that forbid nothing. oracle_rules_clear frees what they come to hold, and restores this. */
#define ORACLE_NO_RULES ((oracle_rules){.now = -ORACLE_TIME_MAX, .grid = 1})

static inline bool oracle_rules_are_void(const oracle_rules *rules)
{
    return rules->now == -ORACLE_TIME_MAX && rules->grid == 1 && rules->buffer == 0 &&
           rules->closed_count == 0;
}

oracle_rules oracle_rules_copy(const oracle_rules *rules);
void oracle_rules_clear(oracle_rules *rules);

/* Takes in a NOW, CLOSE, GRID or BUFFER, and ignores any other statement. */
void oracle_rules_follow(oracle_rules *rules, const oracle_statement *statement);

/* The first closed time that `span` overlaps, or null. */
const oracle_span *oracle_rules_closed_in(const oracle_rules *rules, oracle_span span);

/*
 * The first start from `from` on that is on the grid and keeps a task of this length out of closed
 * times, or ORACLE_NEVER. The clock has no part in it.
 */
oracle_time oracle_rules_next_start(const oracle_rules *rules, oracle_time from,
                                    oracle_time length);

#endif

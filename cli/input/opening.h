/* Opening hours, as --open gives them: 9:00-12:00,13:00-17:00, or Mon-Fri 9am-5pm,Sat 10-14. */
#ifndef CLI_INPUT_OPENING_H
#define CLI_INPUT_OPENING_H

#include "cli/input/notation/notation.h"

enum { OPENING_MOST_DAYS = 10000 };

typedef struct time_range {
    mpq_t start, end;
} time_range;

/* `hours` may be null. */
bool opening_names_days(const char *hours);

/*
 * The closed parts of `span`, in order, as an array of time_range that clears its elements. Clock
 * times hold for each day, in the zone of the answers. Null on failure.
 */
GArray *opening_closed_times(const char *hours, const notation *times, const time_range *span,
                             oracle_error *error);

#endif

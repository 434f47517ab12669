/* The steps of a playback, as JSON. */
#ifndef CLI_REPORT_STEPS_H
#define CLI_REPORT_STEPS_H

#include "cli/report/playback.h"

enum { STEP_MOST_MOVES = 5000 }; /* the rest are only counted */

/* Replaces the whole schedule with `tasks`, which this takes. */
json_t *step_of_state(uint32_t processors, json_t *tasks);

/* The operation that `source` has just played. `length` is that of a task that it updates. */
json_t *step_of_operation(report_playback *playback, const player *source,
                          const oracle_statement *statement, oracle_time length);

/* The state round `statement` alone, with a note that says so. `referee` may be null. */
json_t *step_of_surroundings(report_playback *playback, const oracle_referee *referee,
                             uint32_t processors, const oracle_statement *statement);

#endif

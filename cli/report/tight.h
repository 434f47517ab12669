/* Asks the oracle where a set of tasks is tightest, for the page to mark. */
#ifndef CLI_REPORT_TIGHT_H
#define CLI_REPORT_TIGHT_H

#include "cli/report/playback.h"

/* Adds "tight" and "why" to the step of an insertion that `referee` saw refused, if it can. */
void tight_explain_refusal(const report_playback *playback, json_t *step,
                           const oracle_referee *referee, uint32_t processors,
                           const oracle_statement *refused);

/* Adds "tight" alone, for any refused request of a live schedule. */
void tight_mark_obstacles(json_t *step, oracle_referee *referee, const oracle_statement *refused);

#endif

/* Asks the oracle where a set of tasks is tightest, for the page to mark. */
#ifndef CLI_REPORT_TIGHT_H
#define CLI_REPORT_TIGHT_H

#include "cli/report/playback.h"

/* Adds "tight" and "why" to the step of an insertion that `referee` saw refused, if it can. */
void tight_explain_refusal(const report_playback *playback, json_t *step,
                           const oracle_referee *referee, uint32_t processors,
                           const oracle_statement *refused);

#endif

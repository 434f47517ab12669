/* A whole run: the campaign, the measure of growth, and the triage of whatever either finds. */
#ifndef CLI_COMMANDS_FUZZ_STAGES_H
#define CLI_COMMANDS_FUZZ_STAGES_H

#include "cli/commands/fuzz/triage.h"

/* True, with `failure` set, if a promise is broken. A subject that is only slow gets fewer tasks.
 */
bool stages_run(const campaign_plan *whole, campaign_result *result, triage *failure);

#endif

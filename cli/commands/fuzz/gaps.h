/* What a campaign could have tried on its subject, and did not get to. */
#ifndef CLI_COMMANDS_FUZZ_GAPS_H
#define CLI_COMMANDS_FUZZ_GAPS_H

#include "cli/commands/fuzz/campaign.h"

/* Phrases that complete "It never reached ...". What the user has excluded is not among them. */
GPtrArray *gaps_of(const campaign_plan *plan, const campaign_result *result);

#endif

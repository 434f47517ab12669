/* What a campaign covered and what it never reached, for people and for programs. */
#ifndef CLI_COMMANDS_FUZZ_COVERAGE_H
#define CLI_COMMANDS_FUZZ_COVERAGE_H

#include "cli/commands/fuzz/campaign.h"

#include <jansson.h>

/* An object of labels and their phrases, in the order for reading. */
json_t *coverage_rows(const campaign_plan *plan, const campaign_result *result);

/* Those rows as lines, for g_free. */
char *coverage_text(const campaign_plan *plan, const campaign_result *result);

json_t *coverage_json(const campaign_plan *plan, const campaign_result *result);

/* A count as a number, and a time as a string, as in all our JSON. */
json_t *coverage_value_json(dimension which, int64_t value);

/* The steepest step of the growth, as a phrase for g_free. It needs two sizes. */
char *coverage_growth_text(const growth *timing);

#endif

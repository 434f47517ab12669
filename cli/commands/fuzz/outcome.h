/* Tells how a campaign ended: in words, as JSON or JUnit, or on a page. `found` is null for no
 * failure. */
#ifndef CLI_COMMANDS_FUZZ_OUTCOME_H
#define CLI_COMMANDS_FUZZ_OUTCOME_H

#include "cli/commands/fuzz/triage.h"
#include "cli/junit.h"

void outcome_say(const campaign_plan *plan, const campaign_result *result, const triage *found);
void outcome_print_json(const campaign_plan *plan, const campaign_result *result,
                        const triage *found);

void outcome_add_tests(const campaign_plan *plan, const campaign_result *result,
                       const triage *found, junit *suite);

/* Complains when it fails. */
bool outcome_save_page(const campaign_plan *plan, const campaign_result *result,
                       const triage *found, const char *path);

#endif

/* What `compare --fewest-moves` adds to the output. */
#ifndef CLI_COMMANDS_COMPARE_FEWEST_H
#define CLI_COMMANDS_COMPARE_FEWEST_H

#include "cli/commands/compare/trial.h"

#include <jansson.h>

void cli_fewest_add_json(const oracle_move_tally *tally, json_t *line);

/* A table with a row for each cli_trial that was played. */
void cli_fewest_print(const GArray *trials);

#endif

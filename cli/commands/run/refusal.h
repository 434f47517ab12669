/* Why a request was refused, with the tasks in its way where the referee can name them. */
#ifndef CLI_COMMANDS_RUN_REFUSAL_H
#define CLI_COMMANDS_RUN_REFUSAL_H

#include "cli/commands/run/replies.h"

#include <jansson.h>

#define NAME_OF(printer, id) ORACLE_NAME(cli_input_names((printer)->input), (id))

/* To a line for people, and to a line of JSON. */
void cli_append_refusal(const reply_printer *printer, GString *line,
                        const oracle_statement *statement, oracle_reason reason);
void cli_add_refusal(const reply_printer *printer, json_t *line, const oracle_statement *statement,
                     oracle_reason reason);

#endif

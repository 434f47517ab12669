/* --help and the man page, drawn from the rows of the commands and of the allocators. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

/* `commands` ends with a null. */
void cli_help_overview(FILE *file, const cli_command *const *commands);
void cli_help_command(const cli_command *command);

/* All of the above as a man page. */
void cli_help_man_page(const cli_command *const *commands);

#endif

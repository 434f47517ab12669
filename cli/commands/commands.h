/* The subcommands, one file each in commands/. */
#ifndef CLI_COMMANDS_COMMANDS_H
#define CLI_COMMANDS_COMMANDS_H

#include "cli/command.h"

extern const cli_command cli_run_command;
extern const cli_command cli_compare_command;
extern const cli_command cli_oracle_command;
extern const cli_command cli_fuzz_command;
extern const cli_command cli_replay_command;
extern const cli_command cli_prove_command;
extern const cli_command cli_generate_command;
extern const cli_command cli_search_command;
extern const cli_command cli_game_command;

#endif

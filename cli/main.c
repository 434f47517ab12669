/* The reslot command: picks the subcommand, and makes sure that its output arrived. */
#include "cli/commands/commands.h"
#include "cli/exhaustion.h"
#include "cli/help.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static const cli_command *const commands[] = {
    &cli_run_command,      &cli_compare_command,
    &cli_oracle_command,   &cli_fuzz_command,
    &cli_replay_command,   &cli_prove_command,
    &cli_generate_command, &cli_search_command,
    &cli_game_command,     NULL,
};

static const cli_command *find_command(const char *name)
{
    GPtrArray *known = g_ptr_array_new();
    const cli_command *const *command = commands;
    for (; *command != NULL && strcmp((*command)->name, name) != 0; command++) {
        g_ptr_array_add(known, (gpointer)(*command)->name);
    }
    if (*command == NULL) {
        g_ptr_array_add(known, (gpointer) "--help");
        g_ptr_array_add(known, (gpointer) "--version");
        cli_complain_unknown(name[0] == '-' ? "option" : "command", name, known);
    }
    g_ptr_array_unref(known);
    return *command;
}

static cli_exit run_command(const cli_command *command, char *const *words, size_t count)
{
    cli_arguments arguments;
    cli_exit status = CLI_BAD_INPUT;
    if (cli_arguments_parse(&arguments, command, words, count)) {
        if (cli_has(&arguments, "help")) {
            cli_help_command(command);
            status = CLI_OK;
        } else {
            status = command->run(&arguments);
        }
    }
    cli_arguments_clear(&arguments);
    return status;
}

static cli_exit dispatch(char *const *words, size_t count)
{
    if (count == 0) {
        cli_help_overview(stderr, commands);
        return CLI_BAD_INPUT;
    }
    if (strcmp(words[0], "--version") == 0) {
        puts("reslot " RESLOT_VERSION);
        return CLI_OK;
    }
    if (strcmp(words[0], "--man") == 0) {
        cli_help_man_page(commands);
        return CLI_OK;
    }
    const bool helping = cli_is_help(words[0]) || strcmp(words[0], "help") == 0;
    if (helping && count == 1) {
        cli_help_overview(stdout, commands);
        return CLI_OK;
    }
    const cli_command *command = find_command(words[helping]);
    if (command == NULL) {
        return CLI_BAD_INPUT;
    }
    if (helping) {
        cli_help_command(command);
        return CLI_OK;
    }
    return run_command(command, words + 1, count - 1);
}

int main(int argc, char **argv)
{
    /* A closed pipe or a file-size limit is then an error that we report, and no silent death. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    cli_report_exhaustion();

    cli_exit status = dispatch(argv + 1, argc > 0 ? (size_t)argc - 1 : 0);
    if (fflush(stdout) != 0) {
        status = cli_complain("cannot write to standard output: %s", g_strerror(errno));
    } else if (ferror(stdout)) {
        status = cli_complain("cannot write to standard output: a full disk or a closed pipe");
    }
    return (int)status;
}

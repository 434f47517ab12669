/* The reslot command: picks the subcommand, and makes sure that its output arrived. */
#include "cli/commands/commands.h"
#include "cli/exhaustion.h"
#include "cli/help.h"

#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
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

/* A sanitizer has a malloc of its own, which must not be passed over. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZER_OWNS_MALLOC
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) ||                         \
    __has_feature(memory_sanitizer) || __has_feature(leak_sanitizer)
#define SANITIZER_OWNS_MALLOC
#endif
#endif

#ifndef SANITIZER_OWNS_MALLOC
/*
 * These wrap the C library's functions for the whole process, since no later point will do: GLib
 * allocates to report a failed allocation, and recurses until the stack overflows. They are in
 * this file so that tests and fuzz targets do not link them.
 */
typedef void (*any_function)(void);

static any_function find_next(const char *name, _Atomic(any_function) *kept)
{
    if (*kept == NULL) {
        const union {
            void *address;
            any_function function;
        } found = {dlsym(RTLD_NEXT, name)};
        *kept = found.function;
    }
    return *kept;
}

static void *or_exit(void *block, size_t size)
{
    if (block == NULL && size > 0) {
        cli_exit_out_of_memory();
    }
    return block;
}

void *malloc(size_t size)
{
    static _Atomic(any_function) next;
    return or_exit(((void *(*)(size_t))find_next("malloc", &next))(size), size);
}

void *realloc(void *ptr, size_t size)
{
    static _Atomic(any_function) next;
    return or_exit(((void *(*)(void *, size_t))find_next("realloc", &next))(ptr, size), size);
}

/* This one returns, because a search that cannot have its next table still reports its bounds. */
void *calloc(size_t nmemb, size_t size)
{
    static _Atomic(any_function) next;
    void *block = ((void *(*)(size_t, size_t))find_next("calloc", &next))(nmemb, size);
    if (block == NULL) {
        cli_note_out_of_memory();
    }
    return block;
}
#endif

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

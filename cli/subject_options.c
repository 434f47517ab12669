#include "cli/subject_options.h"

#include <inttypes.h>
#include <string.h>

enum { LONGEST_REPLY_MILLISECONDS = 24 * 60 * 60 * 1000 };

const cli_option cli_subject_options[] = {
    {"allocator", "NAME", "the built-in allocator to use (default: auto)"},
    {"exec", "COMMAND", "use your own allocator: a shell command that speaks the line protocol"},
    {"like", "NAME", "give that command the domain and the promises of this allocator"},
    {"max-moves", "N", "promise at most N moves an insertion, in place of the usual bound"},
    {"min-gamma", "G", "promise only for insertions that leave a gamma of at least G"},
    {"reply-time", "SECONDS", "how long the command may take over one reply (default: 5)"},
    {0},
};

static const char plain_characters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./";

char *cli_shell_word(const char *text)
{
    const bool plain = text[0] != '\0' && text[strspn(text, plain_characters)] == '\0';
    return plain ? g_strdup(text) : g_shell_quote(text);
}

/* A mistyped command is bad usage, and no broken promise. Only a plain first word can be checked.
 */
static bool can_run(const char *command)
{
    command += strspn(command, " ");
    const size_t length = strspn(command, plain_characters);
    if (length == 0 || (command[length] != ' ' && command[length] != '\0')) {
        return true;
    }
    char *word = g_strndup(command, length);
    const char *words[] = {"/bin/sh", "-c", "command -v -- \"$0\"", word, NULL};
    int status = 0;
    if (strchr(word, '/') != NULL) {
        status =
            !g_file_test(word, G_FILE_TEST_IS_EXECUTABLE) || g_file_test(word, G_FILE_TEST_IS_DIR);
    } else {
        g_spawn_sync(NULL, (char **)words, NULL, G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL, NULL,
                     &status, NULL);
    }
    if (status != 0) {
        cli_complain("--exec: '%s' is not found, or is not an executable program", word);
    }
    g_free(word);
    return status == 0;
}

bool cli_outside_check(const cli_arguments *arguments, outside_options *outside)
{
    const char *command = outside->command;
    if (command != NULL && command[strspn(command, " \t\n")] == '\0') {
        cli_complain("--exec needs a command, such as --exec 'python3 allocator.py'");
        return false;
    }
    const bool readable = cli_milliseconds(arguments, "reply-time", &outside->milliseconds);
    outside->milliseconds = MIN(outside->milliseconds, LONGEST_REPLY_MILLISECONDS);
    return readable && (command == NULL || can_run(command));
}

static const char *objection(const cli_arguments *arguments)
{
    const char *command = cli_text(arguments, "exec", NULL);
    if (command == NULL) {
        if (cli_has(arguments, "like")) {
            return "--like describes the program of --exec; for a built-in one, use --allocator";
        }
        return cli_has(arguments, "reply-time") ? "--reply-time needs --exec COMMAND" : NULL;
    }
    if (cli_has(arguments, "allocator")) {
        return "give --allocator or --exec, not both; --like says what a program promises";
    }
    return cli_has(arguments, "like")
               ? NULL
               : "--exec needs --like NAME, the allocator whose promises it keeps, such as fa";
}

bool cli_subject_choose(const cli_arguments *arguments, cli_subject_choice *choice)
{
    *choice = (cli_subject_choice){.allocator = reslot_allocator_at(0),
                                   .outside.command = cli_text(arguments, "exec", NULL),
                                   .conjecture.limits_moves = cli_has(arguments, "max-moves")};
    const char *problem = objection(arguments);
    if (problem != NULL) {
        cli_complain("%s", problem);
        return false;
    }
    const char *gamma = cli_text(arguments, "min-gamma", NULL);
    problem = gamma != NULL ? conjecture_parse_gamma(gamma, &choice->conjecture.gamma) : NULL;
    if (problem != NULL) {
        cli_complain("--min-gamma: '%s' %s", gamma, problem);
        return false;
    }
    return cli_allocator(arguments, "allocator", &choice->allocator) &&
           cli_allocator(arguments, "like", &choice->allocator) &&
           cli_count(arguments, "max-moves", 0, INT64_MAX, &choice->conjecture.most_moves) &&
           cli_outside_check(arguments, &choice->outside);
}

subject *cli_subject_new(const cli_subject_choice *choice)
{
    const oracle_promise promise =
        conjecture_apply(&choice->conjecture, subject_promise_of(choice->allocator));
    if (choice->outside.command != NULL) {
        return subject_new_outside(&choice->outside, &promise);
    }
    subject *builtin = subject_new_builtin(choice->allocator, NULL);
    builtin->promise = promise;
    return builtin;
}

char *cli_subject_words(const cli_subject_choice *choice)
{
    GString *words = g_string_new(NULL);
    if (choice->outside.command != NULL) {
        char *quoted = cli_shell_word(choice->outside.command);
        g_string_printf(words, "--exec %s --like %s", quoted, choice->allocator->name);
        g_free(quoted);
    } else {
        g_string_printf(words, "--allocator %s", choice->allocator->name);
    }
    if (choice->outside.milliseconds != 0) {
        g_string_append_printf(words, " --reply-time %.10g",
                               (double)choice->outside.milliseconds / 1000);
    }
    if (choice->conjecture.limits_moves) {
        g_string_append_printf(words, " --max-moves %" PRIu64, choice->conjecture.most_moves);
    }
    if (choice->conjecture.gamma.denominator != 0) {
        char *gamma = conjecture_gamma_text(choice->conjecture.gamma);
        g_string_append_printf(words, " --min-gamma %s", gamma);
        g_free(gamma);
    }
    return g_string_free(words, FALSE);
}

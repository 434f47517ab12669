#include "cli/subject_options.h"

#include <inttypes.h>
#include <string.h>

enum { LONGEST_REPLY_MILLISECONDS = 24 * 60 * 60 * 1000 };

const cli_option cli_subject_options[] = {
    CLI_GROUP("The allocator"),
    {"allocator", "NAME", "a built-in one, as `reslot --help` lists them (default: auto)"},
    {"exec", "COMMAND", "use your own allocator: a shell command that speaks the line protocol"},
    {"library", "FILE", "use your own allocator: a shared object made with reslot_fuzz.h"},
    {"like", "NAME", "give your allocator the domain and the promises of this one"},
    CLI_GROUP("What it promises"),
    {"max-moves", "N", "promise at most N moves an insertion, in place of the usual bound"},
    {"min-gamma", "G", "promise only for insertions that leave a gamma of at least G"},
    {"max-ratio", "R", "promise at most R times the fewest moves possible, in each insertion"},
    {"skip", "LIST", "leave out these properties: accepts, ids, bound, gap, order"},
    CLI_GROUP("The allocator"),
    {"takes", "LIST",
     "optional statements that your program takes: loads, schedule, now, update, pin, close, grid, "
     "buffer; live for the last six"},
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
    if (cli_has(arguments, "library") &&
        (cli_has(arguments, "exec") || cli_has(arguments, "allocator"))) {
        return "give only one of --allocator, --exec and --library";
    }
    if (!cli_has(arguments, "exec")) {
        if (cli_has(arguments, "like") && !cli_has(arguments, "library")) {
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

bool cli_library_load(cli_subject_choice *choice)
{
    char *problem = NULL;
    const reslot_fuzz_allocator *callbacks = linked_load(choice->library, &problem);
    if (callbacks != NULL) {
        problem = subject_choice_link(choice, callbacks);
    }
    const bool loaded = problem == NULL;
    if (!loaded) {
        cli_complain("--library: %s", problem);
    }
    g_free(problem);
    return loaded;
}

/* On `reslot run`, --max-tasks guards the reader's memory. As a term it is never used there. */
static bool read_terms(const cli_arguments *arguments, terms *stated)
{
    for (size_t key = 0; key < TERMS_KEYS; key++) {
        const char *value = cli_text(arguments, terms_key(key), NULL);
        const char *problem = value != NULL ? terms_read(stated, key, value) : NULL;
        if (problem != NULL) {
            cli_complain("--%s: '%s' %s", terms_key(key), value, problem);
            return false;
        }
    }
    if (terms_objection(stated) != NULL) {
        cli_complain("%s", terms_objection(stated));
    }
    return terms_objection(stated) == NULL;
}

bool cli_subject_choose(const cli_arguments *arguments, cli_subject_choice *choice)
{
    *choice = (cli_subject_choice){.allocator = reslot_allocator_at(0),
                                   .outside.command = cli_text(arguments, "exec", NULL),
                                   .library = cli_text(arguments, "library", NULL)};
    const char *problem = objection(arguments);
    if (problem != NULL) {
        cli_complain("%s", problem);
        return false;
    }
    return (choice->library == NULL || cli_library_load(choice)) &&
           read_terms(arguments, &choice->terms) &&
           cli_allocator(arguments, "allocator", &choice->allocator) &&
           cli_allocator(arguments, "like", &choice->allocator) &&
           cli_outside_check(arguments, &choice->outside);
}

subject *cli_subject_new(const cli_subject_choice *choice) { return subject_choice_new(choice); }

char *cli_subject_words(const cli_subject_choice *choice)
{
    GString *words = g_string_new(NULL);
    if (!subject_choice_is_builtin(choice)) {
        const bool linked = choice->library != NULL;
        char *quoted = cli_shell_word(linked ? choice->library : choice->outside.command);
        g_string_printf(words, "--%s %s --like %s", linked ? "library" : "exec", quoted,
                        choice->allocator->name);
        g_free(quoted);
    } else {
        g_string_printf(words, "--allocator %s", choice->allocator->name);
    }
    if (choice->outside.milliseconds != 0) {
        g_string_append_printf(words, " --reply-time %.10g",
                               (double)choice->outside.milliseconds / 1000);
    }
    for (size_t key = 0; key < TERMS_JUDGED_KEYS; key++) {
        char *value = terms_text(&choice->terms, key);
        if (value != NULL) {
            g_string_append_printf(words, " --%s %s", terms_key(key), value);
        }
        g_free(value);
    }
    return g_string_free(words, FALSE);
}

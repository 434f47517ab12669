#include "cli/help.h"

#include <string.h>

enum { PAGE_WIDTH = 80, OPTION_WIDTH = 24, WORD_WIDTH = 12 };

/* Fills `text` into lines, where `column` are taken already. Its own line breaks stay. */
static void put_filled(FILE *file, size_t column, size_t indent, const char *text)
{
    while (*text != '\0') {
        size_t length = strcspn(text, "\n");
        if (column + length > PAGE_WIDTH) {
            const char *space = g_strrstr_len(text, (gssize)(PAGE_WIDTH - column) + 1, " ");
            length = space != NULL ? (size_t)(space - text) : strcspn(text, " \n");
            /* A default stays in one piece. */
            const char *opening = g_strrstr_len(text, (gssize)length, " (default");
            length =
                opening != NULL && memchr(opening, ')', length - (size_t)(opening - text)) == NULL
                    ? (size_t)(opening - text)
                    : length;
        }
        fprintf(file, "%.*s", (int)length, text);
        text += length + (text[length] != '\0');
        if (*text != '\0') {
            fprintf(file, "\n%*s", (int)indent, "");
            column = indent;
        }
    }
    fputc('\n', file);
}

static void put_in_columns(FILE *file, size_t width, const char *term, const char *meaning)
{
    if (strlen(term) + 4 > width) {
        fprintf(file, "  %s\n%*s", term, (int)width, "");
    } else {
        fprintf(file, "  %-*s", (int)width - 2, term);
    }
    put_filled(file, width, width, meaning);
}

static void put_text_entry(FILE *file, const char *term, const char *meaning)
{
    put_in_columns(file, OPTION_WIDTH, term, meaning);
}

static void put_word_entry(FILE *file, const char *word, const char *meaning)
{
    put_in_columns(file, WORD_WIDTH, word, meaning);
}

static void put_roff(FILE *file, const char *request, const char *text)
{
    fprintf(file, "%s\\&", request);
    for (; *text != '\0'; text++) {
        const char *escape = *text == '-'    ? "\\-"
                             : *text == '\\' ? "\\e"
                             : *text == '\n' ? "\n.br\n\\&"
                                             : NULL;
        fputs(escape != NULL ? escape : (const char[]){*text, '\0'}, file);
    }
    fputc('\n', file);
}

static void put_roff_entry(FILE *file, const char *term, const char *meaning)
{
    put_roff(file, ".TP\n.B ", term);
    put_roff(file, "", meaning);
}

typedef void entry_writer(FILE *file, const char *term, const char *meaning);

static void put_allocators(FILE *file, entry_writer *put)
{
    for (size_t index = 0; reslot_allocator_at(index) != NULL; index++) {
        put(file, reslot_allocator_at(index)->name, reslot_allocator_at(index)->summary);
    }
}

static void put_general_options(FILE *file, entry_writer *put)
{
    put(file, "-h, --help", "show help; after a command, show that command's");
    put(file, "--man", "write the man page");
    put(file, "--version", "show the version");
}

static void put_exit_statuses(FILE *file, entry_writer *put)
{
    put(file, "0", "everything is as promised");
    put(file, "1", "a promise is broken, or the oracle's instance is infeasible");
    put(file, "2", "bad input or usage, or output that could not be written");
    put(file, "3", "undecided within a limit");
}

typedef struct listed_option {
    const char *group;
    const cli_option *option;
} listed_option;

/* Where two lists have an option of one name, the first describes it. */
static GArray *options_of(const cli_command *command)
{
    GArray *listed = g_array_new(FALSE, FALSE, sizeof(listed_option));
    GHashTable *seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t list = 0; list < CLI_OPTION_LISTS && command->options[list] != NULL; list++) {
        listed_option next = {"Options", command->options[list]};
        for (; next.option->name != NULL; next.option++) {
            if (next.option->name[0] == '\0') {
                next.group = next.option->help;
            } else if (g_hash_table_add(seen, (gpointer)next.option->name)) {
                g_array_append_val(listed, next);
            }
        }
    }
    g_hash_table_destroy(seen);
    return listed;
}

/* Gathers each group where it first appears. */
static void put_options(const cli_command *command, void (*put_heading)(const char *),
                        entry_writer *put)
{
    GArray *listed = options_of(command);
    while (listed->len > 0) {
        const char *group = g_array_index(listed, listed_option, 0).group;
        put_heading(group);
        for (guint index = 0; index < listed->len;) {
            const listed_option next = g_array_index(listed, listed_option, index);
            if (strcmp(next.group, group) != 0) {
                index++;
                continue;
            }
            char *term = g_strconcat("--", next.option->name, " ", next.option->value, NULL);
            put(stdout, g_strchomp(term), next.option->help);
            g_free(term);
            g_array_remove_index(listed, index);
        }
    }
    g_array_unref(listed);
}

static void put_text_heading(const char *heading) { printf("\n%s:\n", heading); }

static void put_roff_heading(const char *heading) { put_roff(stdout, ".PP\n.I ", heading); }

static char *usage_of(const cli_command *command)
{
    return g_strchomp(
        g_strconcat("reslot ", command->name, " [OPTION...] ", command->operands, NULL));
}

#define USAGE "reslot COMMAND [OPTION...] [ARGUMENT...]"
#define PURPOSE "schedule equal-length tasks with few reallocations, and check allocators"

void cli_help_overview(FILE *file, const cli_command *const *commands)
{
    fputs("reslot: " PURPOSE "\n\nUsage: " USAGE "\n\nCommands:\n", file);
    for (; *commands != NULL; commands++) {
        put_word_entry(file, (*commands)->name, (*commands)->summary);
    }
    fputs("\nOptions:\n", file);
    put_general_options(file, put_text_entry);
    fputs("\nAllocators:\n", file);
    put_allocators(file, put_text_entry);
    fputs("\nExit status:\n", file);
    put_exit_statuses(file, put_word_entry);
    fputs("\n`reslot COMMAND --help` has examples and options.\n", file);
}

void cli_help_command(const cli_command *command)
{
    char *usage = usage_of(command);
    printf("Usage: %s\n\n", usage);
    g_free(usage);
    put_filled(stdout, 0, 0, command->description);
    put_text_heading("Examples");
    fputs("  ", stdout);
    put_filled(stdout, 2, 2, command->examples);
    put_options(command, put_text_heading, put_text_entry);
}

void cli_help_man_page(const cli_command *const *commands)
{
    puts(".TH RESLOT 1 \"\" \"reslot " RESLOT_VERSION "\"\n.SH NAME\nreslot \\- " PURPOSE
         "\n.SH SYNOPSIS\n" USAGE "\n.SH OPTIONS");
    put_general_options(stdout, put_roff_entry);
    puts(".SH COMMANDS");
    for (; *commands != NULL; commands++) {
        char *usage = usage_of(*commands);
        put_roff(stdout, ".SS ", usage);
        g_free(usage);
        put_roff(stdout, "", (*commands)->description);
        put_roff_heading("Examples");
        put_roff(stdout, ".br\n", (*commands)->examples);
        put_options(*commands, put_roff_heading, put_roff_entry);
    }
    puts(".SH ALLOCATORS");
    put_allocators(stdout, put_roff_entry);
    puts(".SH TRACES\nA trace is text with one statement a line, and # starts a comment.");
    put_roff_entry(stdout, "processors COUNT, length LENGTH", "settings, both 1 by default");
    put_roff_entry(stdout, "insert NAME START END [at SLOT] [on PROCESSOR] [length LENGTH]",
                   "adds a task with that window; with 'at', in exactly that slot");
    put_roff_entry(stdout, "delete NAME", "removes a task");
    put_roff_entry(stdout, "update NAME START END",
                   "gives a task a new window, or changes nothing");
    put_roff_entry(stdout, "now TIME",
                   "fixes the tasks that have started, and puts no other before that time");
    put_roff_entry(stdout, "pin NAME, unpin NAME",
                   "fixes a task's slot and processor, or frees them");
    put_roff_entry(stdout, "close START END", "keeps every task out of that time");
    put_roff_entry(stdout, "grid STEP, buffer LENGTH",
                   "settings: slots start at multiples of STEP, and lie LENGTH apart");
    put_roff_entry(stdout, "reset", "forgets the tasks and the settings");
    puts(".SH EXIT STATUS");
    put_exit_statuses(stdout, put_roff_entry);
    puts(".SH SEE ALSO\nThe manual, installed in share/doc/reslot.");
}

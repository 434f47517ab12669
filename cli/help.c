#include "cli/help.h"

#include <string.h>

enum { PAGE_WIDTH = 80, TERM_WIDTH = 24 };

/* Fills `text` into lines, where `column` are taken already. Its own line breaks stay. */
static void put_filled(FILE *file, size_t column, size_t indent, const char *text)
{
    while (*text != '\0') {
        size_t length = strcspn(text, "\n");
        if (column + length > PAGE_WIDTH) {
            const char *space = g_strrstr_len(text, (gssize)(PAGE_WIDTH - column) + 1, " ");
            length = space != NULL ? (size_t)(space - text) : strcspn(text, " \n");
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

static void put_text_entry(FILE *file, const char *term, const char *meaning)
{
    if (strlen(term) + 4 > TERM_WIDTH) {
        fprintf(file, "  %s\n%*s", term, TERM_WIDTH, "");
    } else {
        fprintf(file, "  %-*s", TERM_WIDTH - 2, term);
    }
    put_filled(file, TERM_WIDTH, TERM_WIDTH, meaning);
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

/* Tells whether one of them takes the name of an allocator. */
static bool put_options(const cli_command *command, entry_writer *put)
{
    bool names_allocators = false;
    for (size_t list = 0; list < CLI_OPTION_LISTS && command->options[list] != NULL; list++) {
        for (const cli_option *option = command->options[list]; option->name != NULL; option++) {
            char *term = g_strconcat("--", option->name, " ", option->value, NULL);
            put(stdout, g_strchomp(term), option->help);
            g_free(term);
            names_allocators = names_allocators || strcmp(option->name, "allocator") == 0;
        }
    }
    return names_allocators;
}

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
        put_text_entry(file, (*commands)->name, (*commands)->summary);
    }
    fputs("\nOptions:\n", file);
    put_general_options(file, put_text_entry);
    fputs("\nAllocators:\n", file);
    put_allocators(file, put_text_entry);
    fputs("\nExit status:\n", file);
    put_exit_statuses(file, put_text_entry);
}

void cli_help_command(const cli_command *command)
{
    char *usage = usage_of(command);
    printf("Usage: %s\n\n", usage);
    g_free(usage);
    put_filled(stdout, 0, 0, command->description);
    puts("\nOptions:");
    if (put_options(command, put_text_entry)) {
        puts("\nAllocators:");
        put_allocators(stdout, put_text_entry);
    }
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
        put_options(*commands, put_roff_entry);
    }
    puts(".SH ALLOCATORS");
    put_allocators(stdout, put_roff_entry);
    puts(".SH TRACES\nA trace is text with one statement a line, and # starts a comment.");
    put_roff_entry(stdout, "processors COUNT, length LENGTH", "settings, both 1 by default");
    put_roff_entry(stdout, "insert NAME START END [at SLOT] [on PROCESSOR] [length LENGTH]",
                   "adds a task with that window; with 'at', in exactly that slot");
    put_roff_entry(stdout, "delete NAME", "removes a task");
    put_roff_entry(stdout, "reset", "forgets the tasks and the settings");
    puts(".SH EXIT STATUS");
    put_exit_statuses(stdout, put_roff_entry);
    puts(".SH SEE ALSO\nThe manual, installed in share/doc/reslot.");
}

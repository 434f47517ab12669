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

static void put_entry(FILE *file, const char *term, const char *meaning)
{
    if (strlen(term) + 4 > TERM_WIDTH) {
        fprintf(file, "  %s\n%*s", term, TERM_WIDTH, "");
    } else {
        fprintf(file, "  %-*s", TERM_WIDTH - 2, term);
    }
    put_filled(file, TERM_WIDTH, TERM_WIDTH, meaning);
}

static void put_allocators(FILE *file)
{
    fputs("\nAllocators:\n", file);
    for (size_t index = 0; reslot_allocator_at(index) != NULL; index++) {
        put_entry(file, reslot_allocator_at(index)->name, reslot_allocator_at(index)->summary);
    }
}

void cli_help_overview(FILE *file, const cli_command *const *commands)
{
    fputs("Usage: reslot COMMAND [OPTION...] [ARGUMENT...]\n\n"
          "Schedules equal-length tasks with few reallocations, and checks allocators that\n"
          "claim to.\n\nCommands:\n",
          file);
    for (; *commands != NULL; commands++) {
        put_entry(file, (*commands)->name, (*commands)->summary);
    }
    fputs("\nOptions:\n", file);
    put_entry(file, "-h, --help", "show this; after a command, show that command's options");
    put_entry(file, "--version", "show the version");
    put_allocators(file);
    fputs("\nExit status:\n", file);
    put_entry(file, "0", "everything is as promised");
    put_entry(file, "1", "a promise is broken, or the oracle's instance is infeasible");
    put_entry(file, "2", "bad input or usage, or output that could not be written");
    put_entry(file, "3", "undecided within a limit");
}

void cli_help_command(const cli_command *command)
{
    const char *operands = command->operands != NULL ? command->operands : "";
    printf("Usage: reslot %s [OPTION...]%s%s\n\n", command->name, *operands != '\0' ? " " : "",
           operands);
    put_filled(stdout, 0, 0, command->description);
    puts("\nOptions:");
    bool names_allocators = false;
    for (size_t list = 0; list < CLI_OPTION_LISTS && command->options[list] != NULL; list++) {
        for (const cli_option *option = command->options[list]; option->name != NULL; option++) {
            char *term = g_strconcat("--", option->name, " ", option->value, NULL);
            put_entry(stdout, g_strchomp(term), option->help);
            g_free(term);
            names_allocators = names_allocators || strcmp(option->name, "allocator") == 0;
        }
    }
    if (names_allocators) {
        put_allocators(stdout);
    }
}

#include "cli/exhaustion.h"

#include "cli/command.h"

#include <errno.h>
#include <jansson.h>
#include <signal.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <string.h>
#include <unistd.h>

static char output_buffer[BUFSIZ];
static _Thread_local bool allocation_failed;

static void write_all(int descriptor, const char *bytes, size_t count)
{
    ssize_t written;
    while (count > 0 && (written = write(descriptor, bytes, count)) > 0) {
        bytes += written;
        count -= (size_t)written;
    }
}

void cli_exit_out_of_memory(void)
{
    static const char message[] = "reslot: out of memory\n";
    flockfile(stdout); /* any other thread that runs out waits here for the end */
    const char *last = memrchr(output_buffer, '\n', __fpending(stdout));
    if (last != NULL) {
        write_all(STDOUT_FILENO, output_buffer, (size_t)(last + 1 - output_buffer));
    }
    write_all(STDERR_FILENO, message, sizeof message - 1);
    _exit(CLI_BAD_INPUT);
}

void cli_note_out_of_memory(void) { allocation_failed = true; }

/* GLib, GMP and GLPK abort when an allocation fails. */
static void on_abort(int number)
{
    if (allocation_failed || errno == ENOMEM) {
        cli_exit_out_of_memory();
    }
    signal(number, SIG_DFL);
    raise(number);
}

void cli_report_exhaustion(void)
{
    setvbuf(stdout, output_buffer, isatty(STDOUT_FILENO) ? _IOLBF : _IOFBF, sizeof output_buffer);
    const struct sigaction action = {.sa_handler = on_abort};
    sigaction(SIGABRT, &action, NULL);
    sigaction(SIGTRAP, &action, NULL);
    /* Left to itself, Jansson would carry on and drop a field. */
    json_set_alloc_funcs(g_malloc, g_free);
}

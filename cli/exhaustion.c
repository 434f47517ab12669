#include "cli/exhaustion.h"

#include "cli/command.h"

#include <errno.h>
#include <jansson.h>
#include <signal.h>
#include <unistd.h>

/* GLib, GMP and GLPK abort when malloc fails, and only errno tells that from a real crash. */
static void on_abort(int number)
{
    static const char message[] = "reslot: out of memory\n";
    if (errno == ENOMEM) {
        const ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
        (void)written;
        _exit(CLI_BAD_INPUT);
    }
    raise(number);
}

void cli_report_exhaustion(void)
{
    const struct sigaction action = {.sa_handler = on_abort, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGABRT, &action, NULL);
    sigaction(SIGTRAP, &action, NULL);
    /* Left to itself, Jansson would carry on and drop a field. */
    json_set_alloc_funcs(g_malloc, g_free);
}

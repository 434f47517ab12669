#include "fuzz/play/outside/program.h"

#include "fuzz/play/outside/supervisor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { INPUT, OUTPUT, ERRORS, STREAMS };
enum { GRACE_MILLISECONDS = 500, LAST_WORDS = 160 };

struct program {
    const outside_options *options;
    supervisor supervisor;
    bool running;
    /* The read end of the input stays open here too, so that writing never raises SIGPIPE. */
    int pipes[STREAMS][2];
    GString *unsent, *unread, *errors, *line;
    FILE *input;     /* appends to `unsent` */
    size_t consumed; /* of `unread` */
    bool has_answered;
};

static void close_end(int *descriptor)
{
    if (*descriptor >= 0) {
        close(*descriptor);
    }
    *descriptor = -1;
}

static ssize_t append_text(void *text, const char *bytes, size_t count)
{
    g_string_append_len(text, bytes, (gssize)count);
    return (ssize_t)count;
}

program *program_start(const outside_options *options)
{
    program *self = g_new(program, 1);
    *self = (program){.options = options,
                      .pipes = {{-1, -1}, {-1, -1}, {-1, -1}},
                      .unsent = g_string_new(NULL),
                      .unread = g_string_new(NULL),
                      .errors = g_string_new(NULL),
                      .line = g_string_new(NULL)};
    self->input = fopencookie(self->unsent, "w", (cookie_io_functions_t){.write = append_text});
    if (self->input == NULL) {
        g_error("out of memory");
    }
    int(*pipes)[2] = self->pipes;
    if (pipe2(pipes[INPUT], O_CLOEXEC) == 0 && pipe2(pipes[OUTPUT], O_CLOEXEC) == 0 &&
        (!options->quiet || pipe2(pipes[ERRORS], O_CLOEXEC) == 0) &&
        fcntl(pipes[INPUT][1], F_SETFL, O_NONBLOCK) == 0) {
        const int streams[] = {pipes[INPUT][0], pipes[OUTPUT][1],
                               options->quiet ? pipes[ERRORS][1] : STDERR_FILENO};
        self->running = supervisor_start(&self->supervisor, options->command, streams);
    }
    if (!self->running) {
        const int cause = errno;
        program_stop(self);
        errno = cause;
        return NULL;
    }
    close_end(&pipes[OUTPUT][1]);
    close_end(&pipes[ERRORS][1]);
    return self;
}

void program_stop(program *self)
{
    if (self == NULL) {
        return;
    }
    close_end(&self->pipes[INPUT][1]);
    if (self->running) {
        supervisor_stop(&self->supervisor, GRACE_MILLISECONDS, &(int){0});
    }
    for (int stream = 0; stream < STREAMS; stream++) {
        close_end(&self->pipes[stream][0]);
        close_end(&self->pipes[stream][1]);
    }
    fclose(self->input);
    g_string_free(self->unsent, TRUE);
    g_string_free(self->unread, TRUE);
    g_string_free(self->errors, TRUE);
    g_string_free(self->line, TRUE);
    g_free(self);
}

FILE *program_input(program *self) { return self->input; }

static void read_some(int *descriptor, GString *text)
{
    char chunk[16384];
    const ssize_t size = read(*descriptor, chunk, sizeof chunk);
    if (size > 0) {
        g_string_append_len(text, chunk, size);
    } else if (size == 0 || errno != EINTR) {
        close_end(descriptor);
    }
}

/* Moves whatever bytes can move within that time. False if none could. */
static bool exchange(program *self, gint64 microseconds)
{
    fflush(self->input);
    if (self->unsent->len > 0) {
        const ssize_t sent = write(self->pipes[INPUT][1], self->unsent->str, self->unsent->len);
        g_string_erase(self->unsent, 0, MAX(sent, 0));
    }
    struct pollfd events[STREAMS] = {
        {self->unsent->len > 0 ? self->pipes[INPUT][1] : -1, POLLOUT, 0},
        {self->pipes[OUTPUT][0], POLLIN, 0},
        {self->pipes[ERRORS][0], POLLIN, 0}};
    const int ready = poll(events, STREAMS, (int)MIN((microseconds + 999) / 1000, INT_MAX));
    if (events[OUTPUT].revents != 0) {
        read_some(&self->pipes[OUTPUT][0], self->unread);
    }
    if (events[ERRORS].revents != 0) {
        read_some(&self->pipes[ERRORS][0], self->errors);
        g_string_erase(self->errors, 0, MAX((gssize)self->errors->len - LAST_WORDS, 0));
    }
    return ready > 0;
}

static void add_last_words(program *self, GString *problem)
{
    for (int round = 0; round < 8 && self->pipes[ERRORS][0] >= 0 && exchange(self, 0); round++) {
    }
    const char *words = g_strchomp(self->errors->str);
    const char *line_end = strrchr(words, '\n');
    if (words[0] != '\0') {
        g_string_append_printf(problem, "; its last words: %s",
                               line_end != NULL ? line_end + 1 : words);
    }
}

/* The shell reports a child that died of a signal as a status above 128. */
static bool explain_crash(int status, GString *problem)
{
    if (WIFSIGNALED(status)) {
        g_string_printf(problem, "crashed (%s)", g_strsignal(WTERMSIG(status)));
        return true;
    }
    const int code = WEXITSTATUS(status);
    const bool crashed = code > 128 && code < 128 + SIGRTMIN;
    if (crashed) {
        g_string_printf(problem, "crashed (%s, status %d)", g_strsignal(code - 128), code);
    }
    return crashed;
}

bool program_end(program *self, GString *problem)
{
    int status = 0;
    close_end(&self->pipes[INPUT][1]);
    const bool ended =
        self->running && supervisor_stop(&self->supervisor, GRACE_MILLISECONDS, &status);
    self->running = false;
    return !ended || !explain_crash(status, problem);
}

static void explain_silence(program *self, bool too_long, size_t longest, GString *problem)
{
    const bool closed = self->pipes[OUTPUT][0] < 0;
    int status = 0;
    const bool ended = supervisor_stop(&self->supervisor, closed ? GRACE_MILLISECONDS : 0, &status);
    self->running = false;
    if (too_long) {
        g_string_printf(problem, "flooded its output: over %zu bytes with no end of line", longest);
    } else if (!closed) {
        g_string_printf(problem, OUTSIDE_LATE " %g s%s", (double)self->options->milliseconds / 1000,
                        self->has_answered ? "" : " (does it end and flush each line?)");
    } else if (!ended) {
        g_string_assign(problem, "closed its output without a reply");
    } else if (!explain_crash(status, problem)) {
        g_string_printf(problem, "exited with status %d without a reply", WEXITSTATUS(status));
    }
    add_last_words(self, problem);
}

const GString *program_read_line(program *self, size_t longest, GString *problem)
{
    const gint64 deadline = g_get_monotonic_time() + (gint64)self->options->milliseconds * 1000;
    GString *unread = self->unread;
    size_t searched = self->consumed;
    for (gint64 left = 1;;) {
        const char *end = memchr(unread->str + searched, '\n', unread->len - searched);
        if (end != NULL) {
            const char *first = unread->str + self->consumed;
            g_string_append_len(g_string_truncate(self->line, 0), first, end - first);
            self->consumed += self->line->len + 1;
            self->has_answered = true;
            return self->line;
        }
        g_string_erase(unread, 0, (gssize)self->consumed);
        self->consumed = 0;
        searched = unread->len;
        if (searched > longest || left <= 0 || self->pipes[OUTPUT][0] < 0) {
            explain_silence(self, searched > longest, longest, problem);
            return NULL;
        }
        /* One last look follows the deadline, in case it was this process that was held up. */
        left = deadline - g_get_monotonic_time();
        exchange(self, MAX(left, 0));
    }
}

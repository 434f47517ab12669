#define _POSIX_C_SOURCE 200809L /* NOLINT: the name is POSIX's, for a thread's CPU clock */

#include "proofs/search/guided/effort.h"

#include <time.h>

enum { WORK_PER_LOOK = 4096 };

static uint64_t cpu_milliseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

effort effort_begin(const guided_options *options)
{
    return (effort){.options = options, .began = cpu_milliseconds()};
}

void effort_settle(effort *self)
{
    self->report.cpu_milliseconds = cpu_milliseconds() - self->began;
    if (self->report.operations == 0) {
        self->report.steps = self->work;
    }
}

void effort_found(effort *self, size_t operations)
{
    effort_settle(self);
    self->report.operations = operations;
    if (self->options->found != NULL) {
        *self->options->found = true;
    }
}

static bool look_at_clock(effort *self)
{
    const guided_options *options = self->options;
    effort_settle(self);
    const uint64_t now = self->report.cpu_milliseconds;
    if (options->milliseconds != 0 && now >= options->milliseconds) {
        return true;
    }
    const bool outrun = options->found != NULL && *options->found && self->report.operations == 0 &&
                        options->steps == 0;
    return outrun ||
           (options->limits != NULL && !watch_going(options->limits, self->report.steps, 0));
}

bool effort_spent(effort *self)
{
    if (!self->stopped && self->work >= self->next_look) {
        self->next_look = self->work + WORK_PER_LOOK;
        self->stopped = look_at_clock(self);
    }
    const uint64_t limit = self->options->steps;
    return self->stopped || (limit != 0 && self->report.operations == 0 && self->work >= limit);
}

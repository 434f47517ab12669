#include "proofs/parallel/watch.h"

#include <inttypes.h>

enum { REPORT_MICROSECONDS = 250000 };

void watch_start(watch *self, const watch_limits *limits)
{
    *self = (watch){.limits = *limits, .owner = g_thread_self(), .deadline = INT64_MAX};
    if (limits->milliseconds != 0 || limits->progress != NULL) {
        int64_t now = g_get_monotonic_time();
        self->next_report = now + REPORT_MICROSECONDS;
        if (limits->milliseconds != 0 && limits->milliseconds < INT64_MAX / 2000) {
            self->deadline = now + (int64_t)limits->milliseconds * 1000;
        }
    }
}

void watch_heading(watch *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(self->heading, sizeof self->heading, format, arguments);
    va_end(arguments);
}

static void halt(watch *self, watch_stop reason)
{
    watch_stop running = WATCH_RUNNING;
    atomic_compare_exchange_strong(&self->stop, &running, reason);
}

static void report(const watch *self, uint64_t done, uint64_t total)
{
    char line[sizeof self->heading + 32];
    if (total == 0) {
        g_snprintf(line, sizeof line, "%s: %" PRIu64, self->heading, done);
    } else {
        g_snprintf(line, sizeof line, "%s: %" PRIu64 "%%", self->heading, done * 100 / total);
    }
    self->limits.progress(line);
}

bool watch_going(watch *self, uint64_t done, uint64_t total)
{
    if (self->limits.milliseconds != 0 || self->limits.progress != NULL) {
        int64_t now = g_get_monotonic_time();
        if (now >= self->deadline) {
            halt(self, WATCH_OUT_OF_TIME);
        } else if (self->limits.progress != NULL && g_thread_self() == self->owner &&
                   now >= self->next_report) {
            self->next_report = now + REPORT_MICROSECONDS;
            report(self, done, total);
        }
    }
    return self->stop == WATCH_RUNNING;
}

bool watch_take(watch *self, uint64_t bytes)
{
    uint64_t before = atomic_fetch_add(&self->bytes, bytes);
    if (self->limits.bytes != 0 && before + bytes > self->limits.bytes) {
        watch_give_back(self, bytes);
        halt(self, WATCH_OUT_OF_MEMORY);
        return false;
    }
    return true;
}

void watch_give_back(watch *self, uint64_t bytes) { atomic_fetch_sub(&self->bytes, bytes); }

void *watch_allocate(watch *self, uint64_t bytes)
{
    if (!watch_take(self, bytes)) {
        return NULL;
    }
    void *block = bytes <= G_MAXSSIZE ? g_try_malloc0((gsize)MAX(bytes, 1)) : NULL;
    if (block == NULL) {
        watch_give_back(self, bytes);
        halt(self, WATCH_OUT_OF_MEMORY);
    }
    return block;
}

void watch_release(watch *self, void *block, uint64_t bytes)
{
    if (block != NULL) {
        g_free(block);
        watch_give_back(self, bytes);
    }
}

const char *watch_stop_name(watch_stop stop)
{
    if (stop == WATCH_RUNNING) {
        return NULL;
    }
    return stop == WATCH_OUT_OF_TIME ? "time" : "memory";
}

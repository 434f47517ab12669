#include "fuzz/attack/effort.h"

/* A model answers in less time than it takes to read a clock. */
enum { MODEL_STEPS_PER_LOOK = 256 };

bool effort_spent(effort *self)
{
    const attack_options *options = &self->options;
    if (!self->interrupted && options->interrupts != NULL &&
        self->report.steps >= self->next_look) {
        self->next_look = self->report.steps + (options->model != NULL ? MODEL_STEPS_PER_LOOK : 0);
        self->interrupted = options->interrupts(options->context, &self->report);
    }
    return self->interrupted || self->report.steps >= self->last_step;
}

bool effort_origin(const effort *self, oracle_time span, oracle_time stride, oracle_time *origin)
{
    const oracle_time earliest = effort_limit(self, DIMENSION_EARLIEST);
    const oracle_time latest = effort_limit(self, DIMENSION_LATEST) - span;
    if (earliest > 0) {
        *origin = (earliest + stride - 1) / stride * stride;
    } else {
        *origin = latest < 0 ? (latest - stride + 1) / stride * stride : 0;
    }
    return earliest <= *origin && *origin <= latest;
}

/* Chooses the method for a live instance, checks its answer, and narrows down a refusal. */
#include "live/methods.h"
#include "solve/minimal_subset.h"

static bool is_exhaustive(const oracle_options *options)
{
    return options != NULL && options->method == ORACLE_METHOD_EXHAUSTIVE;
}

/* Has each task a start to choose from, and are the fixed ones a schedule? */
static bool has_a_chance(const oracle_live_instance *instance, oracle_place *places)
{
    oracle_live_task *fixed = g_new(oracle_live_task, instance->count);
    oracle_live_instance part = {fixed, 0, instance->processors, instance->rules};
    bool possible = true;
    for (size_t index = 0; index < instance->count; index++) {
        const oracle_span starts = oracle_live_starts(instance, index);
        possible = possible && starts.start <= starts.end;
        if (instance->tasks[index].fixed) {
            places[part.count] = instance->tasks[index].place;
            fixed[part.count++] = instance->tasks[index];
        }
    }
    size_t flawed = 0;
    possible = possible && oracle_live_check(&part, places, &flawed);
    g_free(fixed);
    return possible;
}

static bool has_one_length(const oracle_live_instance *instance)
{
    size_t index = 1;
    while (index < instance->count &&
           instance->tasks[index].task.length == instance->tasks[0].task.length) {
        index++;
    }
    return index >= instance->count;
}

static oracle_truth solve(const oracle_live_instance *instance, const oracle_options *options,
                          oracle_deadline deadline, uint64_t *effort, oracle_place *places)
{
    if (instance->count == 0) {
        return ORACLE_YES;
    }
    oracle_truth fits = ORACLE_UNDECIDED;
    if (is_exhaustive(options)) {
        fits = oracle_live_exhaust(instance, ORACLE_NO_TASK, deadline, NULL, places);
    } else if (!has_a_chance(instance, places)) {
        return ORACLE_NO;
    } else {
        fits = has_one_length(instance) ? oracle_live_count(instance, deadline, places) : fits;
        if (fits != ORACLE_UNDECIDED) {
            return fits; /* counting checks its own schedule */
        }
        fits = oracle_live_search(instance, deadline, effort, places);
    }
    size_t flawed = 0;
    return fits == ORACLE_YES && !oracle_live_check(instance, places, &flawed) ? ORACLE_UNDECIDED
                                                                               : fits;
}

oracle_truth oracle_live_fits(const oracle_live_instance *instance, const oracle_options *options,
                              oracle_place *witness)
{
    oracle_place *own = witness == NULL ? g_new(oracle_place, instance->count) : NULL;
    const oracle_truth fits = solve(instance, options, oracle_deadline_in(options, 100),
                                    &(uint64_t){UINT64_MAX}, witness != NULL ? witness : own);
    g_free(own);
    return fits;
}

typedef struct narrowing {
    const oracle_live_instance *instance;
    const oracle_options *options;
    oracle_deadline deadline;
    uint64_t effort;
    oracle_live_task *tasks;
    oracle_place *places;
} narrowing;

/* NOLINTNEXTLINE(readability-non-const-parameter): its type is oracle_conflict_test. */
static oracle_truth is_conflict_gone(void *context, oracle_standing *standing, size_t dropped)
{
    (void)dropped;
    narrowing *self = context;
    if (self->effort < self->instance->count) {
        return ORACLE_UNDECIDED;
    }
    oracle_live_instance part = {self->tasks, 0, self->instance->processors, self->instance->rules};
    for (size_t index = 0; index < self->instance->count; index++) {
        if (standing[index] != ORACLE_OUT) {
            self->tasks[part.count++] = self->instance->tasks[index];
        }
    }
    self->effort -= part.count;
    /* One hard search must not use up what the rest of the tasks need. */
    const uint64_t share = self->effort / 8;
    uint64_t left = share;
    const oracle_truth fits = solve(&part, self->options, self->deadline, &left, self->places);
    self->effort -= share - left;
    return fits;
}

bool oracle_live_tight(const oracle_live_instance *instance, const oracle_options *options,
                       uint64_t *effort, bool *tight)
{
    const size_t count = instance->count;
    narrowing self = {instance,
                      options,
                      oracle_deadline_in(options, 100),
                      effort != NULL ? *effort : UINT64_MAX,
                      g_new(oracle_live_task, count),
                      g_new(oracle_place, count)};
    oracle_standing *standing = g_new(oracle_standing, count);
    for (size_t index = 0; index < count; index++) {
        standing[index] = ORACLE_OPEN;
    }
    const bool minimal =
        oracle_minimal_subset(standing, count, is_conflict_gone, &self, self.deadline);
    for (size_t index = 0; index < count; index++) {
        tight[index] = standing[index] != ORACLE_OUT;
    }
    if (effort != NULL) {
        *effort = self.effort;
    }
    g_free(standing);
    g_free(self.places);
    g_free(self.tasks);
    return minimal;
}

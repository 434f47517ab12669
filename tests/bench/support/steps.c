#include "tests/bench/support/steps.h"

#include "tests/bench/support/bench.h"

#include <stdlib.h>

enum { WINDOW_LENGTHS = 16, ALIGNED_SIZES = 6 };

static steps_task make_task(dice *source, steps_shape shape, oracle_task window, guint8 *taken)
{
    steps_task task = {0, window.start, window.end, (uint64_t)window.start};
    while (taken[task.time_key]) {
        task.time_key++;
    }
    taken[task.time_key] = true;
    if (shape == STEPS_ALIGNED) {
        const reslot_time span = (window.end - window.start) << dice_below(source, ALIGNED_SIZES);
        task.start -= task.start % span;
        task.end = task.start + span;
    }
    return task;
}

steps steps_new(steps_shape shape, oracle_ratio slack, size_t tasks, size_t count)
{
    /* At slack 1, a planted window of two lengths is aligned, and so are the blocks round it. */
    const uint32_t window = shape == STEPS_ALIGNED ? 2 : WINDOW_LENGTHS;
    churn_recipe recipe = {CHURN_PLANTED, 1, window, window, slack, 0, count};
    recipe.horizon = churn_horizon_for(&recipe, tasks);
    dice source = dice_from_seed(1);
    churn *stream = churn_new(&source, &recipe);
    guint8 *taken = g_new0(guint8, recipe.horizon * CHURN_LENGTH);
    GArray *made = g_array_new(FALSE, FALSE, sizeof(steps_task));
    steps result = {.gone = g_new(steps_task, count), .processors = 1};
    for (oracle_statement statement; churn_next(stream, &statement);) {
        if (statement.verb == ORACLE_INSERT) {
            steps_task task = make_task(&source, shape, statement.task, taken);
            task.id = statement.id;
            g_array_append_val(made, task);
        } else if (statement.verb == ORACLE_DELETE) {
            result.gone[result.count] = g_array_index(made, steps_task, statement.id);
            taken[result.gone[result.count++].time_key] = false;
        }
    }
    result.filled = made->len - count;
    result.tasks = (steps_task *)(void *)g_array_free(made, FALSE);
    g_free(taken);
    churn_free(stream);
    return result;
}

static int compare_times(const void *one, const void *other)
{
    const uint64_t left = ((const steps_task *)one)->time_key;
    const uint64_t right = ((const steps_task *)other)->time_key;
    return (left > right) - (left < right);
}

void steps_sort_filling(steps *self)
{
    reslot_id *renamed = g_new(reslot_id, self->filled);
    qsort(self->tasks, self->filled, sizeof *self->tasks, compare_times);
    for (reslot_id id = 0; id < self->filled; id++) {
        renamed[self->tasks[id].id] = id;
        self->tasks[id].id = id;
    }
    for (steps_task *gone = self->gone; gone < self->gone + self->count; gone++) {
        gone->id = gone->id < self->filled ? renamed[gone->id] : gone->id;
    }
    g_free(renamed);
}

void steps_free(steps *self)
{
    g_free(self->tasks);
    g_free(self->gone);
}

double stepper_run(stepper *self, size_t count)
{
    const steps *work = self->work;
    g_assert(self->done + count <= work->count);
    const double began = bench_cpu_seconds();
    for (size_t step = 0; step < count; step++) {
        self->delete (self, &work->gone[self->done]);
        self->insert(self, &work->tasks[work->filled + self->done++]);
    }
    return (bench_cpu_seconds() - began) * 1e9 / (double)count;
}

static int compare_doubles(const void *one, const void *other)
{
    const double left = *(const double *)one;
    const double right = *(const double *)other;
    return (left > right) - (left < right);
}

double steps_quantile(double *values, size_t count, double fraction)
{
    qsort(values, count, sizeof *values, compare_doubles);
    return values[(size_t)(fraction * (double)(count - 1))];
}

void steppers_race(stepper *const *field, size_t size, size_t steps_a_round, double *nanoseconds)
{
    double *rounds = g_new(double, STEPS_ROUNDS *size);
    for (size_t round = 0; round < STEPS_ROUNDS; round++) {
        for (size_t entrant = 0; entrant < size; entrant++) {
            rounds[entrant * STEPS_ROUNDS + round] = stepper_run(field[entrant], steps_a_round);
        }
    }
    for (size_t entrant = 0; entrant < size; entrant++) {
        nanoseconds[entrant] = steps_quantile(rounds + entrant * STEPS_ROUNDS, STEPS_ROUNDS, 0.5);
    }
    g_free(rounds);
}

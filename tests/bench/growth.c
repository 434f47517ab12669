/* How the time of a delete + insert grows from 10^4 to 10^7 tasks, beside JudyL's own growth. */
#include "tests/bench/support/bench.h"
#include "tests/bench/support/steps.h"

enum { SIZES = 4, LEAST_TASKS = 10000, ROUND = 15000, SAMPLES = 50000 };

static const struct entrant {
    const char *allocator; /* null for JudyL */
    steps_shape shape;
} field[] = {{NULL, STEPS_EQUAL},
             {"auto", STEPS_EQUAL},
             {"fa", STEPS_EQUAL},
             {"aligned", STEPS_ALIGNED},
             {"va", STEPS_ALIGNED}};

enum { FIELD = G_N_ELEMENTS(field) };

/* In CPU time, since the wall would show other processes. Reading that clock is included. */
static double slowest_in_a_thousand(stepper *subject)
{
    double *samples = g_new(double, SAMPLES);
    for (size_t index = 0; index < SAMPLES; index++) {
        samples[index] = stepper_run(subject, 1);
    }
    const double result = steps_quantile(samples, SAMPLES, 0.999);
    g_free(samples);
    return result;
}

static double measure(const char *allocator, const steps *work, size_t tasks)
{
    stepper *subject = allocator ? stepper_of_allocator(work, allocator, NULL)
                                 : stepper_of_judy(work, STEPS_BY_TIME);
    double mean;
    steppers_race(&subject, 1, ROUND, &mean);
    const double tail = slowest_in_a_thousand(subject);
    bench_table("Time of a delete + insert at slack 1",
                "subject|tasks|mean ns|99.9th percentile ns|refused", "%s|%zu|%.0f|%.0f|%zu",
                allocator ? allocator : "JudyL", tasks, mean, tail, (size_t)subject->refused);
    subject->destroy(subject);
    return mean;
}

int main(void)
{
    double times[FIELD][SIZES];
    for (size_t size = 0, tasks = LEAST_TASKS; size < SIZES; size++, tasks *= 10) {
        for (steps_shape shape = STEPS_EQUAL; shape <= STEPS_ALIGNED; shape++) {
            steps work =
                steps_new(shape, (oracle_ratio){1, 1}, tasks, STEPS_ROUNDS * ROUND + SAMPLES);
            steps_sort_filling(&work);
            for (size_t entrant = 0; entrant < FIELD; entrant++) {
                if (field[entrant].shape == shape) {
                    times[entrant][size] = measure(field[entrant].allocator, &work, tasks);
                }
            }
            steps_free(&work);
        }
    }
    const double peer = times[0][SIZES - 1] / times[0][0];
    for (size_t entrant = 1; entrant < FIELD; entrant++) {
        const double growth = times[entrant][SIZES - 1] / times[entrant][0];
        char *what =
            g_strdup_printf("`%s`, growth from 10^4 to 10^7 tasks", field[entrant].allocator);
        bench_row(&(bench_result){.what = what,
                                  .beside = "JudyL's growth",
                                  .value = growth / peer,
                                  .goal = BENCH_AT_MOST,
                                  .target = 1.5},
                  "%.1f times slower, against %.1f", growth, peer);
        g_free(what);
    }
    return 0;
}

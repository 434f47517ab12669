/* `auto` under churn at a million tasks, beside plain ordered maps that hold the same keys. */
#include "tests/bench/support/bench.h"
#include "tests/bench/support/steps.h"

enum { TASKS = 1000000, ROUND = 100000 };
enum { AUTO, JUDY_BY_TIME, JUDY_BY_ID, TSEARCH_BY_TIME, TSEARCH_BY_ID, FIELD };

int main(void)
{
    steps work = steps_new(STEPS_EQUAL, (oracle_ratio){1, 1}, TASKS, STEPS_ROUNDS * ROUND);
    stepper *const field[FIELD] = {
        [AUTO] = stepper_of_allocator(&work, "auto", NULL),
        [JUDY_BY_TIME] = stepper_of_judy(&work, STEPS_BY_TIME),
        [JUDY_BY_ID] = stepper_of_judy(&work, STEPS_BY_ID),
        [TSEARCH_BY_TIME] = stepper_of_tsearch(&work, STEPS_BY_TIME),
        [TSEARCH_BY_ID] = stepper_of_tsearch(&work, STEPS_BY_ID),
    };
    double times[FIELD];
    steppers_race(field, FIELD, ROUND, times);
    g_assert(field[AUTO]->refused == 0);

    static const char *const peers[] = {"JudyL keyed by the tasks' times",
                                        "JudyL keyed by the tasks' consecutive ids"};
    for (size_t key = 0; key < G_N_ELEMENTS(peers); key++) {
        const double judy = times[JUDY_BY_TIME + key];
        bench_row(&(bench_result){.what = "`auto`, delete + insert, 10^6 tasks, c = 16, slack 1",
                                  .beside = peers[key],
                                  .value = times[AUTO] / judy,
                                  .goal = BENCH_AT_MOST,
                                  .target = 4},
                  "%.0f ns against %.0f ns; tsearch takes %.1f times JudyL's", times[AUTO], judy,
                  times[TSEARCH_BY_TIME + key] / judy);
    }
    for (size_t entrant = 0; entrant < FIELD; entrant++) {
        field[entrant]->destroy(field[entrant]);
    }
    steps_free(&work);
    return 0;
}

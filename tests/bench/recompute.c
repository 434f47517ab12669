/* `auto` and `fa` at a million tasks and little slack, beside recomputing Leftmost each time. */
#include "tests/bench/support/bench.h"
#include "tests/bench/support/steps.h"

enum { TASKS = 1000000, ROUND = 20000, LEFTMOST_ROUND = 100 };

static double mean_moves(const stepper *self) { return (double)self->moves / (double)self->done; }

int main(void)
{
    static const char *const names[] = {"auto", "fa"};
    steps work = steps_new(STEPS_EQUAL, (oracle_ratio){1, 10}, TASKS, STEPS_ROUNDS * ROUND);
    stepper *leftmost = stepper_of_leftmost(&work);
    double peer;
    steppers_race(&leftmost, 1, LEFTMOST_ROUND, &peer);

    for (size_t index = 0; index < G_N_ELEMENTS(names); index++) {
        stepper *ours = stepper_of_allocator(&work, names[index], NULL);
        double time;
        steppers_race(&ours, 1, ROUND, &time);
        g_assert(ours->refused == 0);
        char *what = g_strdup_printf("`%s`, speed at 10^6 tasks, c = 16, slack 0.1", names[index]);
        bench_row(&(bench_result){.what = what,
                                  .beside = "Leftmost recomputed over a sorted array",
                                  .value = peer / time,
                                  .goal = BENCH_AT_LEAST,
                                  .target = 50},
                  "%.1f us and %.2f moves a step, against %.0f us and %.2f moves", time / 1e3,
                  mean_moves(ours), peer / 1e3, mean_moves(leftmost));
        g_free(what);
        ours->destroy(ours);
    }
    leftmost->destroy(leftmost);
    steps_free(&work);
    return 0;
}

/* Does the time of `auto` follow the congestion and not n, when windows nest? */
#include "tests/bench/support/bench.h"
#include "tests/bench/support/churned.h"

enum { MANY = 1000000, STEPS = 200000, LEAST_WINDOW = 2, MOST_WINDOW = 64 };

static bench_churned cost_at(uint64_t tasks, uint32_t processors)
{
    churn_recipe recipe = {CHURN_PLANTED, processors, LEAST_WINDOW, MOST_WINDOW, {1, 10}, 0, STEPS};
    recipe.horizon = churn_horizon_for(&recipe, tasks);
    return bench_churn("auto", &recipe, 1, PLAY_UNCHECKED);
}

static void compare_sizes(uint32_t processors, const char *what)
{
    const bench_churned few = cost_at(MANY / 10, processors);
    const bench_churned many = cost_at(MANY, processors);
    bench_row(&(bench_result){.what = what,
                              .beside = "itself at 10^5 tasks",
                              .value = many.seconds / few.seconds,
                              .goal = BENCH_AT_MOST,
                              .target = 2},
              "%.2f us against %.2f us a step, for %.0f and %.0f tree nodes visited",
              many.seconds * 1e6, few.seconds * 1e6, many.tree_visits, few.tree_visits);
}

int main(void)
{
    compare_sizes(1, "`auto`, windows of 2 to 64 lengths, slack 0.1, 10^6 tasks, 1 processor");
    compare_sizes(4, "`auto`, windows of 2 to 64 lengths, slack 0.1, 10^6 tasks, 4 processors");
    return 0;
}

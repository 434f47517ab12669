/* Mean moves an insertion under uniform churn in a horizon of 500 lengths, under the referee. */
#include "tests/bench/support/bench.h"
#include "tests/bench/support/churned.h"

enum { HORIZON = 500, STEPS = 4000, SEEDS = 3, WIDE = 16 };

typedef struct workload {
    uint32_t window;
    oracle_ratio slack;
} workload;

static double mean_moves(const char *allocator, const workload *load)
{
    const churn_recipe recipe = {CHURN_UNIFORM, 1,       load->window, load->window,
                                 load->slack,   HORIZON, STEPS};
    double sum = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        sum += bench_churn(allocator, &recipe, seed, PLAY_CHECKED).mean_moves;
    }
    return sum / SEEDS;
}

int main(void)
{
    static const workload loads[] = {
        {4, {1, 4}}, {4, {3, 100}}, {16, {1, 4}}, {16, {3, 100}}, {64, {1, 4}}, {64, {3, 100}},
    };
    double beside_best = 0;
    double beside_fa = 0;
    for (const workload *load = loads; load < loads + G_N_ELEMENTS(loads); load++) {
        const double ours = mean_moves("auto", load);
        const double fa = mean_moves("fa", load);
        const double ordered = mean_moves("ordered", load);
        bench_table("Mean moves under churn", "c|slack|fa|ordered|auto", "%u|%.2f|%.2f|%.2f|%.2f",
                    load->window, (double)load->slack.numerator / (double)load->slack.denominator,
                    fa, ordered, ours);
        beside_best = MAX(beside_best, ours / MIN(fa, ordered));
        beside_fa = load->window >= WIDE ? MAX(beside_fa, ours / fa) : beside_fa;
    }
    bench_row(&(bench_result){.what = "moves of `auto` under churn",
                              .beside = "the better of `fa` and `ordered`",
                              .value = beside_best,
                              .goal = BENCH_AT_MOST,
                              .target = 1},
              "the worst of %zu workloads", G_N_ELEMENTS(loads));
    bench_row(&(bench_result){.what = "moves of `auto` under churn, c >= 16",
                              .beside = "`fa`",
                              .value = beside_fa,
                              .goal = BENCH_AT_MOST,
                              .target = 0.5},
              "the worst workload");
    return 0;
}

#include "cli/commands/fuzz/stages.h"

#include "cli/commands/fuzz/coverage.h"

enum { MOST_TIMING_MILLISECONDS = 6000 };

static void measure_growth(const campaign_plan *plan, uint64_t milliseconds,
                           campaign_result *result)
{
    const gint64 began = g_get_monotonic_time();
    result->timing = growth_measure(&plan->choice, (uint32_t)MAX(plan->processors, 1),
                                    plan->most_growth, milliseconds);
    result->milliseconds += (uint64_t)(g_get_monotonic_time() - began) / 1000;
    if (result->timing.verdict.ruling == ORACLE_BROKEN) {
        result->end = CAMPAIGN_BROKEN;
        result->verdict = result->timing.verdict;
        result->trace = result->timing.trace;
    }
}

bool stages_run(const campaign_plan *whole, campaign_result *result, triage *failure)
{
    const uint64_t timing = whole->most_growth.denominator != 0
                                ? whole->milliseconds / 3
                                : MIN(whole->milliseconds / 10, MOST_TIMING_MILLISECONDS);
    campaign_plan plan = *whole;
    plan.milliseconds -= timing;
    for (;;) {
        campaign_run(&plan, result);
        if (result->end == CAMPAIGN_CLEAN && !campaign_interrupted()) {
            measure_growth(&plan, timing, result);
        }
        if (result->end == CAMPAIGN_CLEAN || result->end == CAMPAIGN_FAILED) {
            break;
        }
        *failure = triage_failure(&plan, result);
        if (!failure->slow) {
            return true;
        }
        result->too_slow_at = extent_of_trace(&result->trace).of[DIMENSION_TASKS];
        terms_set_limit(
            &plan.choice.terms, DIMENSION_TASKS,
            MIN(result->too_slow_at, terms_limit(&plan.choice.terms, DIMENSION_TASKS)) / 2 + 1);
        triage_clear(failure);
        campaign_result_clear(result);
    }
    if (result->end == CAMPAIGN_FAILED || !growth_exceeds(&result->timing, plan.most_growth)) {
        return false;
    }
    char *steepest = coverage_growth_text(&result->timing);
    *failure = (triage){.property = "growth",
                        .detail = g_strconcat("the time per operation grew ", steepest, NULL),
                        .recurs = true};
    g_free(steepest);
    return true;
}

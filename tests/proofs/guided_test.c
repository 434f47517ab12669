#include "proofs/search/guided/guided.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>

static guided_options options_for(const char *name, uint32_t horizon, uint64_t steps)
{
    return (guided_options){.choice.allocator = reslot_allocator_named(name),
                            .horizon = horizon,
                            .seed = 1,
                            .steps = steps,
                            .unshrunk = true};
}

static attack_report report_of(guided_options options, guided_outcome expected)
{
    guided_result result = guided_search(&options);
    cr_assert_eq(result.outcome, expected);
    oracle_trace_clear(&result.trace);
    return result.report;
}

Test(guided, objects_to_horizons_that_it_cannot_take)
{
    const struct {
        const char *name;
        uint32_t horizon;
        bool objects;
    } cases[] = {{"va", 1, true},  {"va", 24, false}, {"va", 2 * ATTACK_HORIZON_MAX, true},
                 {"va", 2, false}, {"fa", 24, false}, {"va", ATTACK_HORIZON_MAX, false}};
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        const guided_options options = options_for(cases[index].name, cases[index].horizon, 1);
        cr_assert_eq(guided_objection(&options) != NULL, cases[index].objects, "case %zu", index);
    }
    guided_options too_short = options_for("aligned", 4, 1);
    too_short.choice.terms.conjecture.gamma = (oracle_ratio){9, 2};
    cr_assert_not_null(guided_objection(&too_short));
}

Test(guided, a_seed_gives_one_confirmed_counterexample_by_the_model_and_by_the_library)
{
    guided_options options = options_for("va-parent", 256, 5000000);
    guided_result first = guided_search(&options);
    options.through_library = true;
    guided_result second = guided_search(&options);
    cr_assert_eq(first.outcome, GUIDED_BROKEN);
    cr_assert_eq(first.played.verdict.property, ORACLE_ACCEPTS);
    cr_assert_eq(first.played.step, first.trace.count - 1);
    char *one = test_trace_text(&first.trace), *other = test_trace_text(&second.trace);
    cr_assert_str_eq(one, other);
    free(one);
    free(other);
    oracle_trace_clear(&first.trace);
    oracle_trace_clear(&second.trace);
}

Test(guided, finds_nothing_where_the_exhaustive_search_shows_there_is_nothing)
{
    for (uint32_t horizon = 2; horizon <= 8; horizon *= 2) {
        const attack_report report = report_of(options_for("va", horizon, 30000), GUIDED_NOTHING);
        cr_assert_geq(report.steps, 30000);
        cr_assert_eq(report.fullest[g_bit_storage(horizon) - 1], horizon / 2);
    }
}

Test(guided, stops_when_time_is_up_or_the_caller_says_so)
{
    guided_options options = options_for("va", 8, 0);
    atomic_bool found_by_another = true;
    options.found = &found_by_another;
    cr_assert_eq(report_of(options, GUIDED_NOTHING).steps, 0);
    watch limits;
    watch_start(&limits, &(watch_limits){.milliseconds = 1});
    options.found = NULL;
    options.limits = &limits;
    report_of(options, GUIDED_NOTHING);
    cr_assert_eq(limits.stop, WATCH_OUT_OF_TIME);
}

Test(guided, shortening_keeps_the_failure_and_drops_most_of_the_trace)
{
    guided_options options = options_for("va", 1024, 0);
    guided_result found = guided_search(&options);
    options.unshrunk = false;
    options.patience = 200000;
    guided_result shortened = guided_search(&options);
    cr_assert_eq(shortened.outcome, GUIDED_BROKEN);
    cr_assert_eq(shortened.played.verdict.property, ORACLE_ACCEPTS);
    cr_assert_lt(2 * shortened.trace.count, found.trace.count);
    oracle_trace_clear(&found.trace);
    oracle_trace_clear(&shortened.trace);
}

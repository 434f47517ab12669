#include "proofs/search/guided/archive.h"
#include "proofs/search/guided/evolve.h"
#include "proofs/search/guided/guided.h"
#include "proofs/search/guided/pump.h"
#include "proofs/search/guided/script.h"
#include "proofs/search/guided/shorten.h"
#include "tests/support/seed.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>

static guided_options options_for(const char *name, uint32_t horizon, uint64_t steps)
{
    return (guided_options){.allocator = reslot_allocator_named(name),
                            .horizon = horizon,
                            .seed = 1,
                            .steps = steps,
                            .unshrunk = true};
}

static guided_report report_of(guided_options options, guided_outcome expected)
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
    } cases[] = {{"va", 1, true},  {"va", 24, true},  {"va", 2 * GUIDED_HORIZON_MAX, true},
                 {"va", 2, false}, {"fa", 24, false}, {"va", GUIDED_HORIZON_MAX, false}};
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        const guided_options options = options_for(cases[index].name, cases[index].horizon, 1);
        cr_assert_eq(guided_objection(&options) != NULL, cases[index].objects, "case %zu", index);
    }
}

Test(guided, a_seed_gives_one_confirmed_counterexample_by_the_model_and_by_the_library)
{
    guided_options options = options_for("va-lifted", 32, 5000000);
    guided_result first = guided_search(&options);
    options.through_library = true;
    guided_result second = guided_search(&options);
    cr_assert_eq(first.outcome, GUIDED_BROKEN);
    cr_assert_eq(first.played.verdict.property, ORACLE_ACCEPTS);
    cr_assert_eq(first.played.step, first.report.operations);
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
        const guided_report report = report_of(options_for("va", horizon, 30000), GUIDED_NOTHING);
        cr_assert(report.steps >= 30000 && report.operations == 0);
        cr_assert_eq(report.fullest[g_bit_storage(horizon) - 1], horizon / 2);
    }
}

Test(guided, stops_when_time_is_up_or_the_caller_says_so)
{
    guided_options options = options_for("va", 8, 0);
    options.milliseconds = 20;
    cr_assert_geq(report_of(options, GUIDED_NOTHING).cpu_milliseconds, 20);
    options.milliseconds = 0;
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

Test(guided, a_limit_may_come_in_the_middle_of_a_large_pump)
{
    guided_options options = options_for("va-climb-lifted", 4096, 3000);
    dice source = test_dice();
    effort spending = effort_begin(&options);
    walker walk;
    walker_init(&walk, &spending, options.horizon);
    const oracle_cells_block region = pump_down(&walk, &source, 4);
    cr_assert_gt(oracle_cells_level(&walk.cells, region), ARCHIVE_LEVEL_MAX);
    const uint64_t work = spending.work;
    archive_explore(&walk, &source, region, 100);
    cr_assert_eq(spending.work, work);
    walker_clear(&walk);
}

Test(guided, the_pump_gains_density_at_each_level)
{
    dice source = test_dice();
    const guided_options options = options_for("va-climb-lifted", 512, 0);
    effort spending = effort_begin(&options);
    walker walk;
    walker_init(&walk, &spending, options.horizon);
    pump_down(&walk, &source, 6);
    cr_assert_gt(spending.report.fullest[7], 128 * 5 / 8);
    cr_assert_gt(spending.report.fullest[6], 64 * 11 / 16);
    walker_clear(&walk);
}

Test(guided, shortening_keeps_the_failure_and_drops_most_of_the_trace)
{
    dice source = test_dice();
    const guided_options options = options_for("va", 256, 0);
    effort spending = effort_begin(&options);
    walker walk;
    walker_init(&walk, &spending, options.horizon);
    for (int round = 0; round < 100 && !walk.failed; round++) {
        walker_reset(&walk);
        pump_down(&walk, &source, 4);
    }
    cr_assert(walk.failed);
    const guint before = walk.journal->len;
    shorten_failure(&walk, &source, 200000);
    cr_assert(walk.failed && walk.journal->len < before / 2, "%u to %u", before, walk.journal->len);

    oracle_trace trace;
    script_trace(&walk, &trace);
    subject *played = subject_new_builtin(options.allocator, NULL);
    cr_assert_eq(play_trace(played, &trace).step, walk.journal->len);
    played->destroy(played);
    oracle_trace_clear(&trace);
    walker_clear(&walk);
}

Test(guided, other_allocators_are_driven_to_many_moves_and_keep_their_promises)
{
    const char *const names[] = {"auto", "fa", "ordered", "aligned"};
    for (size_t index = 0; index < G_N_ELEMENTS(names); index++) {
        const guided_options options = options_for(names[index], 16, 20000);
        cr_assert_gt(report_of(options, GUIDED_NOTHING).most_moves, 0, "%s", names[index]);
    }
}

Test(guided, evolving_traces_breaks_a_promise_that_is_too_good)
{
    dice source = test_dice();
    const guided_options options = options_for("fa", 32, 500000);
    effort spending = effort_begin(&options);
    subject *played = subject_new_builtin(options.allocator, NULL);
    played->promise.moves = ORACLE_FIXED_MOVES;
    played->promise.most_moves = 6;
    oracle_trace failure;
    while (!evolve_round(&spending, &source, played, &failure)) {
        cr_assert_not(effort_spent(&spending));
    }
    cr_assert_eq(play_trace(played, &failure).verdict.property, ORACLE_BOUND);
    oracle_trace_clear(&failure);
    played->destroy(played);
}

#include "cli/commands/fuzz/gaps.h"

#include <inttypes.h>

/* Where common integers and buffers give out. The generator passes them all, given the time. */
enum {
    MANY_TASKS = 1 << 16,
    MANY_PROCESSORS = 1 << 8,
    MANY_MOVES = 1 << 8,
    MANY_NESTED = 1 << 8,
    LONG_NAME = 1 << 8
};
#define LARGE_TIME (INT64_C(1) << 53)

static void add_ranges(GPtrArray *gaps, const campaign_plan *plan, const extent *reached)
{
    const subject_choice *choice = &plan->given;
    const bool varies_processors = choice->allocator->multiprocessor && plan->processors == 0;
    const extent goals = {{[DIMENSION_TASKS] = MANY_TASKS,
                           [DIMENSION_PROCESSORS] = varies_processors ? MANY_PROCESSORS : 0,
                           [DIMENSION_LENGTH] = LARGE_TIME,
                           [DIMENSION_WIDTH] = LARGE_TIME,
                           [DIMENSION_LATEST] = LARGE_TIME,
                           [DIMENSION_EARLIEST] = -LARGE_TIME,
                           [DIMENSION_NAME] = choice->outside.command != NULL ? LONG_NAME : 0}};
    for (dimension which = 0; which < DIMENSIONS; which++) {
        if (dimension_exceeds(which, terms_limit(&choice->terms, which), goals.of[which]) &&
            !dimension_exceeds(which, reached->of[which], goals.of[which])) {
            g_ptr_array_add(gaps, g_strdup_printf("%s beyond %" PRId64, dimension_rows[which].label,
                                                  reached->of[which]));
        }
    }
    if (!choice->allocator->multiprocessor && plan->processors == 0) {
        g_ptr_array_add(gaps, g_strdup("several processors (--processors)"));
    }
}

static bool is_promised(const campaign_plan *plan, oracle_property property)
{
    const oracle_promise promise = subject_choice_promise(&plan->choice);
    const uint32_t statements = subject_choice_statements(&plan->choice);
    const bool promised[ORACLE_PROPERTY_COUNT] = {
        [ORACLE_VALID] = true,
        [ORACLE_ACCEPTS] = true,
        [ORACLE_IDS] = true,
        [ORACLE_MOVES] = true,
        [ORACLE_PROTOCOL] = true,
        [ORACLE_BOUND] = promise.moves != ORACLE_ANY_MOVES,
        [ORACLE_GAP] = promise.uses_gaps,
        [ORACLE_ORDER] = promise.keeps_order,
        [ORACLE_RATIO] = plan->choice.terms.most_ratio.denominator != 0,
        [ORACLE_KEEPS_CLOCK] = statements >> TAKES_NOW & 1,
        [ORACLE_KEEPS_PINS] = statements >> TAKES_PIN & 1,
        [ORACLE_KEEPS_CLOSED] = statements >> TAKES_CLOSE & 1,
        [ORACLE_KEEPS_GRID] = statements >> TAKES_GRID & 1,
        [ORACLE_KEEPS_BUFFER] = statements >> TAKES_BUFFER & 1,
        [ORACLE_KEEPS_SLOT] = statements >> TAKES_UPDATE & 1};
    return promised[property] && !terms_skip(&plan->choice.terms, property);
}

static void add_shortfall(GPtrArray *gaps, const char *label, uint64_t reached, uint64_t goal)
{
    if (reached <= goal) {
        g_ptr_array_add(gaps, g_strdup_printf("%s beyond %" PRIu64, label, reached));
    }
}

GPtrArray *gaps_of(const campaign_plan *plan, const campaign_result *result)
{
    const statistics *covered = &result->covered;
    const subject_choice *choice = &plan->choice;
    const oracle_promise promise = subject_choice_promise(choice);
    GPtrArray *gaps = g_ptr_array_new_with_free_func(g_free);
    if (covered->sent[ORACLE_INSERT] == 0) {
        g_ptr_array_add(gaps, g_strdup("an insertion"));
        return gaps;
    }
    add_ranges(gaps, plan, &covered->reached);
    if (terms_limit(&choice->terms, DIMENSION_OPERATIONS) > 2 * MANY_TASKS) {
        add_shortfall(gaps, "deletions", covered->records[RECORD_DELETIONS], MANY_TASKS);
    }
    if (promise.domain == ORACLE_ANY_WINDOWS &&
        terms_limit(&choice->terms, DIMENSION_TASKS) > MANY_MOVES) {
        add_shortfall(gaps, "nesting", covered->records[RECORD_NESTING], MANY_NESTED);
        if (promise.moves != ORACLE_FIXED_MOVES && result->most_moves > 0) {
            add_shortfall(gaps, "moves", result->most_moves, MANY_MOVES);
        }
    }
    for (oracle_property property = 0; property < ORACLE_PROPERTY_COUNT; property++) {
        if (is_promised(plan, property) && covered->tested[property] == 0) {
            g_ptr_array_add(gaps,
                            g_strdup_printf("a test of `%s`", oracle_property_name(property)));
        }
    }
    if (plan->workloads->count > 0 && covered->totals[TOTAL_WORKLOAD_OPERATIONS] == 0) {
        g_ptr_array_add(gaps, g_strdup("your files' operations"));
    }
    if (plan->given.outside.command != NULL && !terms_take(&choice->terms, TAKES_SCHEDULE)) {
        g_ptr_array_add(gaps, g_strdup("the whole schedule (--takes schedule)"));
    }
    return gaps;
}

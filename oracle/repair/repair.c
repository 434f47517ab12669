/* See repair.h. */
#include "repair/repair.h"

#include "assertion.h"
#include "repair/branch.h"
#include "repair/plan.h"
#include "repair/pricing.h"
#include "solve/method.h"

#include <string.h>

enum { SHORT_PLAN = 32 }; /* moves; a longer one is not looked for until one is known to exist */

/* Without rules, the barrier method gives some repair, or shows that there is none. */
static void plan(oracle_layout *layout, const GArray *reach, oracle_deadline deadline)
{
    const bool single = layout->homeless_count == 1;
    if (single) {
        oracle_plan_first(layout, reach, SHORT_PLAN, deadline);
    }
    if (layout->moves.at_most != ORACLE_MOVES_UNKNOWN) {
        return;
    }
    const oracle_move_rules *rules = layout->rules;
    if (rules->next_start == NULL && rules->buffer == 0 && rules->fixed == NULL) {
        if (!oracle_equal_place(layout->instance, layout->best)) {
            layout->moves.at_least = oracle_layout_cutoff(layout);
            return;
        }
        layout->moves.at_most = oracle_layout_count_moves(layout);
    }
    if (single && oracle_layout_cutoff(layout) > SHORT_PLAN) {
        oracle_plan_first(layout, reach, oracle_layout_cutoff(layout), deadline);
    }
}

/* Where a plain chain is best, one move for each span that it must leave proves as much. */
static size_t chain_bound(const oracle_layout *layout, const GArray *reach)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(oracle_priced_row));
    for (size_t hops = 0; hops < MIN(reach->len, oracle_layout_cutoff(layout)); hops++) {
        const oracle_priced_row priced = {
            oracle_room_row(layout, g_array_index(reach, oracle_span, hops)), ORACLE_MOVE_PRICE};
        g_array_append_val(rows, priced);
    }
    const size_t bound = oracle_price(layout, rows, NULL);
    g_array_unref(rows);
    return bound;
}

static bool is_open(const oracle_layout *layout, oracle_deadline deadline)
{
    return layout->moves.at_least < oracle_layout_cutoff(layout) &&
           !oracle_deadline_passed(deadline);
}

static oracle_truth solve(oracle_layout *layout, oracle_deadline deadline)
{
    if (layout->homeless_count == 0) {
        layout->moves.at_most = 0;
        return ORACLE_YES;
    }
    GArray *reach = oracle_plan_reach(layout);
    plan(layout, reach, deadline);
    if (is_open(layout, deadline)) {
        layout->moves.at_least = chain_bound(layout, reach);
    }
    if (is_open(layout, deadline)) {
        oracle_branch_and_price(layout, reach, deadline);
    }
    g_array_unref(reach);
    if (layout->moves.at_least > layout->movable_count) {
        return ORACLE_NO;
    }
    return layout->moves.at_least == layout->moves.at_most ? ORACLE_YES : ORACLE_UNDECIDED;
}

oracle_repair_answer oracle_repair(const oracle_instance *instance, const oracle_move_rules *rules,
                                   const oracle_place *places, size_t inserted,
                                   oracle_deadline deadline, oracle_place *witness)
{
    if (instance->count == 0) {
        return (oracle_repair_answer){true, ORACLE_YES, {0, 0}};
    }
    oracle_repair_answer answer = {false, ORACLE_UNDECIDED, {0, ORACLE_MOVES_UNKNOWN}};
    if (!oracle_lengths_equal(instance) ||
        rules->buffer > ORACLE_TIME_MAX - instance->tasks[0].length) {
        return answer;
    }
    oracle_layout layout;
    const oracle_truth sound = oracle_layout_init(&layout, instance, rules, places, inserted);
    answer.applies = sound != ORACLE_UNDECIDED;
    answer.found = sound == ORACLE_YES ? solve(&layout, deadline) : sound;
    const bool planned = layout.moves.at_most != ORACLE_MOVES_UNKNOWN;
    const bool verified = planned && oracle_layout_verify(&layout);
    ORACLE_ASSERT(verified == planned);
    if (verified != planned) {
        answer.found = ORACLE_UNDECIDED;
    } else if (sound == ORACLE_YES && answer.found != ORACLE_NO) {
        size_t evicted = 0;
        for (size_t index = 0; index < layout.homeless_count; index++) {
            evicted += layout.homeless[index] != inserted;
        }
        answer.moves.at_least = layout.moves.at_least + evicted;
        answer.moves.at_most = planned ? layout.moves.at_most + evicted : ORACLE_MOVES_UNKNOWN;
    }
    if (verified && witness != NULL) {
        memcpy(witness, layout.best, instance->count * sizeof *witness);
    }
    oracle_layout_clear(&layout);
    return answer;
}

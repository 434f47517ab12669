/*
 * Makes one call of Jump and judges it, by the property that it meets and by property 4.
 *
 * Property 4 says that a one-way Jump moves no task to behind U. Push needs the same of the task
 * being placed, which takes one more hypothesis: no slot behind U belongs to a task that ranks
 * beyond that one. Push always meets it. A call that does not, and strays, is only counted.
 */
#include "fuzz/properties/lemmas/jump.h"

#include <inttypes.h>

static bool is_behind(const lemma_state *state, const jump_call *call, oracle_time slot)
{
    return call->direction == RESLOT_RIGHT ? slot < call->from.start
                                           : slot + state->length > call->from.end;
}

static void check_side(const fa_trial *trial, const jump_call *call)
{
    const lemma_state *state = trial->state;
    bool separated = true;
    for (size_t rank = 0; rank < state->count; rank++) {
        const oracle_time old_slot = state->places[rank].slot;
        const oracle_time new_slot = trial->solution[rank].slot;
        if (rank == state->inserted) {
            continue;
        }
        if ((rank > state->inserted) == (call->direction == RESLOT_RIGHT) &&
            is_behind(state, call, old_slot)) {
            separated = false;
        }
        if (new_slot != old_slot && is_behind(state, call, new_slot)) {
            lemma_fail(trial->outcome, "side", "%s moves a task to behind U", trial->call);
        }
    }
    if (is_behind(state, call, trial->solution[state->inserted].slot)) {
        trial->outcome->strays++;
        g_strlcpy(trial->outcome->stray, trial->call, sizeof trial->outcome->stray);
        if (separated) {
            lemma_fail(trial->outcome, "side", "%s puts the new task behind U", trial->call);
        }
    }
}

void lemma_try_jump(fa_trial *trial, const lemma_code *code, const jump_call *call)
{
    static const char *const directions[] = {
        [RESLOT_LEFT] = "left", [RESLOT_RIGHT] = "right", [RESLOT_BOTH] = "both ways"};
    const char *name = fa_trial_name(
        trial, "Jump %s from [%" PRId64 ", %" PRId64 "] with m = %zu and %zu jumps",
        directions[call->direction], call->from.start, call->from.end, call->block, call->jumps);
    const bool success = code->jump(&trial->insertion, &trial->insertion.task, call->block,
                                    call->from, call->direction, call->jumps);
    const bool solved = call->property != 0 ? fa_trial_demand(trial, success, call->bound, name)
                                            : fa_trial_settle(trial, success, name);
    trial->outcome->jump_cases[call->property]++;
    if (solved && call->direction != RESLOT_BOTH) {
        check_side(trial, call);
    }
}

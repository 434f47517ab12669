/* Records the outcome of a lemma's check, and asks the oracle about a state on its behalf. */
#include "fuzz/properties/lemmas/lemmas.h"

#include "oracle/solve.h"

#include <inttypes.h>

bool lemma_fail(lemma_outcome *outcome, const char *property, const char *format, ...)
{
    if (outcome->ruling != ORACLE_BROKEN) {
        outcome->ruling = ORACLE_BROKEN;
        outcome->property = property;
        va_list values;
        va_start(values, format);
        g_vsnprintf(outcome->detail, sizeof outcome->detail, format, values);
        va_end(values);
    }
    return false;
}

bool lemma_unsure(lemma_outcome *outcome, const char *question)
{
    if (outcome->ruling == ORACLE_KEPT) {
        outcome->ruling = ORACLE_UNSURE;
        outcome->property = "oracle";
        g_snprintf(outcome->detail, sizeof outcome->detail, "the oracle could not decide %s",
                   question);
    }
    return false;
}

bool lemma_within(lemma_outcome *outcome, uint64_t moves, uint64_t bound, const char *call)
{
    outcome->cases++;
    if (moves > bound) {
        return lemma_fail(outcome, "bound", "%s makes %" PRIu64 " moves, and may make %" PRIu64,
                          call, moves, bound);
    }
    const uint64_t offered = moves * outcome->bound;
    const uint64_t held = outcome->moves * bound;
    if (bound <= UINT32_MAX && (offered > held || (offered == held && bound > outcome->bound))) {
        outcome->moves = moves;
        outcome->bound = bound;
    }
    return true;
}

void lemma_note_depth(lemma_outcome *outcome, const reslot_fa_report *report)
{
    reslot_fa_report *deepest = &outcome->deepest;
    deepest->block = MAX(deepest->block, report->block);
    deepest->pushes = MAX(deepest->pushes, report->pushes);
    deepest->jumps = MAX(deepest->jumps, report->jumps);
    deepest->cascade = MAX(deepest->cascade, report->cascade);
}

oracle_truth lemma_feasible(const lemma_state *state, lemma_outcome *outcome)
{
    const oracle_instance instance = lemma_state_instance(state);
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    const oracle_truth feasible = oracle_fits(&instance, one, NULL);
    mpq_clear(one);
    if (feasible == ORACLE_UNDECIDED) {
        lemma_unsure(outcome, "whether the instance is feasible");
    }
    return feasible;
}

bool lemma_true_range(const lemma_state *state, reslot_interval *range, lemma_outcome *outcome)
{
    const oracle_instance instance = lemma_state_instance(state);
    const oracle_truth found =
        oracle_insertion_range(&instance, state->inserted, NULL, &range->start, &range->end);
    return found == ORACLE_UNDECIDED ? lemma_unsure(outcome, "the insertion range")
                                     : found == ORACLE_YES;
}

/* The preliminaries, on any number of processors: Ordering, Leftmost, Near, Snap, Insertion Range.
 */
#include "fuzz/properties/lemmas/lemmas.h"

#include "oracle/solve.h"

#include <inttypes.h>

enum { FEW_TASKS = 6 }; /* up to here, every subset is sorted and the oracle tries every order */

static oracle_place *copy_places(const lemma_state *state)
{
    return g_memdup2(state->places, state->count * sizeof *state->places);
}

/* `pattern` repeats every FEW_TASKS ranks. */
static bool is_chosen(unsigned pattern, size_t rank) { return pattern >> rank % FEW_TASKS & 1; }

static bool subset_sorts(const lemma_state *state, const lemma_code *code, unsigned pattern)
{
    oracle_place *places = copy_places(state);
    oracle_place *chosen = copy_places(state);
    size_t count = 0;
    for (size_t rank = 0; rank < state->count; rank++) {
        if (is_chosen(pattern, rank)) {
            chosen[count++] = places[rank];
        }
    }
    code->sort(chosen, count, LEMMA_NO_TASK);
    for (size_t rank = state->count; rank-- > 0;) {
        if (is_chosen(pattern, rank)) {
            places[rank] = chosen[--count];
        }
    }
    const bool valid = lemma_is_solution(state, places);
    g_free(chosen);
    g_free(places);
    return valid;
}

/* Unallocated tasks constrain nothing, so smaller instances cover the allocations that have them.
 */
void lemma_check_ordering(const lemma_state *state, const lemma_code *code, lemma_outcome *outcome)
{
    outcome->cases++;
    oracle_place *sorted = copy_places(state);
    code->sort(sorted, state->count, LEMMA_NO_TASK);
    if (!lemma_is_ordered_solution(state, sorted)) {
        lemma_fail(outcome, "ordering", "sorting the slots gives no ordered solution");
    }
    for (size_t rank = 0; rank < state->count; rank++) {
        sorted[rank].processor = (uint32_t)(rank % state->processors);
    }
    if (!lemma_is_solution(state, sorted)) {
        lemma_fail(outcome, "cyclic", "dealing the sorted slots round the processors fails");
    }
    g_free(sorted);
    for (unsigned pattern = 3; pattern < 1U << MIN(state->count, FEW_TASKS); pattern++) {
        if ((pattern & (pattern - 1)) != 0 && !subset_sorts(state, code, pattern)) {
            lemma_fail(outcome, "ordering", "sorting the ranks in the bit pattern %u fails",
                       pattern);
        }
    }
}

static void check_extreme(const lemma_state *state, const oracle_place *sorted,
                          bool (*build)(const lemma_state *, oracle_place *), bool leftward,
                          lemma_outcome *outcome)
{
    const char *name = leftward ? "leftmost" : "rightmost";
    oracle_place *built = copy_places(state);
    if (!build(state, built) || !lemma_is_ordered_solution(state, built)) {
        lemma_fail(outcome, name, "the %s allocation is no ordered solution", name);
    }
    for (size_t rank = 0; rank < state->count; rank++) {
        if (leftward ? sorted[rank].slot < built[rank].slot
                     : sorted[rank].slot > built[rank].slot) {
            lemma_fail(outcome, name, "another ordered solution goes past the %s one at rank %zu",
                       name, rank);
        }
    }
    g_free(built);
}

void lemma_check_leftmost(const lemma_state *state, const lemma_code *code, lemma_outcome *outcome)
{
    outcome->cases++;
    oracle_place *sorted = copy_places(state);
    lemma_sort_places(sorted, state->count, LEMMA_NO_TASK);
    check_extreme(state, sorted, code->leftmost, true, outcome);
    check_extreme(state, sorted, code->rightmost, false, outcome);
    g_free(sorted);
}

void lemma_check_near(const lemma_state *state, const lemma_code *code, lemma_outcome *outcome)
{
    if (lemma_feasible(state, outcome) != ORACLE_YES) {
        return;
    }
    outcome->cases++;
    const size_t rank = state->inserted;
    lemma_state ordered = *state;
    ordered.places = copy_places(state);
    lemma_sort_places(ordered.places, state->count, rank);
    oracle_place *near = copy_places(state);
    if (!code->near(&ordered, near) || !lemma_is_ordered_solution(state, near)) {
        lemma_fail(outcome, "near", "Near gives no ordered solution");
    } else if ((rank > 0 && near[rank].slot < ordered.places[rank - 1].slot) ||
               (rank + 1 < state->count && near[rank].slot > ordered.places[rank + 1].slot)) {
        lemma_fail(outcome, "near", "Near's slot %" PRId64 " is not between its old neighbours",
                   near[rank].slot);
    }
    g_free(near);
    g_free(ordered.places);
}

void lemma_check_snap(oracle_time slot, const oracle_task *task, const lemma_code *code,
                      lemma_outcome *outcome)
{
    outcome->cases++;
    const oracle_time snapped = code->snap(slot, task);
    const oracle_time latest = task->end - task->length;
    if (snapped < task->start || snapped > latest || snapped > MAX(task->start, slot) ||
        snapped < MIN(latest, slot)) {
        lemma_fail(outcome, "snap",
                   "Snap takes %" PRId64 " to %" PRId64 " in [%" PRId64 ", %" PRId64
                   "] at length %" PRId64,
                   slot, snapped, task->start, task->end, task->length);
    }
}

void lemma_check_insertion_range(const lemma_state *state, const lemma_code *code,
                                 lemma_outcome *outcome)
{
    const oracle_instance instance = lemma_state_instance(state);
    const oracle_options options = {.method = state->count <= FEW_TASKS ? ORACLE_METHOD_EXHAUSTIVE
                                                                        : ORACLE_METHOD_AUTO};
    reslot_interval truth = {0};
    const oracle_truth found =
        oracle_insertion_range(&instance, state->inserted, &options, &truth.start, &truth.end);
    if (found == ORACLE_UNDECIDED) {
        lemma_unsure(outcome, "the insertion range");
        return;
    }
    outcome->cases++;
    const reslot_interval range = code->insertion_range(state);
    if (found == ORACLE_NO ? range.end - range.start >= state->length
                           : range.start != truth.start || range.end != truth.end) {
        lemma_fail(outcome, "range", "[%" PRId64 ", %" PRId64 "] is not the insertion range, %s",
                   range.start, range.end, found == ORACLE_NO ? "which is empty" : "by the oracle");
    }
}

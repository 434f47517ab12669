/*
 * Property 3 of Jump's lemma, at eps = e = 2/m. Its hypotheses are written here for the right, and
 * are put to the mirror image for the left. They describe the state after m pushes, which a random
 * state seldom resembles, so that state is also built from each one given.
 */
#include "fuzz/properties/lemmas/bounds.h"
#include "fuzz/properties/lemmas/jump.h"

enum { SMALL_BLOCKS = 3 }; /* every m up to this is tried, whatever the slack */

/* m times the latest E[r'+1].end, over the ordered (1 + 2/m)-solutions E. */
static int64_t latest_end(const lemma_state *state, size_t pushed, int64_t block)
{
    int64_t latest = INT64_MAX;
    for (size_t rank = pushed + 1; rank < state->count; rank++) {
        const int64_t between = (int64_t)(rank - pushed - 1) * (block + 2) * state->length;
        latest = MIN(latest, block * state->tasks[rank].end - between);
    }
    return latest;
}

/* Do the hypotheses hold with r' = `pushed`, the last of a closed run of slots? Fills `call`. */
static bool admits(const lemma_state *state, size_t pushed, size_t block, jump_call *call,
                   lemma_outcome *outcome)
{
    const oracle_task *window = &state->tasks[state->inserted];
    const oracle_time start = state->places[pushed].slot + state->length;
    const int64_t scale = (int64_t)block;
    /* E[r'+1].end - S[r'].end - 1, in ticks times m. */
    const int64_t room = latest_end(state, pushed, scale) - scale * (start + state->length);
    if (pushed < block || start < window->start || room < (scale + 1) * state->length) {
        return false;
    }
    mpq_t slack;
    mpq_t argument;
    mpq_inits(slack, argument, NULL);
    const bool met = lemma_slack_without(state, pushed - block, slack, outcome) &&
                     mpq_cmp_ui(slack, 2, block) >= 0;
    if (met) {
        /* The least d is (c - 1) eps / room, which makes 2d/eps^2 = (c - 1) m / room. */
        mpq_set_ui(slack, 2, block);
        mpq_set_si(argument, (window->end - window->start - state->length) * scale * scale,
                   (unsigned long)room);
        mpq_canonicalize(slack);
        mpq_canonicalize(argument);
        const size_t jumps = lemma_ceiling_log(slack, argument) + 1;
        *call = (jump_call){block, {start, window->end}, RESLOT_RIGHT, jumps, 3, jumps + block};
    }
    mpq_clears(slack, argument, NULL);
    return met;
}

/* `view` is the trial's state or its mirror image. Tries each r' that the hypotheses admit. */
static void try_side(fa_trial *trial, const lemma_code *code, const lemma_state *view, size_t block)
{
    oracle_time latest_slot = -ORACLE_TIME_MAX;
    for (size_t pushed = 0; pushed < view->inserted; pushed++) {
        const oracle_time slot = view->places[pushed].slot;
        latest_slot = MAX(latest_slot, slot);
        jump_call call;
        if (slot == latest_slot && slot + view->length >= view->tasks[view->inserted].start &&
            admits(view, pushed, block, &call, trial->outcome)) {
            if (view != trial->state) {
                call.from = (reslot_interval){-call.from.end, -call.from.start};
                call.direction = RESLOT_LEFT;
            }
            lemma_try_jump(trial, code, &call);
        }
    }
}

static void try_sides(fa_trial *trial, const lemma_code *code, size_t least, size_t most)
{
    lemma_state mirrored;
    lemma_state_mirror(trial->state, &mirrored);
    for (size_t block = least; block <= most; block++) {
        try_side(trial, code, trial->state, block);
        try_side(trial, code, &mirrored, block);
    }
    lemma_state_clear(&mirrored);
}

/* The task from `first` on that holds the earliest slot. */
static size_t earliest_from(const lemma_state *state, size_t first)
{
    size_t earliest = first;
    for (size_t rank = first; rank < state->count; rank++) {
        if (rank != state->inserted && state->places[rank].slot < state->places[earliest].slot) {
            earliest = rank;
        }
    }
    return earliest;
}

/*
 * Places the new task as early as it can go with no push to the left, pushes `block` slots to the
 * right, and unseats the next one. False when the pushing ends sooner, or leaves a window.
 */
static bool push_right(lemma_state *state, size_t block)
{
    const size_t last = state->inserted + block;
    if (last + 1 >= state->count) {
        return false;
    }
    oracle_time free_from = -ORACLE_TIME_MAX;
    for (size_t rank = 0; rank <= last; rank++) {
        oracle_place *place = &state->places[rank];
        if (rank == state->inserted) {
            place->slot = state->tasks[rank].start;
        } else {
            oracle_place *earliest = &state->places[earliest_from(state, rank)];
            const oracle_place taken = *earliest;
            *earliest = *place;
            *place = taken;
        }
        place->slot = MAX(place->slot, free_from);
        free_from = place->slot + state->length;
        if (free_from > state->tasks[rank].end) {
            return false;
        }
    }
    state->inserted = earliest_from(state, last + 1);
    return state->places[state->inserted].slot < free_from;
}

/* Takes over `pushed`, which is a copy of a state or its mirror image. */
static void try_after_pushes(lemma_state *pushed, bool mirrored, size_t block,
                             const lemma_code *code, lemma_outcome *outcome)
{
    if (push_right(pushed, block)) {
        lemma_state state;
        (mirrored ? lemma_state_mirror : lemma_state_copy)(pushed, &state);
        lemma_state_rank(&state);
        fa_trial trial;
        fa_trial_init(&trial, &state, outcome);
        try_sides(&trial, code, block, block);
        fa_trial_clear(&trial);
        lemma_state_clear(&state);
    }
    lemma_state_clear(pushed);
}

void lemma_check_one_way_jumps(fa_trial *trial, const lemma_code *code, mpq_srcptr slack)
{
    try_sides(trial, code, 1, SMALL_BLOCKS);
    const size_t block = lemma_least_block(trial->state, slack);
    lemma_state pushed;
    lemma_state_copy(trial->state, &pushed);
    try_after_pushes(&pushed, false, block, code, trial->outcome);
    lemma_state_mirror(trial->state, &pushed);
    try_after_pushes(&pushed, true, block, code, trial->outcome);
}

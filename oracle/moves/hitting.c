/*
 * The fewest moves is the smallest set of ties that meets every core. Cores are far too many to
 * list, so they are found as needed: a set that meets all the known ones either is a solution or
 * yields more. Each size is ruled out in turn, which keeps the lower bound proven throughout.
 */
#include "moves/cores.h"

#include <string.h>

typedef struct open_core {
    const GArray *ties;
    size_t unsettled;
} open_core;

typedef struct hitter {
    oracle_cores cores;
    GArray *open;   /* of open_core: those with no MOVED tie */
    size_t *shared; /* for each tie, how many open cores hold it */
    bool *taken;
} hitter;

static size_t tie_at(const GArray *core, size_t member)
{
    return g_array_index(core, size_t, member);
}

static void list_open(hitter *state)
{
    const oracle_fate *fates = state->cores.fates;
    g_array_set_size(state->open, 0);
    memset(state->shared, 0, (state->cores.puzzle->tie_count + 1) * sizeof *state->shared);
    for (size_t index = 0; index < state->cores.sets->len; index++) {
        open_core core = {g_ptr_array_index(state->cores.sets, index), 0};
        size_t member = 0;
        for (; member < core.ties->len && fates[tie_at(core.ties, member)] != ORACLE_MOVED;
             member++) {
            core.unsettled += fates[tie_at(core.ties, member)] == ORACLE_UNSETTLED;
        }
        if (member == core.ties->len) {
            g_array_append_val(state->open, core);
            while (member-- > 0) {
                state->shared[tie_at(core.ties, member)]++;
            }
        }
    }
}

/* Open cores with no unsettled tie in common each need a move of their own. */
static size_t pack(hitter *state)
{
    memset(state->taken, 0, (state->cores.puzzle->tie_count + 1) * sizeof *state->taken);
    size_t packed = 0;
    for (size_t index = 0; index < state->open->len; index++) {
        const GArray *core = g_array_index(state->open, open_core, index).ties;
        size_t member = 0;
        while (member < core->len && !state->taken[tie_at(core, member)]) {
            member++;
        }
        if (member == core->len) {
            packed++;
            while (member-- > 0) {
                size_t tie = tie_at(core, member);
                state->taken[tie] = state->cores.fates[tie] == ORACLE_UNSETTLED;
            }
        }
    }
    return packed;
}

static gint compare_sizes(gconstpointer left, gconstpointer right)
{
    size_t left_size = ((const open_core *)left)->unsettled;
    size_t right_size = ((const open_core *)right)->unsettled;
    return (left_size > right_size) - (left_size < right_size);
}

/* How many more moves the known cores call for, or SIZE_MAX. Leaves the smallest open one first. */
static size_t moves_needed(hitter *state)
{
    list_open(state);
    size_t as_found = pack(state);
    g_array_sort(state->open, compare_sizes);
    if (state->open->len > 0 && g_array_index(state->open, open_core, 0).unsettled == 0) {
        return SIZE_MAX;
    }
    size_t by_size = pack(state);
    return MAX(as_found, by_size);
}

static size_t most_shared_tie(const hitter *state)
{
    const GArray *core = g_array_index(state->open, open_core, 0).ties;
    size_t best = state->cores.puzzle->tie_count;
    for (size_t member = 0; member < core->len; member++) {
        size_t tie = tie_at(core, member);
        if (state->cores.fates[tie] == ORACLE_UNSETTLED &&
            state->shared[tie] > state->shared[best]) {
            best = tie;
        }
    }
    return best;
}

/* Is there a solution with at most `allowed` more moves? Recurses once for each of them. */
static oracle_truth hit(hitter *state, size_t allowed)
{
    const oracle_puzzle *puzzle = state->cores.puzzle;
    GArray *staying = g_array_new(FALSE, FALSE, sizeof(size_t));
    oracle_truth found = ORACLE_NO;
    while (found == ORACLE_NO && moves_needed(state) <= allowed) {
        if (puzzle->moves.at_most <= puzzle->moves.at_least) {
            found = ORACLE_YES;
        } else if (oracle_deadline_passed(puzzle->deadline)) {
            found = ORACLE_UNDECIDED;
        } else if (state->open->len == 0) {
            found = oracle_cores_harvest(&state->cores);
        } else {
            /* Of twins, those that move can be taken to be the first. */
            size_t tie = most_shared_tie(state);
            while (puzzle->ties[tie].twin && state->cores.fates[tie - 1] == ORACLE_UNSETTLED) {
                tie--;
            }
            state->cores.fates[tie] = ORACLE_MOVED;
            found = hit(state, allowed - 1);
            do {
                state->cores.fates[tie] = ORACLE_STAYS;
                g_array_append_val(staying, tie);
            } while (++tie < puzzle->tie_count && puzzle->ties[tie].twin);
        }
    }
    for (size_t index = 0; index < staying->len; index++) {
        state->cores.fates[tie_at(staying, index)] = ORACLE_UNSETTLED;
    }
    g_array_unref(staying);
    return found;
}

static void free_core(gpointer core) { g_array_unref(core); }

oracle_truth oracle_puzzle_solve(oracle_puzzle *puzzle)
{
    size_t count = puzzle->tie_count;
    hitter state = {
        .cores = {puzzle, g_ptr_array_new_with_free_func(free_core), g_new0(oracle_fate, count)},
        .open = g_array_new(FALSE, FALSE, sizeof(open_core)),
        .shared = g_new(size_t, count + 1),
        .taken = g_new(bool, count + 1)};
    oracle_moves *moves = &puzzle->moves;
    size_t polished = ORACLE_MOVES_UNKNOWN;
    oracle_truth found = ORACLE_NO;
    while (found == ORACLE_NO && moves->at_least <= count) {
        found = hit(&state, moves->at_least);
        if (found != ORACLE_YES) {
            size_t needed = moves_needed(&state);
            moves->at_least = MAX(moves->at_least + (found == ORACLE_NO), needed);
        }
        if (moves->at_most < polished) {
            oracle_cores_polish(&state.cores);
            polished = moves->at_most;
        }
    }
    g_free(state.taken);
    g_free(state.shared);
    g_array_unref(state.open);
    g_free(state.cores.fates);
    g_ptr_array_unref(state.cores.sets);
    if (moves->at_least > count) {
        return moves->at_most == ORACLE_MOVES_UNKNOWN ? ORACLE_NO : ORACLE_UNDECIDED;
    }
    return moves->at_least == moves->at_most ? ORACLE_YES : ORACLE_UNDECIDED;
}

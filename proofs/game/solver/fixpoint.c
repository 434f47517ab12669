/*
 * Finds the largest safe set: it starts from every position, and strikes out those from which some
 * operation leads only to positions already struck, until a whole sweep strikes none.
 */
#include "proofs/game/solver/solver.h"

#include <string.h>

static bool is_safe(void *context, const position *reply)
{
    const arena *field = context;
    return field->lost_by[arena_number(field, reply->code)] == NO_OPERATION;
}

static bool insertion_wins(arena *field, const position *current, uint32_t window, uint32_t moves,
                           legality_rule rule)
{
    /* A folded arena holds every reply, legal or not, so the oracle can wait for the cheap ones. */
    uint32_t tried = 0;
    for (; field->board->folded && tried <= MIN(moves, 1); tried++) {
        if (board_replies(field->board, current, window, tried, is_safe, field)) {
            return false;
        }
    }
    if (!legality_allows(field->legal, current, window, rule)) {
        return false;
    }
    for (; tried <= moves; tried++) {
        if (board_replies(field->board, current, window, tried, is_safe, field)) {
            return false;
        }
    }
    return true;
}

static uint32_t winning_operation(arena *field, uint32_t number, uint32_t moves, legality_rule rule)
{
    const board *layout = field->board;
    position current = board_decode(layout, field->codes[number]);
    for (uint32_t slots = layout->rules.deletions ? current.slots : 0; slots != 0;
         slots &= slots - 1) {
        uint32_t slot = (uint32_t)__builtin_ctz(slots);
        uint64_t code = current.code - layout->weights[current.window_at[slot]][slot];
        if (field->lost_by[arena_number(field, code)] != NO_OPERATION) {
            return FIRST_DELETION + slot;
        }
    }
    uint8_t windows[BOARD_WINDOWS_MAX];
    for (uint32_t index = board_open_windows(layout, &current, windows); index-- > 0;) {
        if (insertion_wins(field, &current, windows[index], moves, rule)) {
            return windows[index];
        }
    }
    return NO_OPERATION;
}

bool fixpoint_solve(arena *field, uint32_t moves, legality_rule rule)
{
    memset(field->lost_by, NO_OPERATION, field->size);
    bool struck = true;
    for (uint32_t sweep = 1; struck && arena_start_is_safe(field); sweep++) {
        watch_heading(field->limits, "horizon %u, moves %u, sweep %u over %u positions",
                      field->board->rules.horizon, moves, sweep, field->size);
        struck = false;
        for (uint32_t done = 0; done < field->size; done++) {
            if (done % 256 == 0 && !watch_going(field->limits, done, field->size)) {
                return false;
            }
            /* Losses pass to fewer tasks by insertions, and to more by deletions. */
            uint32_t number = sweep % 2 == 1 ? field->size - 1 - done : done;
            if (field->lost_by[number] == NO_OPERATION) {
                field->lost_by[number] = (uint8_t)winning_operation(field, number, moves, rule);
                struck = struck || field->lost_by[number] != NO_OPERATION;
            }
        }
    }
    return true;
}

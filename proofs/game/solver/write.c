/* The lines of an evidence file. docs/game.md gives the format. */
#include "proofs/game/solver/solver.h"

#include <inttypes.h>

GString *solver_write_header(const game_rules *rules, bool folded, uint32_t moves, const char *kind)
{
    GString *text = g_string_new("reslot-game 1\n");
    g_string_append_printf(text, "windows %s\nhorizon %u\ngrid %u\ngamma %" PRIu64,
                           rules->aligned ? "aligned" : "any", rules->horizon, rules->grid,
                           rules->gamma.numerator);
    if (rules->gamma.denominator != 1) {
        g_string_append_printf(text, "/%" PRIu64, rules->gamma.denominator);
    }
    g_string_append_printf(text, "\ndeletions %s\nsymmetry %s\nmoves %u\nevidence %s\n",
                           rules->deletions ? "yes" : "no", folded ? "yes" : "no", moves, kind);
    return text;
}

GString *solver_write_end(GString *text, bool whole)
{
    if (!whole) {
        g_string_free(text, true);
        return NULL;
    }
    return g_string_append(text, "end\n");
}

static void write_cells(GString *text, const board *layout, const position *current)
{
    for (uint32_t cell = 0; cell < layout->ticks; cell++) {
        board_window window = layout->windows[current->window_at[cell]];
        uint32_t span = (uint32_t)(window.end - window.start);
        g_string_append_c(text, span == 0 ? '.' : (char)('0' + __builtin_ctz(span)));
    }
}

static void write_tasks(GString *text, const board *layout, const position *current)
{
    if (current->slots == 0) {
        g_string_append_c(text, '.');
    }
    for (uint32_t slots = current->slots; slots != 0; slots &= slots - 1) {
        int slot = __builtin_ctz(slots);
        board_window window = layout->windows[current->window_at[slot]];
        g_string_append_printf(text, "%s%d-%d@%d", slots == current->slots ? "" : ",", window.start,
                               window.end, slot);
    }
}

void solver_write_position(GString *text, const board *layout, const position *current,
                           uint32_t operation)
{
    (layout->folded ? write_cells : write_tasks)(text, layout, current);
    if (operation >= FIRST_DELETION) {
        g_string_append_printf(text, " delete %u", operation - FIRST_DELETION);
    } else if (operation != NO_OPERATION) {
        board_window window = layout->windows[operation];
        g_string_append_printf(text, " insert %d %d", window.start, window.end);
    }
    g_string_append_c(text, '\n');
}

GString *solver_write_ladder_argument(const game_rules *rules, uint32_t moves, uint32_t block)
{
    GString *text = solver_write_header(rules, false, moves, "ladder");
    g_string_append_printf(text, "block %u\n", block);
    return solver_write_end(text, true);
}

GString *solver_write_count_argument(const game_rules *rules, uint32_t moves)
{
    return solver_write_end(solver_write_header(rules, false, moves, "count"), true);
}

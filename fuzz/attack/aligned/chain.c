#include "fuzz/attack/aligned/chain.h"

enum {
    LEVELS_FOR_TWO_LINKS = 2
}; /* above the least: a link fills the least window, and one more */

uint32_t chain_length(const board *table, block_id window)
{
    uint32_t moves = 0;
    while (board_is_full(table, window)) {
        const uint32_t high = table->cells.at[window].high, level = board_level(table, window);
        moves++;
        if (high <= level) {
            break; /* the board admits no such insertion */
        }
        window >>= high - level;
    }
    return moves;
}

/* The largest window inside `block`, and smaller, that is admitted and forces the most moves. */
static block_id next_link(const board *table, block_id block)
{
    block_id link = ORACLE_CELLS_NOWHERE;
    uint32_t longest = chain_length(table, block);
    for (uint32_t depth = 1; depth + table->least_level <= board_level(table, block); depth++) {
        for (block_id part = block << depth; part < (block + 1) << depth; part++) {
            if (board_is_full(table, part) && board_admits(table, part) &&
                chain_length(table, part) > longest) {
                longest = chain_length(table, part);
                link = part;
            }
        }
    }
    return link;
}

static uint32_t room_in(const board *table, block_id window)
{
    uint32_t room = UINT32_MAX;
    for (block_id block = window; block != ORACLE_CELLS_NOWHERE; block /= 2) {
        room = MIN(room, table->capacity[block] - table->cells.at[block].natives);
    }
    return room;
}

/* Where these land is the allocator's choice. The links below need room too. */
static void add_natives(board *table, block_id block, int64_t room)
{
    dice *source = &table->effort->source;
    const int64_t most = dice_one_in(source, 2) ? room / 2 : room - 1;
    int64_t left = room > 1 ? dice_between(source, room / 2, most) : room;
    while (left > 0 && board_insert(table, block)) {
        left--;
    }
}

/* Empties one part of a full block. The block's new tasks have nowhere else to go. */
static void replace_part(board *table, block_id block, uint32_t room)
{
    const block_id part = board_any_cell(table, block) >> (g_bit_storage(room - 1) - 1);
    board_empty(table, part);
    while (!board_is_full(table, part) && board_insert(table, block)) {
    }
}

void chain_build(board *table, block_id block)
{
    while (block != ORACLE_CELLS_NOWHERE && !board_done(table)) {
        const uint32_t room = room_in(table, block);
        if (board_is_full(table, block) && room > UINT32_C(1) << table->least_level &&
            !dice_one_in(&table->effort->source, 4)) {
            replace_part(table, block, room);
        } else {
            add_natives(table, block, room);
        }
        block = next_link(table, block);
    }
}

void chain_build_in_full_parts(board *table, block_id block)
{
    const uint32_t lowest = table->least_level + LEVELS_FOR_TWO_LINKS;
    const block_id first = oracle_cells_first_cell(&table->cells, block);
    for (block_id cell = first; cell < first + board_span(table, block);) {
        uint32_t level = 0;
        while (level < board_level(table, block) && board_is_full(table, cell >> (level + 1))) {
            level++;
        }
        if (level >= lowest) {
            chain_build(table, cell >> level);
        }
        cell += UINT32_C(1) << level;
    }
}

/*
 * Chains force moves on any allocator. A task whose window is full must displace another. If even
 * the largest window among those is full, a second must move, and so on.
 */
#ifndef FUZZ_ATTACK_ALIGNED_CHAIN_H
#define FUZZ_ATTACK_ALIGNED_CHAIN_H

#include "fuzz/attack/aligned/board.h"

/* The fewest moves with which a task with this window can be inserted. */
uint32_t chain_length(const board *table, block_id window);

/*
 * Inserts tasks whose window is `block`, until some part of it is full of them, then does the same
 * in that part, and so on down.
 */
void chain_build(board *table, block_id block);

/* Builds a chain in each of the largest full blocks within `block` that could hold two links. */
void chain_build_in_full_parts(board *table, block_id block);

#endif

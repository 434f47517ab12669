/*
 * Checks the arithmetic of two arguments, which stand in for safe sets too large to list.
 *
 * Count: every legal instance has a schedule on the grid, so the allocator may move every task.
 *
 * Ladder: while a task's aligned window is full, it takes the place of the task there with the
 * largest window, which goes on in the same way. That window holds the windows of all the tasks in
 * the full one, and the new task's too, so gamma makes it larger by a known step.
 *
 * With blocks, call a task a guest if its window is larger than a block. The allocator lets each
 * block have only the guests that would fit beside the most tasks of its own. So a chain that
 * starts inside a block ends there, and a chain of guests treats a block as full at that quota.
 */
#include "proofs/game/checker/evidence.h"

/* The most tasks whose windows lie within a span of this many task lengths. */
static uint64_t capacity(const game_rules *rules, uint64_t span)
{
    return span * rules->gamma.denominator / rules->gamma.numerator;
}

/* The least aligned span from `span` up that holds so many tasks. */
static uint64_t span_holding(const game_rules *rules, uint64_t span, uint64_t tasks)
{
    while (capacity(rules, span) < tasks) {
        span *= 2;
    }
    return span;
}

/* The moves of the longest chain whose last window is no larger than `last`. */
static uint32_t climb(const game_rules *rules, uint64_t span, uint64_t last, uint64_t room,
                      uint64_t per_span)
{
    uint32_t moves = 0;
    while (span <= last) {
        span = span_holding(rules, span * 2, span / per_span * room + 1);
        moves += span <= last;
    }
    return moves;
}

static evidence_verdict check_ladder(const game_rules *rules, uint64_t block, uint32_t *moves)
{
    uint64_t smallest = span_holding(rules, 1, 1);
    if (block == rules->horizon) {
        *moves = climb(rules, smallest, block, 1, 1);
        return (evidence_verdict){0};
    }
    uint64_t guests = block - capacity(rules, block);
    for (uint64_t span = block * 2; span <= rules->horizon; span *= 2) {
        if (capacity(rules, span) > span / block * guests) {
            return evidence_fault(EVIDENCE_FLAWED, 0, "the blocks have too little room for guests");
        }
    }
    /* From the last full window smaller than a block, one more move ends the chain. */
    uint32_t inner = smallest < block ? climb(rules, smallest, block / 2, 1, 1) + 1 : 0;
    uint32_t outer = climb(rules, block * 2, rules->horizon, guests, block);
    *moves = MAX(inner, outer);
    return (evidence_verdict){0};
}

evidence_verdict evidence_check_argument(const evidence_summary *summary)
{
    const game_rules *rules = &summary->rules;
    uint32_t needed = (uint32_t)MAX(capacity(rules, rules->horizon), 1) - 1;
    if (summary->kind == EVIDENCE_LADDER) {
        evidence_verdict verdict =
            rules->aligned ? check_ladder(rules, summary->block, &needed)
                           : evidence_fault(EVIDENCE_FLAWED, 0, "a ladder needs aligned windows");
        if (verdict.ruling != EVIDENCE_SOUND) {
            return verdict;
        }
    }
    return needed <= summary->moves
               ? (evidence_verdict){0}
               : evidence_fault(EVIDENCE_FLAWED, 0, "this argument needs %u moves", needed);
}

/*
 * The promises of `reserve` and `reserve-one`, at the least gamma that docs/reserve.md argues for.
 * A test's variant is one reslot_shape, which is checked in place of the library's.
 */
#include "fuzz/properties/reserve/reserve.h"
#include "proofs/claim.h"

#include <inttypes.h>

enum { MOST_SIZES = 8, OPERATIONS_PER_CELL = 40 };

static oracle_truth truth_of(bool holds) { return holds ? ORACLE_YES : ORACLE_NO; }

/* The moves of the longest chain that starts in a window no larger than a block. */
static uint32_t longest_chain(const reslot_shape *shape)
{
    uint32_t moves = 0;
    for (uint32_t level = g_bit_storage(shape->gamma - 1); level < shape->block_level;
         level += g_bit_storage(shape->gamma)) {
        moves++;
    }
    return moves;
}

/* Is a window of `blocks` sure of a spare grant, however many tasks it has? */
static bool count_holds(const reslot_shape *shape, uint64_t blocks, claim_finding *finding)
{
    const uint64_t room = (blocks << shape->block_level) / shape->gamma;
    bool holds = true;
    for (uint64_t tasks = 1; tasks <= room; tasks++) {
        const uint64_t reserved = shape->moves * tasks, most = (reserved + blocks - 1) / blocks;
        const uint64_t spare = shape->private_places * blocks + reserved - (tasks - 1);
        holds &=
            most <= shape->pool && shape->pool * spare > most * (shape->moves + 1) * (room - tasks);
    }
    claim_count(finding, "counts", room);
    return holds;
}

static void check_arithmetic(const claim_run *run, claim_finding *finding,
                             const reslot_shape *shape)
{
    const uint32_t cells = 1U << shape->block_level;
    const uint32_t privates = (shape->widest_level - shape->block_level) * shape->private_places;
    claim_expect(finding, truth_of(cells / shape->gamma + privates + shape->pool <= cells),
                 "a block of %u holds its natives, its private places and its pool", cells);
    claim_expect(finding, truth_of(longest_chain(shape) <= shape->moves),
                 "no chain in a block of %u has more than %u moves", cells, shape->moves);
    bool holds = true;
    for (uint64_t blocks = 2; blocks <= claim_scaled(run, 64, 4096, 65536); blocks *= 2) {
        holds &= count_holds(shape, blocks, finding);
    }
    claim_expect(finding, truth_of(holds), "a pool of %u in a block of %u leaves a spare grant",
                 shape->pool, cells);
}

static reserve_outcome attack(const claim_run *run, reserve_recipe recipe, uint64_t round)
{
    const reslot_shape *shape = &recipe.shape;
    dice source = claim_dice(run, round);
    const uint32_t top = shape->block_level + 1 + (uint32_t)dice_below(&source, MOST_SIZES);
    recipe.top_level = round % 4 == 3 ? shape->widest_level : MIN(top, shape->widest_level);
    recipe.operations = (uint64_t)OPERATIONS_PER_CELL << shape->block_level;
    return reserve_attack(&recipe, &source);
}

static void check_play(const claim_run *run, claim_finding *finding, const reslot_shape *shape,
                       bool is_built)
{
    const uint64_t rounds = claim_scaled(run, 96, 1024, 8192) >> shape->block_level;
    const char *name = reserve_allocator(shape)->name;
    for (uint64_t round = 0; round < rounds && !claim_stopped(finding); round++) {
        reserve_outcome outcome = attack(
            run, (reserve_recipe){.shape = *shape, .gamma = shape->gamma, .loads = true}, round);
        claim_count(finding, "operations", outcome.operations);
        claim_count(finding, "chains", outcome.longest[0]);
        claim_count(finding, "evictions", outcome.longest[1]);
        if (outcome.fault[0] != '\0') {
            claim_because(finding, CLAIM_REFUTED, "%s with blocks of %u, %s.", name,
                          1U << shape->block_level, outcome.fault);
            claim_evidence(finding, &outcome.trace, is_built ? name : NULL, "the failing trace");
        }
        oracle_trace_clear(&outcome.trace);
    }
}

/* Lowers gamma until the adversary is refused. That says nothing of the claim, so it is a note. */
static void probe_below(const claim_run *run, claim_finding *finding, const reslot_shape *shape,
                        bool loads)
{
    const uint64_t rounds = 32768U >> shape->block_level;
    reserve_recipe recipe = {.shape = *shape, .gamma = shape->gamma, .loads = loads};
    bool refused = false;
    while (!refused && recipe.gamma > 1) {
        recipe.gamma--;
        for (uint64_t round = 0; round < rounds && !refused; round++) {
            reserve_outcome outcome = attack(run, recipe, round);
            refused = outcome.refused;
            claim_expect(finding, truth_of(refused || outcome.fault[0] == '\0'),
                         "below its gamma it refuses or succeeds (%s)", outcome.fault);
            oracle_trace_clear(&outcome.trace);
        }
    }
    claim_note(finding,
               "%s loads, and with up to %" PRIu64
               " operations for each whole gamma, %s first refused at gamma %u.",
               loads ? "With" : "Without", rounds * OPERATIONS_PER_CELL << shape->block_level,
               reserve_allocator(shape)->name, recipe.gamma);
}

static void check_shape(const claim_run *run, claim_finding *finding, reslot_shape shape,
                        bool is_built)
{
    check_arithmetic(run, finding, &shape);
    check_play(run, finding, &shape, is_built);
    if (is_built) {
        claim_expect(finding, truth_of(shape.widest_level == RESLOT_WIDEST_LEVEL),
                     "%s takes every size of window", reserve_allocator(&shape)->name);
    }
    if (is_built && run->effort == CLAIM_THOROUGH) {
        probe_below(run, finding, &shape, true);
        probe_below(run, finding, &shape, false);
    }
}

static void check(const claim_run *run, claim_finding *finding)
{
    claim_scope(finding,
                "the counting argument for {counts} numbers of tasks, and {operations} "
                "operations by an adversary that knows the design, with up to five sizes of "
                "block");
    claim_note(finding, "All the moves allowed were made by {chains} insertions of small windows "
                        "and {evictions} of large ones.");
    if (run->variant != NULL) {
        check_shape(run, finding, *(const reslot_shape *)run->variant, false);
    }
    for (uint32_t level = RESLOT_RESERVE_LEAST_LEVEL;
         run->variant == NULL && level <= RESLOT_RESERVE_MOST_LEVEL; level++) {
        for (uint32_t moves = 1; moves <= RESLOT_RESERVE_MOST_MOVES; moves++) {
            check_shape(run, finding, reslot_reserve_shape(moves, level),
                        level == RESLOT_RESERVE_BLOCK_LEVEL);
        }
        claim_progress(run, level, RESLOT_RESERVE_MOST_LEVEL + 1);
    }
    const claim_tally *evictions = claim_tally_named(finding, "evictions");
    if (evictions == NULL || evictions->value == 0) {
        claim_because(finding, CLAIM_UNDECIDED, "The adversary never used up a pool.");
    }
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_reserve = {
    .name = "reserve",
    .source = "Not in the paper: after the reservations of Bender et al.",
    .statement = "With aligned windows in 64-bit time, `reserve` takes every insertion at gamma 7 "
                 "with at most two moves, and `reserve-one` at gamma 12 with at most one.",
    .recorded = CLAIM_HOLDS,
    .check = check,
};

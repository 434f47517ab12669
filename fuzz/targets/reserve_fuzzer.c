/*
 * Property: with blocks so small that their pools run out at once, `reserve` and `reserve-one` keep
 * their invariant whatever the gamma, and take every insertion within their moves at the least
 * gamma that their argument covers. They decline a load only if it would break the invariant.
 */
#include "fuzz/engine/target.h"
#include "fuzz/properties/reserve/reserve.h"

enum { MOST_OPERATIONS = 600, MOST_SIZES = 8 };
enum { REWARD_GUESTS, REWARD_CHAINS, REWARD_EVICTIONS };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    dice source = dice_from_bytes(bytes, count);
    const uint32_t moves = 2 - (uint32_t)dice_below(&source, 2);
    const uint32_t level = RESLOT_RESERVE_LEAST_LEVEL + (uint32_t)dice_below(&source, 3);
    const reslot_shape shape = reslot_reserve_shape(moves, level);
    const uint32_t top = shape.block_level + 1 + (uint32_t)dice_below(&source, MOST_SIZES);
    const reserve_recipe recipe = {shape, shape.gamma,
                                   dice_one_in(&source, 2) ? shape.widest_level
                                                           : MIN(top, shape.widest_level),
                                   MOST_OPERATIONS, true};
    reserve_outcome outcome = reserve_attack(&recipe, &source);
    FUZZ_REQUIRE(outcome.fault[0] == '\0', "reserve", "%s with blocks of %u, %s",
                 reserve_allocator(&shape)->name, 1U << shape.block_level, outcome.fault);
    const uint64_t kind = (uint64_t)(2 * level + moves) << 8;
    fuzz_reward(REWARD_GUESTS, kind | outcome.most_guests);
    fuzz_reward(REWARD_CHAINS, kind | fuzz_magnitude(outcome.longest[0]));
    fuzz_reward(REWARD_EVICTIONS, kind | fuzz_magnitude(outcome.longest[1]));
    oracle_trace_clear(&outcome.trace);
    return 0;
}

#include "fuzz/generate/dice.h"

dice dice_from_seed(uint64_t seed) { return (dice){.seeded = true, .state = seed}; }

dice dice_from_bytes(const uint8_t *bytes, size_t count)
{
    return (dice){.bytes = bytes, .bytes_left = count};
}

bool dice_spent(const dice *source) { return !source->seeded && source->bytes_left == 0; }

/* SplitMix64: a seed gives the same rolls on every platform. */
static uint64_t next_seeded(dice *source)
{
    source->state += UINT64_C(0x9e3779b97f4a7c15);
    uint64_t mixed = source->state;
    mixed = (mixed ^ (mixed >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ (mixed >> 27)) * UINT64_C(0x94d049bb133111eb);
    return mixed ^ (mixed >> 31);
}

static uint64_t next_bytes(dice *source, uint64_t most)
{
    uint64_t value = 0;
    for (; most > 0 && source->bytes_left > 0; most >>= 8) {
        value = value << 8 | *source->bytes++;
        source->bytes_left--;
    }
    return value;
}

static uint64_t roll_up_to(dice *source, uint64_t most)
{
    const uint64_t value = source->seeded ? next_seeded(source) : next_bytes(source, most);
    return most == UINT64_MAX ? value : value % (most + 1);
}

uint64_t dice_below(dice *source, uint64_t limit) { return roll_up_to(source, limit - 1); }

int64_t dice_between(dice *source, int64_t least, int64_t most)
{
    return (int64_t)((uint64_t)least + roll_up_to(source, (uint64_t)most - (uint64_t)least));
}

bool dice_one_in(dice *source, uint64_t odds) { return dice_below(source, odds) == odds - 1; }

int64_t dice_size(dice *source, int64_t most)
{
    const int bits = 64 - __builtin_clzll((uint64_t)most | 1);
    uint64_t size = UINT64_C(1) << dice_below(source, (uint64_t)bits);
    const uint64_t kind = dice_below(source, 8);
    if (kind == 0) {
        uint64_t decimal = 1;
        while (decimal <= size / 10) {
            decimal *= 10;
        }
        size = decimal;
    }
    size += kind < 5 ? dice_below(source, 3) - 1 : dice_below(source, size);
    return size < 1 ? 1 : size > (uint64_t)most ? most : (int64_t)size;
}

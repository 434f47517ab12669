/*
 * The source of every random choice. Dice roll from a seed or from a fuzzer's bytes, so that one
 * generator serves property tests, claims, benchmarks and fuzz targets alike.
 */
#ifndef FUZZ_GENERATE_DICE_H
#define FUZZ_GENERATE_DICE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct dice {
    bool seeded;
    uint64_t state;
    const uint8_t *bytes;
    size_t bytes_left;
} dice;

dice dice_from_seed(uint64_t seed);

/* Borrows the bytes. A roll takes as few as its range needs, and is the least value once spent. */
dice dice_from_bytes(const uint8_t *bytes, size_t count);
bool dice_spent(const dice *source);

uint64_t dice_below(dice *source, uint64_t limit); /* limit >= 1 */
int64_t dice_between(dice *source, int64_t least, int64_t most);
bool dice_one_in(dice *source, uint64_t odds); /* false once spent, unless odds is 1 */

/*
 * From 1 to `most`, evenly on a log scale. Most rolls are a power of two or of ten, or next to one,
 * which is where buffers fill and integers wrap.
 */
int64_t dice_size(dice *source, int64_t most);

#endif

/*
 * The scripts that reach the most promising states, each cut off where it reaches its state.
 * libFuzzer spreads its effort over all that is new. The mutator spends much of its own here, since
 * a deep state is only ever one short burst of operations away from a slightly shallower one.
 */
#ifndef FUZZ_ENGINE_ARCHIVE_H
#define FUZZ_ENGINE_ARCHIVE_H

#include "fuzz/generate/dice.h"

enum { ARCHIVE_SCRIPT_BYTES = 512 };

typedef struct archive_entry {
    uint64_t bucket; /* the kind of state */
    int64_t merit;   /* one more is worth twice the attention */
    uint64_t operations;
    const uint8_t *bytes;
    size_t count;
    uint32_t focus, breadth; /* the scene's positions where the state is: an aligned run */
} archive_entry;

/* Copies the script, if it is about as short as the one that its bucket has. */
void archive_offer(const archive_entry *entry);

/* Favours merit, and buckets on which few operations have been spent. Null while the archive is
 * empty. */
const archive_entry *archive_pick(dice *source);

#endif

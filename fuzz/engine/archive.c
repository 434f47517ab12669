#include "fuzz/engine/archive.h"

#include <glib.h>
#include <string.h>

enum { SHELVES = 4096, CONTESTANTS = 48, TOLERANCE = 2 };

typedef struct shelf {
    archive_entry entry;
    uint64_t fewest_operations, turns;
    uint8_t bytes[ARCHIVE_SCRIPT_BYTES];
} shelf;

/* Of fixed size, since libFuzzer takes memory that outlives an input for a leak. */
static shelf shelves[SHELVES];
static shelf *filled[SHELVES];
static size_t filled_count;

/* Null when the archive is full. */
static shelf *shelf_for(uint64_t bucket)
{
    dice mixer = dice_from_seed(bucket);
    for (int probe = 0; probe < 8; probe++) {
        shelf *found = &shelves[dice_below(&mixer, SHELVES)];
        if (found->entry.bytes == NULL) {
            found->fewest_operations = UINT64_MAX / 2;
            filled[filled_count++] = found;
            return found;
        }
        if (found->entry.bucket == bucket) {
            return found;
        }
    }
    return NULL;
}

/* A newcomer a little longer than the best wins too, or one dead end could hold a bucket for good.
 */
void archive_offer(const archive_entry *entry)
{
    const bool fits = entry->count > 0 && entry->count <= ARCHIVE_SCRIPT_BYTES;
    shelf *kept = fits ? shelf_for(entry->bucket) : NULL;
    if (kept != NULL && entry->operations <= kept->fewest_operations * 5 / 4 + TOLERANCE) {
        kept->fewest_operations = MIN(kept->fewest_operations, entry->operations);
        kept->entry = *entry;
        kept->entry.bytes = memcpy(kept->bytes, entry->bytes, entry->count);
    }
}

static int64_t appeal(const shelf *candidate)
{
    return candidate->entry.merit -
           (int64_t)g_bit_storage((candidate->turns + 1) * candidate->entry.operations);
}

const archive_entry *archive_pick(dice *source)
{
    shelf *best = NULL;
    for (int round = 0; round < CONTESTANTS && filled_count > 0; round++) {
        shelf *candidate = filled[dice_below(source, filled_count)];
        best = best == NULL || appeal(candidate) > appeal(best) ? candidate : best;
    }
    if (best == NULL) {
        return NULL;
    }
    best->turns++;
    return &best->entry;
}

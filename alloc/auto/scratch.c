#include "scratch.h"

#include <string.h>

/* The array follows this header. */
union auto_block {
    struct {
        auto_block *older;
        size_t size;
    };
    max_align_t alignment;
};

void *reslot_auto_take(auto_scratch *scratch, size_t count, size_t item_size)
{
    if (scratch->out_of_memory || count > (SIZE_MAX - sizeof(auto_block)) / item_size) {
        scratch->out_of_memory = true;
        return NULL;
    }
    const size_t size = sizeof(auto_block) + count * item_size;
    auto_block *block = reslot_allocate(scratch->heap, size);
    if (!block) {
        scratch->out_of_memory = true;
        return NULL;
    }
    block->older = scratch->newest;
    block->size = size;
    scratch->newest = block;
    return memset(block + 1, 0, count * item_size);
}

void reslot_auto_rewind(auto_scratch *scratch, const auto_block *mark)
{
    while (scratch->newest != mark) {
        auto_block *block = scratch->newest;
        scratch->newest = block->older;
        reslot_release(scratch->heap, block, block->size);
    }
}

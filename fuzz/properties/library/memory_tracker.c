#include "fuzz/properties/library/memory_tracker.h"

#include <glib.h>

typedef union header {
    size_t size;
    max_align_t alignment;
} header;

static void *allocate(void *context, size_t size)
{
    memory_tracker *accounts = context;
    if (++accounts->requests == accounts->failing_request) {
        return NULL;
    }
    header *block = g_malloc(sizeof *block + size);
    block->size = size;
    accounts->blocks++;
    accounts->bytes += size;
    return block + 1;
}

static void release(void *context, void *given, size_t size)
{
    memory_tracker *accounts = context;
    header *block = (header *)given - 1;
    accounts->wrong_size |= block->size != size;
    accounts->blocks--;
    accounts->bytes -= block->size;
    g_free(block);
}

reslot_memory memory_tracker_memory(memory_tracker *accounts)
{
    return (reslot_memory){allocate, release, accounts};
}

void memory_tracker_fail_after(memory_tracker *accounts, uint64_t granted)
{
    accounts->failing_request = accounts->requests + granted + 1;
}

bool memory_tracker_relent(memory_tracker *accounts)
{
    const bool failed =
        accounts->failing_request != 0 && accounts->failing_request <= accounts->requests;
    accounts->failing_request = 0;
    return failed;
}

bool memory_tracker_balances(const memory_tracker *accounts)
{
    return accounts->blocks == 0 && !accounts->wrong_size;
}

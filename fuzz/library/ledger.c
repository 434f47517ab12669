#include "fuzz/library/ledger.h"

#include <glib.h>

typedef union header {
    size_t size;
    max_align_t alignment;
} header;

static void *allocate(void *context, size_t size)
{
    ledger *accounts = context;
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
    ledger *accounts = context;
    header *block = (header *)given - 1;
    accounts->wrong_size |= block->size != size;
    accounts->blocks--;
    accounts->bytes -= block->size;
    g_free(block);
}

reslot_memory ledger_memory(ledger *accounts)
{
    return (reslot_memory){allocate, release, accounts};
}

void ledger_fail_after(ledger *accounts, uint64_t granted)
{
    accounts->failing_request = accounts->requests + granted + 1;
}

bool ledger_relent(ledger *accounts)
{
    const bool failed =
        accounts->failing_request != 0 && accounts->failing_request <= accounts->requests;
    accounts->failing_request = 0;
    return failed;
}

bool ledger_balances(const ledger *accounts)
{
    return accounts->blocks == 0 && !accounts->wrong_size;
}

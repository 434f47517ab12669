/*
 * A memory allocator for testing the library. It counts what is allocated and released, and can be
 * told to fail after a given number of requests.
 */
#ifndef FUZZ_PROPERTIES_LIBRARY_MEMORY_TRACKER_H
#define FUZZ_PROPERTIES_LIBRARY_MEMORY_TRACKER_H

#include "reslot.h"

/* Starts as all zeros. */
typedef struct memory_tracker {
    size_t blocks, bytes; /* held now */
    uint64_t requests;
    uint64_t failing_request; /* counted as `requests` is, from 1; 0 for none */
    bool wrong_size;          /* a block came back with a size other than its own */
} memory_tracker;

reslot_memory memory_tracker_memory(memory_tracker *accounts);

/* Has the request after the next `granted` ones fail, and no other. */
void memory_tracker_fail_after(memory_tracker *accounts, uint64_t granted);

/* Calls that off. Had the request been made? */
bool memory_tracker_relent(memory_tracker *accounts);

/* Has every block come back, with its own size? */
bool memory_tracker_balances(const memory_tracker *accounts);

#endif

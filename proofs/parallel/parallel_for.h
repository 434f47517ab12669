/* Runs a loop over a range of indexes on several threads. Each index is visited at most once. */
#ifndef PROOFS_PARALLEL_PARALLEL_FOR_H
#define PROOFS_PARALLEL_PARALLEL_FOR_H

#include "proofs/parallel/watch.h"

typedef struct parallel_loop {
    /* Does the indexes from `first` to before `end`, as worker number `worker`. */
    void (*run)(void *context, uint32_t worker, uint64_t first, uint64_t end);
    void *context;
    uint64_t first, end;
    uint64_t stride; /* the indexes that a worker takes at a time */
    uint64_t total;  /* what progress is measured against */
    /*
     * For a loop whose single indexes take long, or else null. The calling thread then leaves the
     * work to others, and calls this a few times a second.
     */
    void (*while_waiting)(void *context);
} parallel_loop;

/* Workers are numbered from 0 to before `jobs`. False if the watch stopped before all was done. */
bool parallel_for(const parallel_loop *loop, uint32_t jobs, watch *limits);

#endif

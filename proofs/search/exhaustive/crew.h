/* Shares a numbered list of chores among threads. */
#ifndef PROOFS_SEARCH_EXHAUSTIVE_CREW_H
#define PROOFS_SEARCH_EXHAUSTIVE_CREW_H

#include "proofs/search/watch.h"

typedef struct crew_work {
    /* Does the chores from `first` to before `end`, as worker number `worker`. */
    void (*run)(void *context, uint32_t worker, uint64_t first, uint64_t end);
    void *context;
    uint64_t first, end;
    uint64_t stride; /* the chores that a worker takes at a time */
    uint64_t total;  /* what progress is measured against */
} crew_work;

/* The calling thread is worker 0 of `jobs`. False if the watch stopped before all was done. */
bool crew_run(const crew_work *work, uint32_t jobs, watch *limits);

#endif

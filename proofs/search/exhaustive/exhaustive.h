/*
 * The exhaustive search: plays every operation on a grid inside [0, horizon] from every state that
 * an allocator can reach there. It is breadth-first, so a counterexample is a shortest one.
 *
 * Results do not depend on the number of jobs. A limit discards the level that it interrupts.
 */
#ifndef PROOFS_SEARCH_EXHAUSTIVE_EXHAUSTIVE_H
#define PROOFS_SEARCH_EXHAUSTIVE_EXHAUSTIVE_H

#include "fuzz/play/player.h"
#include "proofs/parallel/shard.h"
#include "proofs/parallel/watch.h"

#define EXHAUSTIVE_TICKS_MAX 255 /* horizon times grid */
#define EXHAUSTIVE_PROCESSORS_MAX 255

/*
 * What makes two states the same, from the coarsest notion to the finest. Every operation is tried
 * on two copies of a state with different pasts. If they ever answer differently, the search starts
 * again with the next notion. The last merges nothing, so it assumes nothing and never completes.
 */
typedef enum exhaustive_notion {
    EXHAUSTIVE_PACKED,   /* as SCHEDULE, for VA alone, with a step of its own for the library's */
    EXHAUSTIVE_SCHEDULE, /* the windows, slots and processors */
    EXHAUSTIVE_RANKS,    /* and which is the older of two tasks with one window */
    EXHAUSTIVE_AGES,     /* and which is the older of any two tasks */
    EXHAUSTIVE_HISTORY,  /* every operation so far */
    EXHAUSTIVE_NOTION_COUNT
} exhaustive_notion;

const char *exhaustive_notion_name(exhaustive_notion notion);

typedef struct exhaustive_options {
    const reslot_allocator *allocator;
    /* Null for the allocator itself. Otherwise it makes a subject in its place, on any thread. */
    subject *(*new_subject)(const void *context);
    const void *context;
    uint32_t horizon;         /* in task lengths */
    uint32_t grid;            /* ticks to a task length; 0 for 1 */
    uint32_t processors;      /* 0 for 1 */
    uint32_t jobs;            /* 0 for 1 */
    bool all;                 /* go on past the first counterexample */
    exhaustive_notion notion; /* the one to start with; PACKED picks the coarsest that suits */
    /*
     * All shards walk the first levels alike, and then each goes on from its own part of a level.
     * Every shortest path crosses that level, so some shard finds it. Past that level their states
     * overlap.
     */
    work_shard shard;
    watch_limits limits;
} exhaustive_options;

/* What a search, or a set of shards, has shown. */
typedef struct exhaustive_summary {
    uint64_t states;   /* those within `depth` operations of the empty schedule */
    uint32_t depth;    /* every sequence of this many operations was tried */
    bool complete;     /* and longer ones reach nothing new */
    uint32_t shortest; /* the operations in a counterexample, or 0 for none within `depth` */
    exhaustive_notion notion;
} exhaustive_summary;

typedef struct exhaustive_result {
    exhaustive_summary summary;
    watch_stop stop;
    bool doubted;        /* the referee was unsure of `trace`, or a replay of it broke nothing */
    oracle_trace trace;  /* the counterexample, if any; the caller clears it either way */
    play_outcome played; /* of that trace, on a fresh subject under the referee */
} exhaustive_result;

/* The horizon and the processors must be within their maxima. */
exhaustive_result exhaustive_search(const exhaustive_options *given);

/*
 * Merges the summaries of all the shards of one search, which must share a notion. `states` becomes
 * a lower bound. The counterexample is a shortest one unless it exceeds `depth` by two or more.
 */
exhaustive_summary exhaustive_merge(const exhaustive_summary *shards, size_t count);

#endif

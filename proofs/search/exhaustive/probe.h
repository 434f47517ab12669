/*
 * A probe tries every operation on one state of any allocator. It rebuilds the state twice: by its
 * history, under the referee, and by loading it as its notion describes it. Both must answer alike.
 */
#ifndef PROOFS_SEARCH_EXHAUSTIVE_PROBE_H
#define PROOFS_SEARCH_EXHAUSTIVE_PROBE_H

#include "proofs/search/exhaustive/space.h"

/* A task in a state. As an operation, an empty window means deleting the task at this place. */
typedef struct probe_task {
    uint8_t start, end, slot, processor;
} probe_task;

/* One block, for g_free. Two states are the same when their tasks are, in order. */
typedef struct probe_state {
    const struct probe_state *parent; /* null for the empty schedule */
    probe_task operation;             /* from the parent */
    uint32_t count;
    probe_task tasks[];
} probe_state;

/* What came of probing one state. */
typedef struct probe_report {
    GPtrArray *fresh; /* the successors that are not among the known, in a fixed order */
    bool too_coarse;
    bool failed;
    probe_task failing; /* the first operation that was not ruled kept */
} probe_report;

/* For one thread. */
typedef struct probe probe;

probe *probe_new(const exhaustive_options *options);
void probe_free(probe *self);

/* Adds to `report`, which starts blank. Only reads `known`, a set of states that may be null. */
void probe_state_of(probe *self, const probe_state *state, GHashTable *known, probe_report *report);

/* The driver_moves that lead to the state, and then the operation. The caller frees them. */
GArray *probe_path(const probe_state *state, probe_task operation);

static inline size_t probe_state_size(uint32_t count)
{
    return sizeof(probe_state) + count * sizeof(probe_task);
}

guint probe_state_hash(gconstpointer state);
gboolean probe_state_equal(gconstpointer first, gconstpointer second);

#endif

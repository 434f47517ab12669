#include "refusals.h"

#include <string.h>

/* Checked builds start early, so that small tests and fuzzing reach this code. */
#ifdef RESLOT_SELF_CHECKS
enum { LEAST_TASKS = 4, MOST_REFUSALS = 4 };
#else
enum { LEAST_TASKS = 1024, MOST_REFUSALS = 64 };
#endif

typedef struct refusal {
    auto_range range;
    reslot_interval proof;
} refusal;

/* The ranges are disjoint, and the oldest comes first. */
typedef struct refusals {
    size_t count;
    refusal known[MOST_REFUSALS];
} refusals;

bool reslot_auto_was_refused(const reslot_store *store, auto_range range)
{
    const refusals *self = store->state;
    for (size_t index = 0; self && index < self->count; index++) {
        const auto_range known = self->known[index].range;
        if (known.earliest <= range.earliest && range.latest <= known.latest) {
            return true;
        }
    }
    return false;
}

void reslot_auto_note_refusal(const reslot_store *store, auto_range range, reslot_interval proof)
{
    if (!auto_remembers_refusals(store)) {
        return;
    }
    refusals *self = store->state;
    size_t kept = 0;
    for (const refusal *old = self->known; old < self->known + self->count; old++) {
        if (auto_is_empty(auto_overlap(old->range, range))) {
            self->known[kept++] = *old;
        } else {
            range = auto_hull(range, old->range);
            proof = (reslot_interval){reslot_min(proof.start, old->proof.start),
                                      reslot_max(proof.end, old->proof.end)};
        }
    }
    if (kept == MOST_REFUSALS) {
        memmove(self->known, self->known + 1, --kept * sizeof *self->known);
    }
    self->known[kept] = (refusal){range, proof};
    self->count = kept + 1;
}

reslot_status reslot_auto_added(reslot_store *store, const reslot_plan *plan)
{
    (void)plan;
    if (store->state || store->by_id.count < LEAST_TASKS) {
        return RESLOT_OK;
    }
    refusals *self = reslot_allocate(store->heap, sizeof *self);
    if (!self) {
        return RESLOT_OUT_OF_MEMORY;
    }
    self->count = 0;
    store->state = self;
    return RESLOT_OK;
}

reslot_status reslot_auto_removed(reslot_store *store, const reslot_task *task)
{
    refusals *self = store->state;
    if (!self) {
        return RESLOT_OK;
    }
    size_t kept = 0;
    for (const refusal *old = self->known; old < self->known + self->count; old++) {
        if (task->end < old->proof.start || old->proof.end < task->start) {
            self->known[kept++] = *old;
        }
    }
    self->count = kept;
    return RESLOT_OK;
}

void reslot_auto_destroy(reslot_store *store)
{
    reslot_release(store->heap, store->state, sizeof(refusals));
}

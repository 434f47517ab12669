#include "grid.h"

typedef struct grid {
    bool anchored;
    reslot_time origin;
} grid;

reslot_time reslot_auto_grid_from(const reslot_store *store, reslot_time time)
{
    const grid *self = store->state;
    const reslot_time past = self->anchored ? (time - self->origin) % store->length : 0;
    return past > 0 ? time - past + store->length : time - past;
}

static reslot_status attach(reslot_store *store, grid value)
{
    grid *self = reslot_allocate(store->heap, sizeof *self);
    if (!self) {
        return RESLOT_OUT_OF_MEMORY;
    }
    *self = value;
    store->state = self;
    return RESLOT_OK;
}

reslot_status reslot_auto_grid_create(reslot_store *store) { return attach(store, (grid){0}); }

reslot_status reslot_auto_grid_snapshot(const reslot_store *store, reslot_store *copy)
{
    return attach(copy, *(const grid *)store->state);
}

void reslot_auto_grid_destroy(reslot_store *store)
{
    reslot_release(store->heap, store->state, sizeof(grid));
}

reslot_status reslot_auto_grid_added(reslot_store *store, const reslot_plan *plan)
{
    grid *self = store->state;
    if (!self->anchored) {
        *self = (grid){true, plan->task.slot};
    }
    return RESLOT_OK;
}

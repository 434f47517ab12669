/* The inside of the opaque handle: for live/, and for tests, claims and fuzz targets. */
#ifndef ALLOC_SCHEDULE_H
#define ALLOC_SCHEDULE_H

#include "engine.h"

struct reslot {
    reslot_heap *heap;
    const reslot_row *row;
    reslot_store store;
    reslot_plan plan;   /* the one being made */
    reslot_array moves; /* of the last one that succeeded */
};

reslot_store *reslot_store_of(reslot *schedule);

/* Checks the times of a request, and turns its window into the one that the store would hold. */
reslot_status reslot_take_window(const reslot_store *store, reslot_task *task);

/* On success, shows the plan to the caller. `placed` may be null. Returns `status`. */
reslot_status reslot_report(reslot *schedule, reslot_status status, reslot_task *placed);

#endif

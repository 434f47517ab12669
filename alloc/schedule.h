/* A way into the opaque handle, for tests, claims and fuzz targets. */
#ifndef ALLOC_SCHEDULE_H
#define ALLOC_SCHEDULE_H

#include "store/store.h"

reslot_store *reslot_store_of(reslot *schedule);

#endif

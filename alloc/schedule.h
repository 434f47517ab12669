/* Gives tests, claims and fuzz targets the store inside the opaque handle. */
#ifndef ALLOC_SCHEDULE_H
#define ALLOC_SCHEDULE_H

#include "store/store.h"

reslot_store *reslot_store_of(reslot *schedule);

#endif

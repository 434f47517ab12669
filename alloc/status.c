/* The words for each status. They are static strings. */
#include "reslot.h"

const char *reslot_status_text(reslot_status status)
{
    switch (status) {
    case RESLOT_OK:
        return "ok";
    case RESLOT_INFEASIBLE:
        return "no schedule holds this task and all the others";
    case RESLOT_DUPLICATE_ID:
        return "a task with this id is already in the schedule";
    case RESLOT_UNKNOWN_ID:
        return "no task has this id";
    case RESLOT_OUTSIDE_DOMAIN:
        return "outside this allocator's domain";
    case RESLOT_OUT_OF_RANGE:
        return "a number is out of range";
    case RESLOT_OUT_OF_MEMORY:
        return "out of memory";
    case RESLOT_BAD_ARGUMENT:
        return "bad argument";
    case RESLOT_INVALID_SLOT:
        return "the slot leaves its window, overlaps another, or has no such processor";
    case RESLOT_OVER_BUDGET:
        return "more moves than the budget allows";
    case RESLOT_TOO_TIGHT:
        return "too little slack for this allocator";
    case RESLOT_COLLISION:
        return "the allocator would send a task to an occupied slot";
    case RESLOT_UNDECIDED:
        return "the search for a way round the pinned tasks gave up";
    }
    return "unknown status";
}

/* A fuzz target as a user of release 73c879a wrote it. It must go on building and running as it is.
 */
#include "fuzz/callbacks.h"

static void *create(reslot_time length, uint32_t processors)
{
    reslot *schedule = NULL;
    reslot_create(&(reslot_config){"fa", length, processors, NULL}, &schedule);
    return schedule;
}

static void destroy(void *schedule) { reslot_destroy(schedule); }

static reslot_status insert(void *schedule, reslot_task *task, reslot_move *moves, size_t *count)
{
    const reslot_status status = reslot_insert(schedule, task->id, task->start, task->end, task);
    const reslot_move *made = status == RESLOT_OK ? reslot_moves(schedule, count) : NULL;
    for (size_t index = 0; index < *count; index++) {
        moves[index] = made[index];
    }
    return status;
}

static reslot_status drop(void *schedule, reslot_id id) { return reslot_delete(schedule, id); }

static reslot_status find(void *schedule, reslot_id id, reslot_task *task)
{
    return reslot_find(schedule, id, task);
}

/* By position, and with GLib's macros, which the header brought along. */
static const fuzz_callbacks mine = {
    "fa", create, destroy, insert, drop, find, {true, G_MAXINT, {1, 1}}};

FUZZ_ALLOCATOR(mine)

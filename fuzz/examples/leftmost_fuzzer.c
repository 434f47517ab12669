/* An allocator of one's own, linked into a fuzz target. It recomputes Leftmost at each insertion.
 */
#include "fuzz/callbacks.h"

typedef struct schedule {
    reslot_time length;
    GArray *tasks; /* of reslot_task, in window order */
} schedule;

static void *create(reslot_time length, uint32_t processors)
{
    (void)processors; /* always 1 for an allocator like `ordered` */
    schedule *self = g_new(schedule, 1);
    *self = (schedule){length, g_array_new(FALSE, FALSE, sizeof(reslot_task))};
    return self;
}

static void destroy(void *opaque)
{
    g_array_unref(((schedule *)opaque)->tasks);
    g_free(opaque);
}

static reslot_task *task_at(const schedule *self, guint rank)
{
    return &g_array_index(self->tasks, reslot_task, rank);
}

/* The number of tasks if there is none with this id. */
static guint rank_of(const schedule *self, reslot_id id)
{
    guint rank = 0;
    while (rank < self->tasks->len && task_at(self, rank)->id != id) {
        rank++;
    }
    return rank;
}

static bool fits(const schedule *self)
{
    reslot_time free_from = -RESLOT_TIME_MAX;
    for (guint rank = 0; rank < self->tasks->len; rank++) {
        free_from = MAX(free_from, task_at(self, rank)->start) + self->length;
        if (free_from > task_at(self, rank)->end) {
            return false;
        }
    }
    return true;
}

static reslot_status insert(void *opaque, reslot_task *task, reslot_move *moves, size_t *move_count)
{
    schedule *self = opaque;
    if (rank_of(self, task->id) < self->tasks->len) {
        return RESLOT_DUPLICATE_ID;
    }
    guint new_rank = 0;
    while (new_rank < self->tasks->len && task_at(self, new_rank)->start <= task->start) {
        new_rank++;
    }
    g_array_insert_vals(self->tasks, new_rank, task, 1);
    if (!fits(self)) {
        g_array_remove_index(self->tasks, new_rank);
        return RESLOT_INFEASIBLE;
    }
    reslot_time free_from = -RESLOT_TIME_MAX;
    for (guint rank = 0; rank < self->tasks->len; rank++) {
        reslot_task *held = task_at(self, rank);
        const reslot_time slot = MAX(free_from, held->start);
        if (rank != new_rank && slot != held->slot) {
            moves[(*move_count)++] = (reslot_move){.id = held->id, .slot = slot};
        }
        held->slot = slot;
        free_from = slot + self->length;
    }
    *task = *task_at(self, new_rank);
    return RESLOT_OK;
}

static reslot_status remove_task(void *opaque, reslot_id id)
{
    schedule *self = opaque;
    const guint rank = rank_of(self, id);
    if (rank == self->tasks->len) {
        return RESLOT_UNKNOWN_ID;
    }
    g_array_remove_index(self->tasks, rank);
    return RESLOT_OK;
}

static const fuzz_callbacks leftmost = {.like = "ordered",
                                        .create = create,
                                        .destroy = destroy,
                                        .insert = insert,
                                        .remove = remove_task};

FUZZ_ALLOCATOR(leftmost)

/* The planner as a shared object for --library. PLANNER_FAULT in the environment plants a fault. */
#include "faults.h"
#include "planner.h"

#include <inttypes.h>
#include <reslot_fuzz.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct id_name {
    char text[sizeof "18446744073709551615"];
} id_name;

static id_name name_of(reslot_id id)
{
    id_name name;
    snprintf(name.text, sizeof name.text, "%" PRIu64, id);
    return name;
}

static reslot_status status_of(answer given)
{
    static const reslot_status statuses[] = {[ACCEPTED] = RESLOT_OK,
                                             [INFEASIBLE] = RESLOT_INFEASIBLE,
                                             [DUPLICATE] = RESLOT_DUPLICATE_ID,
                                             [UNKNOWN] = RESLOT_UNKNOWN_ID};
    return statuses[given];
}

__attribute__((constructor)) static void plant_from_environment(void)
{
    plant(getenv("PLANNER_FAULT"));
}

static void *create(reslot_time length, uint32_t processors)
{
    return planner_new(length, processors);
}

static void destroy(void *schedule) { planner_free(schedule); }

static reslot_status insert(void *schedule, reslot_task *added, reslot_move *moves,
                            size_t *move_count)
{
    planner *self = schedule;
    const id_name name = name_of(added->id);
    request asked = {.name = name.text, .start = added->start, .end = added->end};
    const answer given = planner_insert(self, &asked);
    added->slot = asked.slot;
    added->processor = asked.processor;
    for (; *move_count < self->moves.count; ++*move_count) {
        const task *moved = self->moves.items[*move_count];
        moves[*move_count] = (reslot_move){.id = strtoull(moved->name, NULL, 10),
                                           .slot = moved->slot,
                                           .processor = moved->processor};
    }
    return status_of(given);
}

static reslot_status remove_task(void *schedule, reslot_id id)
{
    const id_name name = name_of(id);
    return status_of(planner_delete(schedule, name.text));
}

static reslot_status find(void *schedule, reslot_id id, reslot_task *found)
{
    const id_name name = name_of(id);
    const task *held = planner_find(schedule, name.text);
    if (held == NULL) {
        return RESLOT_UNKNOWN_ID;
    }
    found->slot = held->slot;
    found->processor = held->processor;
    return RESLOT_OK;
}

static const reslot_fuzz_allocator callbacks = {.like = "auto",
                                                .create = create,
                                                .destroy = destroy,
                                                .insert = insert,
                                                .remove = remove_task,
                                                .find = find,
                                                .options = "--skip bound"};

RESLOT_FUZZ_EXPORT(callbacks)

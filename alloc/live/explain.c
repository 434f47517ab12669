/*
 * Finds the tasks in the way of a request. Any part of a schedule is a schedule, so this loads
 * parts of it into a trial schedule and previews the request there: first ever more of the tasks
 * nearby, until it is refused, and then ever fewer, while it still is.
 */
#include "draft.h"
#include "live.h"

#include <string.h>

enum {
    FIRST_RADIUS = 4,
    THINNING_LOADS = 1 << 18 /* enough to leave no spare task in a set of some hundreds */
};

typedef struct inquiry {
    const reslot *schedule;
    const reslot_request *request;
    const reslot_entry *updated; /* the request's own task, which every trial holds; or null */
    reslot_array suspects;       /* of reslot_entry, by slot */
} inquiry;

static reslot_status preview(reslot *schedule, const reslot_request *request)
{
    switch (request->kind) {
    case RESLOT_INSERTION:
        return reslot_preview(schedule, request->id, request->start, request->end, NULL);
    case RESLOT_UPDATE:
        return reslot_preview_update(schedule, request->id, request->start, request->end, NULL);
    case RESLOT_CLOSING:
        return reslot_preview_close(schedule, request->start, request->end);
    }
    return RESLOT_BAD_ARGUMENT;
}

static reslot_status load(const reslot_store *store, reslot *trial, const reslot_entry *entry)
{
    trial->plan.task = reslot_entry_task(entry);
    const bool pinned =
        store->rules && reslot_rules_pin_at(store->rules, entry->slot, (uint32_t)entry->processor);
    return pinned && !reslot_rules_set_pin(trial->store.rules, entry, true)
               ? RESLOT_OUT_OF_MEMORY
               : reslot_store_apply(&trial->store, &trial->plan);
}

/* Previews the request among the suspects, leaving out those from `first` to before `limit`. */
static reslot_status try_without(const inquiry *self, size_t first, size_t limit)
{
    const reslot_store *store = &self->schedule->store;
    const reslot_config config = {
        .length = store->length, .processors = store->processors, .memory = &store->heap->memory};
    reslot *trial = NULL;
    reslot_status status = reslot_create(&config, &trial);
    if (status == RESLOT_OK && !reslot_rules_copy(store, &trial->store)) {
        status = RESLOT_OUT_OF_MEMORY;
    }
    if (status == RESLOT_OK && store->rules) {
        reslot_tree_clear(&trial->store.rules->pins);
    }
    if (status == RESLOT_OK && self->updated) {
        status = load(store, trial, self->updated);
    }
    const reslot_entry *suspects = self->suspects.items;
    for (size_t index = 0; status == RESLOT_OK && index < self->suspects.count; index++) {
        status = index < first || index >= limit ? load(store, trial, &suspects[index]) : status;
    }
    status = status == RESLOT_OK ? preview(trial, self->request) : status;
    reslot_destroy(trial);
    return status;
}

static bool suspect(inquiry *self, const reslot_entry *entry)
{
    reslot_entry *added = reslot_array_extend(&self->suspects, 1);
    if (added) {
        *added = *entry;
    }
    return added != NULL;
}

static reslot_status widen(inquiry *self)
{
    const reslot_store *store = &self->schedule->store;
    const size_t count = reslot_store_count(store);
    const size_t middle = reslot_tree_rank(
        &store->by_slot, (reslot_key){(self->request->start + self->request->end) / 2, 0});
    for (size_t radius = FIRST_RADIUS;; radius *= 2) {
        const size_t first = middle > radius ? middle - radius : 0;
        const size_t limit = count - middle > radius ? middle + radius : count;
        reslot_cursor cursor;
        const reslot_entry *entry = reslot_tree_at(&store->by_slot, first, &cursor);
        self->suspects.count = 0;
        for (size_t rank = first; rank < limit; rank++, entry = reslot_cursor_next(&cursor)) {
            if (entry != self->updated && !suspect(self, entry)) {
                return RESLOT_OUT_OF_MEMORY;
            }
        }
        const reslot_status status = try_without(self, 0, 0);
        if (limit - first == count || (status != RESLOT_OK && status != RESLOT_UNDECIDED)) {
            return status;
        }
    }
}

/* Drops runs of suspects that the refusal does not need, long runs first. */
static reslot_status thin(inquiry *self)
{
    reslot_entry *suspects = self->suspects.items;
    size_t *count = &self->suspects.count;
    const size_t allowed = THINNING_LOADS + 16 * *count;
    size_t loads = 0;
    for (size_t run = *count; run > 0; run /= 2) {
        for (size_t first = 0; first < *count && loads < allowed; loads += *count) {
            const size_t limit = *count - first > run ? first + run : *count;
            const reslot_status status = try_without(self, first, limit);
            if (status == RESLOT_OUT_OF_MEMORY) {
                return status;
            }
            if (status == RESLOT_INFEASIBLE) {
                memmove(suspects + first, suspects + limit, (*count - limit) * sizeof *suspects);
                *count -= limit - first;
            } else {
                first = limit;
            }
        }
    }
    return RESLOT_INFEASIBLE;
}

/* The schedule's own answer. An allocator that is not exact may leave the question open. */
static reslot_status first_answer(const reslot *schedule, const reslot_request *request)
{
    reslot *draft = NULL;
    reslot_status status = reslot_snapshot(schedule, &draft);
    if (status == RESLOT_OK) {
        reslot_set_budget(draft, RESLOT_NO_BUDGET);
        status = preview(draft, request);
    }
    reslot_destroy(draft);
    const bool open =
        status == RESLOT_OUTSIDE_DOMAIN || status == RESLOT_TOO_TIGHT || status == RESLOT_COLLISION;
    return open ? RESLOT_INFEASIBLE : status;
}

reslot_status reslot_explain(const reslot *schedule, const reslot_request *request, reslot_id *ids,
                             size_t capacity, size_t *count)
{
    const reslot_store *store = &schedule->store;
    inquiry self = {schedule, request,
                    request->kind == RESLOT_UPDATE ? reslot_store_find(store, request->id) : NULL,
                    reslot_array_of(store->heap, sizeof(reslot_entry))};
    reslot_status status = first_answer(schedule, request);
    if (status == RESLOT_INFEASIBLE && self.updated && reslot_is_fixed(store, self.updated)) {
        status = suspect(&self, self.updated) ? status : RESLOT_OUT_OF_MEMORY;
    } else if (status == RESLOT_INFEASIBLE) {
        status = widen(&self);
        status = status == RESLOT_INFEASIBLE ? thin(&self) : status;
    }
    *count = status == RESLOT_INFEASIBLE ? self.suspects.count : 0;
    const reslot_entry *suspects = self.suspects.items;
    for (size_t index = 0; index < *count && index < capacity; index++) {
        ids[index] = suspects[index].id;
    }
    reslot_array_clear(&self.suspects);
    return status;
}

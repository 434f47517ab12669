#include "gap.h"

#include "grid.h"

static bool find_on_any_processor(const reslot_store *store, auto_range range, auto_place *place)
{
    if (auto_is_empty(range)) {
        return false;
    }
    const reslot_interval window = {range.earliest, range.latest + store->length};
    /* Taking turns to go first spares a burst of insertions a walk over the full processors. */
    uint32_t processor = (uint32_t)(reslot_store_count(store) % store->processors);
    for (uint32_t tried = 0; tried < store->processors; tried++) {
        if (reslot_store_first_gap(store, processor, window, &place->slot)) {
            place->processor = processor;
            return true;
        }
        processor = processor + 1 < store->processors ? processor + 1 : 0;
    }
    return false;
}

/* Prefers a slot that is on the grid or touches the one before it: neither wastes free time. */
bool reslot_auto_find_gap(const reslot_store *store, auto_range range, auto_place *place)
{
    if (auto_is_empty(range)) {
        return false;
    }
    const reslot_time grid = reslot_auto_grid_from(store, range.earliest);
    const auto_range from_grid = {grid, range.latest};
    const auto_range before_grid = {range.earliest, reslot_min(grid - 1, range.latest)};
    return find_on_any_processor(store, from_grid, place) ||
           find_on_any_processor(store, before_grid, place);
}

#include "gap.h"

#include "../store/openings.h"

enum { MOST_WALKED_TASKS = 64, LAST_LENGTHS = 16 };

/* The starts that no closed time parts from `start`, which is allowed. */
static auto_range open_round(const reslot_store *store, reslot_time start)
{
    auto_range open = {-RESLOT_TIME_MAX, RESLOT_TIME_MAX - store->length};
    if (store->rules) {
        reslot_cursor cursor;
        const reslot_interval *after =
            reslot_tree_seek(&store->rules->closed, (reslot_key){start, 0}, &cursor);
        const reslot_interval *before = reslot_cursor_previous(&cursor);
        open = auto_overlap(open, (auto_range){before ? before->end : open.earliest,
                                               after ? after->start : open.latest});
    }
    return open;
}

/*
 * For a gap that holds the start of `range`: a slot a whole number of lengths from a task nearby,
 * or from the last closed time. Free time then stays in whole slots, which later insertions reach
 * by chains, without pushing. The cursor is on a task after the gap, or else at the end.
 */
static reslot_time in_step(const reslot_store *store, reslot_cursor *cursor, auto_range range)
{
    const auto_range open = open_round(store, range.earliest);
    const reslot_entry *next = reslot_cursor_entry(cursor);
    reslot_time mark = open.earliest;
    if (next && next->slot <= open.latest) {
        mark = next->slot;
    } else if (mark == -RESLOT_TIME_MAX) {
        const reslot_entry *previous = reslot_cursor_previous(cursor);
        mark = previous ? previous->slot : range.earliest;
    }
    const reslot_time offset = (mark - range.earliest) % store->length;
    const reslot_time slot = range.earliest + offset + (offset < 0 ? store->length : 0);
    return slot <= range.latest ? slot : range.earliest;
}

/*
 * Reads a few tasks in slot order, which touches less memory than asking each processor in turn.
 * If that finds no gap, it raises the start of `range` past the time that it has ruled out.
 */
static bool find_by_walking(const reslot_store *store, auto_range *range, auto_place *place)
{
    const reslot_time first = range->earliest;
    reslot_time free_from[RESLOT_FEW_PROCESSORS];
    for (uint32_t processor = 0; processor < RESLOT_FEW_PROCESSORS; processor++) {
        free_from[processor] = first;
    }
    reslot_cursor cursor;
    const reslot_entry *entry = reslot_store_seek(store, first - store->length + 1, &cursor);
    uint32_t soonest = 0;
    for (size_t walked = 0; walked < MOST_WALKED_TASKS && !auto_is_empty(*range); walked++) {
        if (!entry || entry->slot >= range->earliest + store->length) {
            const bool touches = range->earliest > first;
            range->latest =
                entry ? reslot_min(range->latest, entry->slot - store->length) : range->latest;
            place->slot = touches ? range->earliest : in_step(store, &cursor, *range);
            place->processor = soonest;
            return true;
        }
        free_from[entry->processor] = entry->slot + store->length;
        for (uint32_t processor = 0; processor < store->processors; processor++) {
            soonest = free_from[processor] < free_from[soonest] ? processor : soonest;
        }
        range->earliest = free_from[soonest];
        entry = reslot_cursor_next(&cursor);
    }
    return false;
}

static bool find_by_lane(const reslot_store *store, auto_range range, auto_place *place)
{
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

static bool find_by_links(const reslot_store *store, auto_range range, auto_place *place)
{
    reslot_opening gap;
    const reslot_interval window = {range.earliest, range.latest + store->length};
    if (!reslot_store_linked_gap(store, window, &gap)) {
        return false;
    }
    *place = (auto_place){gap.start, gap.processor};
    if (gap.start < range.earliest) {
        reslot_cursor cursor;
        reslot_store_seek(store, gap.end, &cursor);
        range.latest = reslot_min(range.latest, gap.end - store->length);
        place->slot = in_step(store, &cursor, range);
    }
    return true;
}

/* How many tasks start within a length of `time`, at it or after it. */
static size_t load_at(const reslot_store *store, reslot_time time)
{
    return reslot_store_rank(store, time + store->length) - reslot_store_rank(store, time);
}

/*
 * A task that finds the start of its window crowded tries the end, and so leaves the next gap to
 * one that has less choice. A live schedule keeps to the earliest, since time left unused is lost.
 */
static bool find_near_end(const reslot_store *store, auto_range range, auto_place *place)
{
    const reslot_time lengths = store->links_lanes ? 1 : (LAST_LENGTHS - 1) / store->processors + 2;
    if (store->rules || (range.latest - range.earliest) / store->length <= lengths) {
        return false;
    }
    auto_range end = {range.latest - lengths * store->length, range.latest};
    if (!store->links_lanes) {
        return find_by_walking(store, &end, place);
    }
    const size_t load = load_at(store, range.earliest);
    return 4 * load > store->processors && load_at(store, end.earliest) < load &&
           find_by_links(store, end, place);
}

/* Every start in `range` is allowed. */
static bool find_in_open(const reslot_store *store, auto_range range, auto_place *place)
{
    if (store->links_lanes) {
        return find_near_end(store, range, place) || find_by_links(store, range, place);
    }
    return find_by_walking(store, &range, place) ||
           (!auto_is_empty(range) &&
            (find_near_end(store, range, place) || find_by_lane(store, range, place)));
}

bool reslot_auto_find_gap(const reslot_store *store, auto_range range, auto_place *place)
{
    while (!auto_is_empty(range)) {
        const auto_range open = auto_overlap(range, open_round(store, range.earliest));
        if (find_in_open(store, open, place)) {
            return true;
        }
        range.earliest = reslot_next_start(store, open.latest + 1);
    }
    return false;
}

#include "segment.h"

bool reslot_auto_load_segment(auto_segment *segment, const reslot_store *store,
                              auto_scratch *scratch, auto_range range, size_t radius)
{
    const reslot_time length = store->length;
    /* In whole lengths, so that the size of a tick makes no difference. */
    const reslot_time middle =
        range.earliest + (range.latest - range.earliest) / length / 2 * length;
    reslot_cursor cursor;
    reslot_store_seek(store, middle, &cursor);
    const size_t rank = reslot_cursor_rank(&cursor);
    const size_t later = reslot_store_count(store) - rank;
    const size_t before = rank < radius ? rank : radius;
    const size_t count = before + 1 + (later < radius ? later : radius);
    *segment = (auto_segment){
        .store = store,
        .scratch = scratch,
        .jobs = reslot_auto_take(scratch, count, sizeof(auto_job)),
        .ids = reslot_auto_take(scratch, count, sizeof(reslot_id)),
        .count = count,
        .newcomer = before,
        .inside = {-RESLOT_TIME_MAX, RESLOT_TIME_MAX - length},
    };
    if (!segment->jobs || !segment->ids) {
        return false;
    }

    const reslot_entry *entry = NULL;
    if (rank > before) {
        entry = reslot_tree_at(&store->by_slot, rank - before - 1, &cursor);
        segment->inside.earliest = entry->slot + length;
        entry = reslot_cursor_next(&cursor);
    } else {
        entry = reslot_tree_at(&store->by_slot, 0, &cursor);
    }
    for (size_t job = 0; job < count; job++) {
        if (job == segment->newcomer) {
            segment->jobs[job] = (auto_job){range, {middle, store->processors}};
            continue;
        }
        segment->jobs[job] = (auto_job){{entry->start, entry->end - length},
                                        {entry->slot, (uint32_t)entry->processor}};
        segment->ids[job] = entry->id;
        entry = reslot_cursor_next(&cursor);
    }
    if (entry) {
        segment->inside.latest = entry->slot - length;
    }
    return true;
}

void reslot_auto_offer(const auto_segment *segment, const auto_place *places, auto_best *best)
{
    size_t moves = 0;
    for (size_t job = 0; job < segment->count; job++) {
        moves += job != segment->newcomer && !auto_same_place(places[job], segment->jobs[job].home);
    }
    if (moves >= best->moves) {
        return;
    }
    best->moves = moves;
    reslot_plan *plan = best->plan;
    plan->task.slot = places[segment->newcomer].slot;
    plan->task.processor = places[segment->newcomer].processor;
    plan->moves.count = 0;
    for (size_t job = 0; job < segment->count; job++) {
        const auto_place home = segment->jobs[job].home;
        const reslot_move move = {.id = segment->ids[job],
                                  .from_slot = home.slot,
                                  .slot = places[job].slot,
                                  .from_processor = home.processor,
                                  .processor = places[job].processor};
        if (job != segment->newcomer && !reslot_plan_move(plan, move)) {
            segment->scratch->out_of_memory = true;
            return;
        }
    }
}

#include "segment.h"

bool reslot_auto_load_segment(auto_segment *segment, const reslot_store *store,
                              auto_scratch *scratch, auto_range range, auto_range core,
                              size_t margin)
{
    const reslot_time length = store->length;
    const reslot_time middle = auto_middle(store, range);
    const size_t rank = reslot_store_rank(store, middle);
    const size_t core_first = reslot_store_rank(store, core.earliest);
    const size_t core_limit = reslot_store_rank(store, core.latest + 1);
    const size_t later = reslot_store_count(store) - core_limit;
    const size_t before = rank - core_first + (core_first < margin ? core_first : margin);
    const size_t count = before + 1 + core_limit - rank + (later < margin ? later : margin);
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

    reslot_cursor cursor;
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
            segment->jobs[job] = (auto_job){range, {middle, AUTO_NOWHERE}, false};
            continue;
        }
        segment->jobs[job] = auto_job_of(store, entry);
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
        const reslot_move move = auto_move(segment->ids[job], segment->jobs[job].home, places[job]);
        if (job != segment->newcomer && !reslot_plan_move(plan, move)) {
            segment->scratch->out_of_memory = true;
            return;
        }
    }
}

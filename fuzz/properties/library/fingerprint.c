#include "fuzz/properties/library/fingerprint.h"

#include "alloc/internals.h"
#include "fuzz/play/subject.h"

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

static uint64_t mix_place(uint64_t hash, reslot_time slot, uint32_t processor)
{
    return mix(mix(hash, (uint64_t)slot), processor);
}

static uint64_t mix_rules(uint64_t hash, const reslot_rules *rules)
{
    hash =
        mix(mix(mix(hash, (uint64_t)rules->now), (uint64_t)rules->grid), (uint64_t)rules->buffer);
    reslot_cursor cursor;
    for (const reslot_interval *closed = reslot_tree_at(&rules->closed, 0, &cursor); closed;
         closed = reslot_cursor_next(&cursor)) {
        hash = mix(mix(hash, (uint64_t)closed->start), (uint64_t)closed->end);
    }
    return mix(hash, rules->pins.count);
}

fingerprint fingerprint_of(const reslot *schedule)
{
    size_t count;
    const reslot_move *moves = reslot_moves(schedule, &count);
    fingerprint seen = {reslot_count(schedule), count};
    for (size_t index = 0; index < count; index++) {
        const reslot_move *move = &moves[index];
        seen.moves = mix_place(mix(seen.moves, move->id), move->from_slot, move->from_processor);
        seen.moves = mix_place(seen.moves, move->slot, move->processor);
    }
    reslot_task task;
    for (bool more = reslot_first(schedule, &task); more; more = reslot_next(schedule, &task)) {
        seen.tasks = mix(mix(mix(seen.tasks, task.id), (uint64_t)task.start), (uint64_t)task.end);
        seen.tasks = mix_place(seen.tasks, task.slot, task.processor);
        seen.tasks = mix(seen.tasks, reslot_is_pinned(schedule, task.id));
    }
    const reslot_rules *rules = schedule->store.rules;
    seen.tasks = rules ? mix_rules(seen.tasks, rules) : seen.tasks;
    return seen;
}

bool fingerprint_equal(fingerprint one, fingerprint other)
{
    return one.tasks == other.tasks && one.moves == other.moves;
}

reslot_status fingerprint_perform(reslot *schedule, const oracle_statement *statement)
{
    reslot_task task;
    return subject_perform(schedule, statement, &task);
}

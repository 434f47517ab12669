#include "fuzz/properties/library/fingerprint.h"

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

static uint64_t mix_place(uint64_t hash, reslot_time slot, uint32_t processor)
{
    return mix(mix(hash, (uint64_t)slot), processor);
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
    }
    return seen;
}

bool fingerprint_equal(fingerprint one, fingerprint other)
{
    return one.tasks == other.tasks && one.moves == other.moves;
}

reslot_status fingerprint_perform(reslot *schedule, const oracle_statement *statement)
{
    const reslot_task task = {statement->id, statement->task.start, statement->task.end,
                              statement->place.slot, statement->place.processor};
    if (statement->verb == ORACLE_DELETE) {
        return reslot_delete(schedule, task.id);
    }
    if (statement->verb == ORACLE_LOAD) {
        return reslot_load(schedule, &task);
    }
    return reslot_insert(schedule, task.id, task.start, task.end, NULL);
}

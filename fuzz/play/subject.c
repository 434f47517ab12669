/* Puts the library's rows and statuses in the referee's terms. */
#include "fuzz/play/subject.h"

oracle_promise subject_promise_of(const reslot_allocator *allocator)
{
    static const oracle_domain domains[] = {
        [RESLOT_ANY_WINDOWS] = ORACLE_ANY_WINDOWS,
        [RESLOT_EQUAL_WINDOWS] = ORACLE_EQUAL_WINDOWS,
        [RESLOT_ALIGNED_WINDOWS] = ORACLE_ALIGNED_WINDOWS,
        [RESLOT_ALIGNS_WINDOWS] = ORACLE_ALIGNS_WINDOWS,
    };
    static const oracle_move_rule move_rules[] = {
        [RESLOT_NO_BOUND] = ORACLE_ANY_MOVES,
        [RESLOT_FA_BOUND] = ORACLE_FA_MOVES,
        [RESLOT_PER_SIZE_BOUND] = ORACLE_MOVE_PER_SIZE,
        [RESLOT_ONE_MOVE_BOUND] = ORACLE_FIXED_MOVES,
        [RESLOT_TWO_MOVES_BOUND] = ORACLE_FIXED_MOVES,
    };
    const uint64_t most_moves =
        allocator->bound == RESLOT_TWO_MOVES_BOUND ? 2 : allocator->bound == RESLOT_ONE_MOVE_BOUND;
    return (oracle_promise){.domain = domains[allocator->domain],
                            .gamma = {allocator->gamma, 1},
                            .moves = move_rules[allocator->bound],
                            .most_moves = most_moves,
                            .uses_gaps = allocator->uses_gaps,
                            .keeps_order = allocator->keeps_order,
                            .reduced = !allocator->multiprocessor};
}

static const oracle_reason reasons[] = {
    [RESLOT_OK] = ORACLE_REASON_NONE,
    [RESLOT_INFEASIBLE] = ORACLE_REASON_INFEASIBLE,
    [RESLOT_DUPLICATE_ID] = ORACLE_REASON_DUPLICATE,
    [RESLOT_UNKNOWN_ID] = ORACLE_REASON_UNKNOWN,
    [RESLOT_OUTSIDE_DOMAIN] = ORACLE_REASON_DOMAIN,
    [RESLOT_OUT_OF_RANGE] = ORACLE_REASON_RANGE,
    [RESLOT_OUT_OF_MEMORY] = ORACLE_REASON_MEMORY,
    [RESLOT_BAD_ARGUMENT] = ORACLE_REASON_OTHER,
    [RESLOT_INVALID_SLOT] = ORACLE_REASON_SLOT,
    [RESLOT_OVER_BUDGET] = ORACLE_REASON_BUDGET,
    [RESLOT_TOO_TIGHT] = ORACLE_REASON_TIGHT,
    [RESLOT_COLLISION] = ORACLE_REASON_COLLISION,
    [RESLOT_UNDECIDED] = ORACLE_REASON_UNDECIDED,
};

bool subject_is_status(reslot_status status) { return (size_t)status < G_N_ELEMENTS(reasons); }

oracle_reason subject_reason_of(reslot_status status)
{
    return subject_is_status(status) ? reasons[status] : ORACLE_REASON_OTHER;
}

reslot_status subject_status_of(oracle_reason reason)
{
    reslot_status status = G_N_ELEMENTS(reasons) - 1;
    while (status > RESLOT_OK && reasons[status] != reason) {
        status--;
    }
    return status;
}

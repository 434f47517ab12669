/* The switch that turns on one fault. ../faults.py says what each is, and holds its witness. */
#ifndef PLANNER_FAULTS_H
#define PLANNER_FAULTS_H

#include <stdbool.h>

/* clang-format off */
#define FAULTS(X) \
    X(TIME_INT32) X(TIME_FLOAT) X(TIME_DOUBLE) X(TIME_UNSIGNED) X(LENGTH_UINT16) X(WIDTH_INT32) \
    X(CAPACITY_OVERFLOW) X(DISTANCE_FLOAT) X(COMPARE_INT) X(SLOT_MINUS_ONE) X(LOOKBACK_ZERO) \
    X(PROCESSOR_UINT8) X(MOVE_COUNT_UINT8) X(STAMP_UINT8) X(TASK_COUNT_INT16) \
    X(SLOT_BUFFER) X(LINE_BUFFER) X(REPLY_BUFFER) X(MOVE_BUFFER) X(TASK_ARRAY) X(TASK_POOL) \
    X(JOURNAL_FULL) X(WIDTH_CLASSES) X(PROCESSOR_MASK) X(PROCESSOR_RING) \
    X(CHAIN_DEPTH) X(CHAIN_STACK) X(GAP_PROBES) X(REPAIR_SIZE) X(NO_BACKTRACKING) \
    X(GROWTH_STALE_BUCKET) X(SHRINK_DROPS_HALF) X(COMPACTION_DROPS) X(COMPACTION_SLIDES) \
    X(DELETION_SLIDES) X(REFUSAL_LEAK) \
    X(STALE_REFUSAL) X(STALE_LOOKUP) X(STALE_SEAT) X(STALE_PROCESSORS) X(REFUSED_NAME_KEPT) \
    X(NAME_BUFFER) X(NAME_31_BYTES) X(NAME_CASE) X(NAME_PREFIX) X(NAME_NUMBER) X(NAME_HASH_ONLY) \
    X(NAME_KEYWORD) X(NAME_PERCENT) X(NAMES_ASCEND) X(ID_UINT32) X(ID_DOUBLE) X(ID_ALL_ONES)
/* clang-format on */

#define FAULT_CONSTANT(name) name,
typedef enum fault { NO_FAULT, FAULTS(FAULT_CONSTANT) FAULT_COUNT } fault;

extern fault planted_fault;

static inline bool planted(fault which) { return planted_fault == which; }

/* Takes a name such as "time-int32", or null for none. Exits with 2 if there is no such fault. */
void plant(const char *name);

#endif

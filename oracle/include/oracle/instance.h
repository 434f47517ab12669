/*
 * A scheduling problem as the oracle takes it. Times are whole ticks; answers are exact rationals.
 *
 * Like GMP and GLib beneath it, the oracle ends the process when memory runs out.
 */
#ifndef ORACLE_INSTANCE_H
#define ORACLE_INSTANCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Times lie in [-ORACLE_TIME_MAX, ORACLE_TIME_MAX], so that any difference fits in 64 bits. */
#define ORACLE_TIME_MAX INT64_C(0x3fffffffffffffff)
#define ORACLE_PROCESSORS_MAX UINT32_C(65536)

typedef int64_t oracle_time;

typedef enum oracle_truth { ORACLE_NO, ORACLE_YES, ORACLE_UNDECIDED } oracle_truth;

/* start <= end, and 1 <= length <= ORACLE_TIME_MAX. The window may be too short for the task. */
typedef struct oracle_task {
    oracle_time start, end, length;
} oracle_task;

typedef struct oracle_place {
    oracle_time slot;
    uint32_t processor;
} oracle_place;

/* Borrows its tasks, which may come in any order. There is at least one processor. */
typedef struct oracle_instance {
    const oracle_task *tasks;
    size_t count;
    uint32_t processors;
} oracle_instance;

#endif

/*
 * Tasks of one length whose slots come in a known order. Each starts as early as it can: not before
 * its window, the slot before it, or the end of the slot `processors` places before it.
 */
#ifndef ORACLE_FAST_ORDER_H
#define ORACLE_FAST_ORDER_H

#include "solve/method.h"

typedef struct oracle_window {
    oracle_time start, end;
    uint32_t task;
} oracle_window;

typedef struct oracle_row {
    oracle_window *windows;
    size_t count;
    uint32_t processors;
} oracle_row;

/* A stretched length of ticks / per. With ticks < 2^125 and per <= 2^62, nothing overflows. */
typedef struct oracle_length {
    oracle_wide ticks;
    int64_t per;
} oracle_length;

/* The tasks first..last of a row, which share their span in `length.per` rounds. */
typedef struct oracle_chain {
    size_t first, last;
    oracle_length length;
} oracle_chain;

static inline bool oracle_length_less(oracle_length left, oracle_length right)
{
    return left.ticks * right.per < right.ticks * left.per;
}

/* The latest start, in units of 1 / per. Slots that all end early leave room to stretch further. */
static inline oracle_wide oracle_latest(oracle_time end, oracle_length length, oracle_goal goal)
{
    return (oracle_wide)end * length.per - length.ticks - (goal == ORACLE_PASS);
}

/* Copies the instance's windows to `room`, sorted. */
oracle_row oracle_row_of(const oracle_instance *instance, oracle_window *room);

/* By start, then end, then task. */
void oracle_windows_sort(oracle_window *windows, size_t count);

/* These two take a sorted row. A stretch runs up to the next moment that no window crosses. */
bool oracle_row_nests(oracle_row row);
oracle_row oracle_row_stretch(oracle_row row, size_t first);

bool oracle_order_fits(oracle_row row, oracle_length length, oracle_goal goal);

/* The longest length that this order allows, and a shortest chain that allows no more. */
oracle_chain oracle_order_limit(oracle_row row);

/* Writes the schedule, for tasks of `task_length` stretched to `length`. */
void oracle_order_book(oracle_row row, oracle_length length, oracle_time task_length,
                       oracle_booking *schedule);

#endif

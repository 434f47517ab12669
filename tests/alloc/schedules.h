/* Short ways to make and drive schedules in the library's tests. They fail the test on a refusal.
 */
#ifndef TESTS_ALLOC_SCHEDULES_H
#define TESTS_ALLOC_SCHEDULES_H

#include "fuzz/play/player.h"

reslot *test_schedule(const char *allocator, reslot_time length, uint32_t processors);

/* A schedule that has had all but the last statement of an insert state. */
reslot *test_schedule_before_insertion(const char *allocator, const oracle_trace *state);

size_t test_move_count(const reslot *schedule);

/* Plays a trace under the referee, who must find every promise kept. */
play_totals test_play_kept(const reslot_allocator *allocator, const oracle_trace *trace);

#endif

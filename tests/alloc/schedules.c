#include "tests/alloc/schedules.h"

#include "fuzz/properties/library/fingerprint.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>

reslot *test_schedule(const char *allocator, reslot_time length, uint32_t processors)
{
    reslot *schedule = NULL;
    const reslot_config config = {allocator, length, processors, NULL};
    cr_assert_eq(reslot_create(&config, &schedule), RESLOT_OK);
    return schedule;
}

reslot *test_schedule_before_insertion(const char *allocator, const oracle_trace *state)
{
    reslot *schedule = test_schedule(allocator, state->length, state->statements[0].processors);
    size_t refused = 0;
    for (size_t index = 1; index + 1 < state->count; index++) {
        refused += fingerprint_perform(schedule, &state->statements[index]) != RESLOT_OK;
    }
    cr_assert_eq(refused, 0);
    return schedule;
}

size_t test_move_count(const reslot *schedule)
{
    size_t count;
    reslot_moves(schedule, &count);
    return count;
}

play_totals test_play_kept(const reslot_allocator *allocator, const oracle_trace *trace)
{
    subject *played = subject_new_builtin(allocator, NULL);
    const play_outcome outcome = play_trace(played, trace);
    played->destroy(played);
    if (outcome.verdict.ruling != ORACLE_KEPT) {
        cr_assert_fail("%s at step %zu: %s\n%s", allocator->name, (size_t)outcome.step,
                       outcome.verdict.detail, test_trace_text(trace));
    }
    return outcome.totals;
}

#include "fuzz/play/player.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>

/* A built-in subject whose calls are spoiled from a given step on. */
typedef struct faulty {
    subject base;
    subject *honest;
    uint64_t steps, silent_from, forgetful_from;
} faulty;

static bool begin(subject *base, const oracle_statement *statement, const oracle_names *names)
{
    subject *honest = ((faulty *)base)->honest;
    return honest->begin(honest, statement, names);
}

static bool answer(subject *base, const oracle_statement *statement, oracle_reply *reply)
{
    faulty *self = (faulty *)base;
    return ++self->steps < self->silent_from &&
           self->honest->answer(self->honest, statement, reply);
}

static bool inspect(subject *base, GArray *allocations)
{
    faulty *self = (faulty *)base;
    self->honest->inspect(self->honest, allocations);
    if (self->steps >= self->forgetful_from && allocations->len > 0) {
        g_array_remove_index(allocations, 0);
    }
    return true;
}

static play_outcome play_faulty(const oracle_trace *trace, uint64_t silent_from,
                                uint64_t forgetful_from)
{
    subject *honest = subject_new_builtin(reslot_allocator_named("fa"), NULL);
    faulty self = {{"faulty", honest->promise, "it fell silent", begin, answer, .inspect = inspect},
                   honest,
                   0,
                   silent_from,
                   forgetful_from};
    const play_outcome outcome = play_trace(&self.base, trace);
    honest->destroy(honest);
    return outcome;
}

Test(play, counts_steps_across_episodes_and_blames_the_right_one)
{
    oracle_trace trace = test_trace("insert a 0 2 at 1\ninsert b 1 3 at 2\ninsert c 1 3\n"
                                    "insert d 0 2\ndelete a\ndelete a\nreset\ninsert a 0 5");
    play_outcome outcome = play_faulty(&trace, UINT64_MAX, UINT64_MAX);
    cr_expect_eq(outcome.verdict.ruling, ORACLE_KEPT);
    const play_totals totals = outcome.totals;
    cr_expect(totals.steps == 7 && totals.accepted == 4 && totals.refused == 1);
    cr_expect(totals.deleted == 1 && totals.moves >= 1 && totals.max_moves == totals.moves);

    outcome = play_faulty(&trace, 7, UINT64_MAX);
    cr_expect(outcome.verdict.property == ORACLE_PROTOCOL && outcome.step == 7);
    cr_expect_str_eq(outcome.verdict.detail, "it fell silent");

    outcome = play_faulty(&trace, UINT64_MAX, 4);
    cr_expect(outcome.verdict.property == ORACLE_UNCHANGED && outcome.step == 4);
    oracle_trace_clear(&trace);
}

Test(play, a_large_schedule_is_audited_before_it_is_dropped)
{
    enum { TASKS = 500 };
    oracle_trace trace;
    oracle_trace_init(&trace, 1, 1);
    for (oracle_time index = 0; index < TASKS; index++) {
        oracle_trace_insert(&trace, (oracle_id)index, index, index + 2);
    }
    cr_expect_eq(play_faulty(&trace, UINT64_MAX, TASKS).verdict.ruling, ORACLE_BROKEN);
    oracle_trace_append(&trace, &trace.statements[0]);
    cr_expect_eq(play_faulty(&trace, UINT64_MAX, TASKS).verdict.ruling, ORACLE_BROKEN);
    oracle_trace_clear(&trace);
}

#include "fuzz/callbacks.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>

/* The library itself behind the callbacks, with one fault at a time. */
static enum { HONEST, HIDES_MOVES, OVERCOUNTS, BABBLES } fault;

static void *create(reslot_time length, uint32_t processors)
{
    reslot *schedule = NULL;
    reslot_create(&(reslot_config){"auto", length, processors, NULL}, &schedule);
    return schedule;
}

static void destroy(void *schedule) { reslot_destroy(schedule); }

static reslot_status insert(void *schedule, reslot_task *task, reslot_move *moves, size_t *count)
{
    const reslot_status status = reslot_insert(schedule, task->id, task->start, task->end, task);
    const reslot_move *made = status == RESLOT_OK ? reslot_moves(schedule, count) : NULL;
    for (size_t index = 0; made != NULL && index < *count; index++) {
        moves[index] = made[index];
    }
    *count += fault == OVERCOUNTS ? 50 : 0;
    return fault == BABBLES ? (reslot_status)99 : status;
}

static reslot_status remove_task(void *schedule, reslot_id id)
{
    return reslot_delete(schedule, id);
}

static reslot_status find(void *schedule, reslot_id id, reslot_task *task)
{
    const reslot_status status = reslot_find(schedule, id, task);
    task->slot += fault == HIDES_MOVES;
    return status;
}

static oracle_verdict judge(conjecture stated)
{
    const fuzz_callbacks callbacks = {"auto", create, destroy, insert, remove_task, find, stated};
    subject *own = subject_new_callbacks(&callbacks);
    oracle_trace trace = test_trace("insert a 0 2\ninsert b 0 1\ninsert c 0 2\ninsert a 0 9\n"
                                    "delete a\ndelete a\nreset\ninsert a 0 1\n");
    const oracle_verdict verdict = play_trace(own, &trace).verdict;
    oracle_trace_clear(&trace);
    own->destroy(own);
    return verdict;
}

Test(callbacks, an_honest_allocator_passes_and_each_fault_is_named)
{
    const conjecture none = {0};
    cr_expect_eq(judge(none).ruling, ORACLE_KEPT);
    cr_expect_eq(judge((conjecture){.limits_moves = true}).property, ORACLE_BOUND);
    fault = HIDES_MOVES;
    cr_expect_eq(judge(none).property, ORACLE_MOVES);
    fault = OVERCOUNTS;
    cr_expect_eq(judge(none).property, ORACLE_PROTOCOL);
    fault = BABBLES;
    cr_expect_eq(judge(none).property, ORACLE_PROTOCOL);
}

Test(callbacks, must_be_like_a_real_allocator)
{
    cr_expect_null(subject_new_callbacks(&(fuzz_callbacks){.like = "best"}));
    cr_expect_null(subject_new_callbacks(&(fuzz_callbacks){0}));
}

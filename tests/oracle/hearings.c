#include "tests/oracle/hearings.h"

#include <criterion/criterion.h>

oracle_referee *referee_after(const oracle_promise *promise, const oracle_trace *trace,
                              size_t count)
{
    oracle_referee *referee = oracle_referee_new(promise, trace->names, trace->scale);
    oracle_referee_begin(referee, trace->length, trace->statements[0].processors);
    for (size_t index = 1; index < count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        const oracle_reply reply = {.ok = true, .place = statement->place};
        oracle_verdict verdict;
        cr_assert_eq(oracle_referee_judge(referee, statement, &reply, &verdict), ORACLE_KEPT, "%s",
                     verdict.detail);
    }
    return referee;
}

const char *outcome_of(oracle_ruling ruling, const oracle_verdict *verdict)
{
    cr_assert_neq(ruling, ORACLE_UNSURE);
    return ruling == ORACLE_KEPT ? "kept" : oracle_property_name(verdict->property);
}

const char *judged(const oracle_promise *promise, const char *text, oracle_reply reply)
{
    oracle_trace trace = test_trace(text);
    oracle_referee *referee = referee_after(promise, &trace, trace.count - 1);
    oracle_verdict verdict;
    const oracle_ruling ruling =
        oracle_referee_judge(referee, &trace.statements[trace.count - 1], &reply, &verdict);
    oracle_referee_free(referee);
    oracle_trace_clear(&trace);
    return outcome_of(ruling, &verdict);
}

void expect_at(int line, const char *expected, const char *got)
{
    cr_expect_str_eq(got, expected, "line %d: '%s', not '%s'", line, got, expected);
}

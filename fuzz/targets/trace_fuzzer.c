/* The trace reader refuses text with a cause, or reads a trace that survives being written out. */
#include "fuzz/engine/target.h"
#include "fuzz/play/corpus/corpus.h"

#include <string.h>

/* The tick may change: a setting that was overruled no longer has a say in it. */
static bool same_time(const oracle_trace *one, oracle_time first, const oracle_trace *other,
                      oracle_time second)
{
    mpz_t difference;
    mpz_t product;
    mpz_init_set_si(difference, first);
    mpz_init_set_si(product, second);
    mpz_mul_si(difference, difference, other->scale.ticks_per_unit);
    mpz_submul_ui(difference, product, (unsigned long)one->scale.ticks_per_unit);
    const bool same = mpz_sgn(difference) == 0;
    mpz_clears(difference, product, NULL);
    return same;
}

static bool same_statement(const oracle_trace *one, const oracle_trace *other, size_t index)
{
    const oracle_statement *first = &one->statements[index];
    const oracle_statement *second = &other->statements[index];
    return first->verb == second->verb && first->processors == second->processors &&
           first->place.processor == second->place.processor &&
           (!oracle_verb_has_name(first->verb) ||
            strcmp(ORACLE_NAME(one->names, first->id), ORACLE_NAME(other->names, second->id)) ==
                0) &&
           same_time(one, first->task.start, other, second->task.start) &&
           same_time(one, first->task.end, other, second->task.end) &&
           same_time(one, first->place.slot, other, second->place.slot) &&
           same_time(one, first->task.length, other, second->task.length);
}

static void check_sound(const oracle_trace *trace)
{
    FUZZ_REQUIRE(trace->count > 0 && trace->statements[0].verb == ORACLE_BEGIN, "sound",
                 "the trace does not start an episode");
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        const oracle_task *task = &statement->task;
        const oracle_verb verb = statement->verb;
        const bool has_length = verb <= ORACLE_LOAD || verb == ORACLE_GRID;
        FUZZ_REQUIRE(-ORACLE_TIME_MAX <= task->start && task->start <= task->end &&
                         task->end <= ORACLE_TIME_MAX && task->length >= (has_length ? 1 : 0),
                     "sound", "statement %zu has an impossible window or length", index);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    oracle_trace trace;
    oracle_error error = {0};
    if (!corpus_trace_parse((const char *)bytes, count, &trace, &error)) {
        FUZZ_REQUIRE(error.cause[0] != '\0' && error.line <= count + 1, "cause",
                     "a refusal has no cause, or names a line that is not there");
        return 0;
    }
    check_sound(&trace);
    char *text = corpus_trace_text(&(corpus_header){.guards = "a copy"}, &trace);
    oracle_trace copy;
    FUZZ_REQUIRE(corpus_trace_parse(text, strlen(text), &copy, &error), "round-trip",
                 "%s, in what the writer wrote:\n%s", error.cause, text);
    FUZZ_REQUIRE(copy.count == trace.count, "round-trip", "statements are lost in:\n%s", text);
    for (size_t index = 0; index < trace.count; index++) {
        FUZZ_REQUIRE(same_statement(&trace, &copy, index), "round-trip",
                     "statement %zu has changed in:\n%s", index, text);
    }
    oracle_trace_clear(&copy);
    oracle_trace_clear(&trace);
    g_free(text);
    return 0;
}

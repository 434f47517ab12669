/* Builds traces in memory. */
#include "oracle/trace.h"

#include <glib.h>

void oracle_trace_init(oracle_trace *trace, oracle_time length, uint32_t processors)
{
    *trace = (oracle_trace){.scale = ORACLE_WHOLE_TICKS};
    const oracle_statement begin = {
        .verb = ORACLE_BEGIN, .processors = processors, .task.length = length};
    oracle_trace_append(trace, &begin);
}

void oracle_trace_clear(oracle_trace *trace)
{
    g_free(trace->statements);
    oracle_names_free(trace->names);
    *trace = (oracle_trace){.scale = ORACLE_WHOLE_TICKS};
}

void oracle_trace_append(oracle_trace *trace, const oracle_statement *statement)
{
    const oracle_statement copy = *statement; /* it may lie in the array that is about to move */
    if (trace->count == trace->capacity) {
        trace->capacity = MAX(16, 2 * trace->capacity);
        trace->statements = g_renew(oracle_statement, trace->statements, trace->capacity);
    }
    trace->statements[trace->count++] = copy;
    if (copy.verb == ORACLE_BEGIN) {
        trace->length = copy.task.length;
    }
}

void oracle_trace_insert(oracle_trace *trace, oracle_id id, oracle_time start, oracle_time end)
{
    const oracle_statement statement = {
        .verb = ORACLE_INSERT, .id = id, .task = {start, end, trace->length}};
    oracle_trace_append(trace, &statement);
}

void oracle_trace_load(oracle_trace *trace, oracle_id id, oracle_time start, oracle_time end,
                       oracle_place place)
{
    const oracle_statement statement = {
        .verb = ORACLE_LOAD, .id = id, .task = {start, end, trace->length}, .place = place};
    oracle_trace_append(trace, &statement);
}

void oracle_trace_delete(oracle_trace *trace, oracle_id id)
{
    oracle_trace_append(trace, &(oracle_statement){.verb = ORACLE_DELETE, .id = id});
}

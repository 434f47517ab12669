#include "fuzz/engine/flat_trace.h"

#include <glib.h>
#include <string.h>

bool flat_trace_append(flat_trace *self, const oracle_statement *statement,
                       const oracle_names *names)
{
    oracle_name_buffer buffer;
    const bool named = names != NULL && oracle_verb_has_name(statement->verb);
    const char *name = named ? oracle_names_text(names, statement->id, &buffer) : "";
    const size_t size = named ? strlen(name) + 1 : 0;
    if (!flat_trace_has_room(self, 1)) {
        return false;
    }
    memcpy(&self->names[self->name_bytes], name, size);
    self->statements[self->count] = *statement;
    self->statements[self->count].line = named ? self->name_bytes + 1 : 0;
    self->name_bytes += size;
    self->count++;
    return true;
}

bool flat_trace_unpack(const flat_trace *self, oracle_trace *trace)
{
    if (self->count == 0) {
        return false;
    }
    oracle_trace_init(trace, self->statements[0].task.length, self->statements[0].processors);
    trace->names = self->name_bytes > 0 ? oracle_names_new() : NULL;
    for (size_t index = 1; index < MIN(self->count, FLAT_TRACE_STATEMENTS); index++) {
        oracle_statement statement = self->statements[index];
        if (trace->names != NULL && oracle_verb_has_name(statement.verb)) {
            statement.id = oracle_names_intern(trace->names, statement.line > 0
                                                                 ? &self->names[statement.line - 1]
                                                                 : ORACLE_NAME(NULL, statement.id));
        }
        statement.line = 0;
        oracle_trace_append(trace, &statement);
    }
    return true;
}

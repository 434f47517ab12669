/*
 * A trace, names and all, in one block without pointers, so that two processes can share it. Each
 * statement's `line` holds one more than the offset of its name, or 0 if it has a plain name.
 */
#ifndef FUZZ_ENGINE_FLAT_TRACE_H
#define FUZZ_ENGINE_FLAT_TRACE_H

#include "oracle/trace.h"

enum { FLAT_TRACE_STATEMENTS = 1 << 18, FLAT_TRACE_NAME_BYTES = 1 << 24 };

typedef struct flat_trace {
    size_t count, name_bytes;
    oracle_statement statements[FLAT_TRACE_STATEMENTS];
    char names[FLAT_TRACE_NAME_BYTES];
} flat_trace;

static inline void flat_trace_empty(flat_trace *self) { self->count = self->name_bytes = 0; }

static inline bool flat_trace_has_room(const flat_trace *self, size_t statements)
{
    return self->count + statements <= FLAT_TRACE_STATEMENTS &&
           self->name_bytes + statements * (ORACLE_NAME_MAX + 1) <= FLAT_TRACE_NAME_BYTES;
}

/* `names` may be null. False, with nothing added, when there is no room. */
bool flat_trace_append(flat_trace *self, const oracle_statement *statement,
                       const oracle_names *names);

/* Starts `trace` as a copy in whole ticks. False, with nothing to clear, when it would be empty. */
bool flat_trace_unpack(const flat_trace *self, oracle_trace *trace);

#endif

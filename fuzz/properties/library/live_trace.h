/* Small, crowded live traces of one episode, for trials of the library. */
#ifndef FUZZ_PROPERTIES_LIBRARY_LIVE_TRACE_H
#define FUZZ_PROPERTIES_LIBRARY_LIVE_TRACE_H

#include "fuzz/generate/dice.h"
#include "oracle/trace.h"

/* Starts `trace`, which the caller clears. It ends early if the dice are spent. */
void live_trace_draw(dice *source, uint32_t processors, size_t operations, oracle_trace *trace);

#endif

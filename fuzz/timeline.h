/* A picture in text of the schedule at the moment when a promise is broken. */
#ifndef FUZZ_TIMELINE_H
#define FUZZ_TIMELINE_H

#include "fuzz/play.h"

/*
 * Plays the trace, and draws the schedule before the failing step, that step, and the reply to it.
 * Empty when nothing fails. For g_free.
 */
char *timeline_text(subject *tested, const oracle_trace *trace);

#endif

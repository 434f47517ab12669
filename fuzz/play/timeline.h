/* A picture in text of the schedule at the moment when a promise is broken. */
#ifndef FUZZ_PLAY_TIMELINE_H
#define FUZZ_PLAY_TIMELINE_H

#include "fuzz/play/player.h"

/*
 * Plays the trace, and draws the schedule before the failing step, that step, and the reply to it.
 * Empty when nothing fails. For g_free.
 */
char *timeline_text(subject *tested, const oracle_trace *trace);

#endif

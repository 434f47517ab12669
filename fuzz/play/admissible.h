/*
 * What may be asked of someone else's allocator. It need not cope with a window outside its domain
 * or an impossible load, so a failure on one of those is no finding.
 */
#ifndef FUZZ_PLAY_ADMISSIBLE_H
#define FUZZ_PLAY_ADMISSIBLE_H

#include "fuzz/play/player.h"

/* Does the slot lie in the task's window, clear of every slot that the referee knows? */
bool admissible_load(const oracle_referee *referee, const oracle_task *task, oracle_place place);

/* Does `tested` break this property, before any inadmissible statement? A built-in takes all. */
bool admissible_trace_breaks(subject *tested, const oracle_trace *trace, oracle_property property);

#endif

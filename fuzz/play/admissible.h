/*
 * What may be asked of an allocator. It need not cope with anything beyond the limits that its user
 * states. Someone else's need not cope with a window outside its domain or an impossible load
 * either. A failure on such a statement would be no finding, so none is sent.
 */
#ifndef FUZZ_PLAY_ADMISSIBLE_H
#define FUZZ_PLAY_ADMISSIBLE_H

#include "fuzz/play/player.h"

/* May this statement be played next? The first asks about the subject's terms alone. */
bool admissible_by_terms(const player *game, const oracle_statement *next);
bool admissible(const player *game, const oracle_statement *next);

/*
 * Call it before playing `*next`, which is admissible. If the subject streams, this sends it the
 * statements before `end` that will be admissible whatever it replies. The caller must then play
 * as many as `game->ahead` counts, unless a promise is broken first.
 */
void admissible_send_ahead(player *game, const oracle_statement *next, const oracle_statement *end);

/* Does `tested` break this property, before any inadmissible statement? */
bool admissible_trace_breaks(subject *tested, const oracle_trace *trace, oracle_property property);

#endif

/*
 * Swarm testing: each episode first draws a profile of its own, with its own scale of time, shapes
 * of window, processors, names and kinds of phase, and leaves the other features out. Faults that
 * need much of one thing are then reached, where an even mix of everything would hide them.
 *
 * An episode depends on the dice alone and on no reply, so it can be streamed to a program.
 */
#ifndef FUZZ_GENERATE_SWARM_SWARM_H
#define FUZZ_GENERATE_SWARM_SWARM_H

#include "fuzz/generate/dice.h"
#include "fuzz/play/terms.h"

/* What a subject can make of names. */
typedef enum swarm_naming { SWARM_PLAIN_NAMES, SWARM_ANY_IDS, SWARM_ANY_NAMES } swarm_naming;

/* Large episodes are too few to leave all to chance. Some go as far as they can in one direction.
 */
typedef enum swarm_focus {
    FOCUS_NONE,
    FOCUS_DELETIONS,
    FOCUS_TASKS,
    FOCUS_MOVES,
    FOCUS_REFUSALS,
    FOCUS_PROCESSORS,
    FOCUS_SWAYING, /* a short staircase goes to and fro, so the same tasks move again and again */
    FOCUSES
} swarm_focus;

typedef struct swarm_request {
    const oracle_promise *promise;
    const terms *terms; /* the episode aims to stay within their limits; its player makes sure */
    uint32_t least_processors, most_processors;
    bool fixed_processors; /* by the user, and so even for a workload */
    swarm_naming naming;
    uint32_t statements; /* a bit for each optional_statement that may be sent */
    bool always_live;
    uint64_t operations; /* about this many at most */
    swarm_focus focus;
} swarm_request;

static inline bool swarm_may_send(uint32_t statements, optional_statement which)
{
    return (statements >> which & 1) != 0;
}

/* Each starts `trace`, which the caller clears. */
void swarm_generate(dice *source, const swarm_request *request, oracle_trace *trace);

/* An even workload for timing: `tasks` insertions, and then deletions and insertions in turn. */
void swarm_steady(dice *source, const swarm_request *request, int64_t tasks, oracle_trace *trace);

/*
 * A variation on a user's own workload: cut, spliced with itself, shifted and scaled. The first
 * turns give each of its episodes as it is.
 */
void swarm_vary(dice *source, const swarm_request *request, const oracle_trace *workload,
                uint32_t turn, oracle_trace *trace);

#endif

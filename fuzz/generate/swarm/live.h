/* The phase of an episode in which time passes, and tasks are changed, pinned and closed out. */
#ifndef FUZZ_GENERATE_SWARM_LIVE_H
#define FUZZ_GENERATE_SWARM_LIVE_H

#include "fuzz/generate/swarm/writer.h"

/* Writes about `budget` statements, of the kinds in the writer's profile and the plain ones. */
void live_phase(episode_writer *self, int64_t budget);

#endif

/* What makes a state worth keeping. All of it comes from the referee, so it suits any subject. */
#ifndef FUZZ_ENGINE_REWARD_H
#define FUZZ_ENGINE_REWARD_H

#include "fuzz/engine/episode.h"

/* As episode_play, and then tells libFuzzer what is notable about an insertion or a load. */
bool reward_play(episode *self, const oracle_statement *statement);

#endif

/* One input's play: each statement is logged, judged, and rewarded for the state that it reaches.
 */
#ifndef FUZZ_ENGINE_EPISODE_H
#define FUZZ_ENGINE_EPISODE_H

#include "fuzz/engine/harness.h"
#include "fuzz/engine/shared_log.h"
#include "fuzz/generate/scene.h"

enum { EPISODE_OPERATIONS = 400 };

typedef struct episode {
    const harness_target *target;
    shared_log *log;
    bool echo;
    uint32_t reward_salt;  /* keeps apart the rewards of different allocators */
    const uint8_t *script; /* null for a trace */
    size_t script_played;  /* bytes, up to the end of the present step */
    const scene *scene;    /* of the script */
    player game;
    oracle_statement begin;
    oracle_writer writer;
    bool over; /* a promise is broken, or a stop was asked for */
} episode;

/* True when the statement is an operation and was accepted. Does nothing once the play is over. */
bool episode_play(episode *self, const oracle_statement *statement);

/* Tells libFuzzer what is notable about the insertion or load just answered. */
void episode_reward(const episode *self, const oracle_statement *statement, bool record_moves);

#endif

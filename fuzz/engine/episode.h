/* One input's play. Each statement is logged, judged and counted, and a broken promise is reported.
 */
#ifndef FUZZ_ENGINE_EPISODE_H
#define FUZZ_ENGINE_EPISODE_H

#include "fuzz/engine/harness.h"
#include "fuzz/engine/shared_log.h"
#include "fuzz/generate/scene.h"

enum { EPISODE_OPERATIONS = 400 }; /* of a script */

typedef struct episode {
    const harness_target *target;
    const subject_choice *choice;
    shared_log *log;
    uint32_t reward_salt;  /* keeps apart the rewards of different allocators */
    const uint8_t *script; /* null for a trace */
    size_t script_played;  /* bytes, up to the end of the present step */
    const scene *scene;    /* of the script */
    player game;
    oracle_statement begin;
    oracle_id fresh_id; /* no task has yet had this id, or a higher one */
    oracle_writer writer;
    bool over; /* a promise is broken, or a stop was asked for */
} episode;

/* Borrows all three. `names` may be null. About `statements` will be played at most. */
void episode_open(episode *self, const harness_target *target, const subject_choice *choice,
                  const oracle_names *names, size_t statements);

/*
 * True when the statement is an operation and was accepted. Does nothing once the play is over, or
 * if the statement goes beyond the subject's terms.
 */
bool episode_play(episode *self, const oracle_statement *statement);

/*
 * Plays the admissible statements of a trace, and streams them if the subject can take that. Gives
 * up, and returns false, once the monotonic clock has passed `deadline`.
 */
bool episode_play_admissible(episode *self, const oracle_statement *next,
                             const oracle_statement *end, gint64 deadline);

/* Does not return if a promise was broken, or if the campaign is to stop. */
void episode_close(episode *self);

#endif

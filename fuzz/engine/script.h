/*
 * A script is a fuzzer's bytes read as operations, and any bytes will do. A header sets the scene,
 * and each step after it is an action at a position. Actions find their tasks by position, in the
 * referee's schedule, so that a step keeps its meaning when the steps before it are mutated.
 */
#ifndef FUZZ_ENGINE_SCRIPT_H
#define FUZZ_ENGINE_SCRIPT_H

#include "fuzz/engine/episode.h"
#include "fuzz/generate/scene.h"

/* A script chooses among this many rows, so that a new row changes the meaning of none. */
enum { SCRIPT_ALLOCATORS = 12 };

typedef struct script_header {
    uint8_t allocator, processors;
    uint8_t scene[SCENE_ROLLS];
    uint8_t origin;
    uint8_t opening; /* whether to start from a generated insert state */
    uint8_t seed[3]; /* of that state */
} script_header;

typedef struct script_step {
    uint8_t action;
    uint8_t position[2]; /* the high byte first */
    uint8_t shape;
} script_step;

/* The first values of `action` each play a single operation, and these two the plainest. */
enum { SCRIPT_INSERT = 0, SCRIPT_DELETE = 1, SCRIPT_SINGLE_ACTIONS = 8 };

/* What the subject can be expected to take, beyond insertions and deletions in its domain. */
typedef struct script_rules {
    uint32_t processors;
    bool loads;
    bool extremes; /* windows outside the domain, invalid loads, and times near the limits */
} script_rules;

script_header script_header_of(const uint8_t *bytes, size_t count);
void script_play(episode *play, const script_rules *rules, const uint8_t *bytes, size_t count);

/* The state of a script in mid-play, for its actions. */
typedef struct script {
    episode *play;
    script_rules rules;
    scene scene;
    oracle_id next_id;
} script;

void script_act(script *self, const script_step *step);

#endif

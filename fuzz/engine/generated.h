/*
 * Inputs that are not scripts, but name an episode for a generator to make: its kind and a seed.
 * A script cannot hold a large episode, and libFuzzer could not mutate one to any purpose. As
 * inputs, these still get its crash files, its time limit and its replay.
 */
#ifndef FUZZ_ENGINE_GENERATED_H
#define FUZZ_ENGINE_GENERATED_H

#include "fuzz/engine/harness.h"
#include "fuzz/generate/swarm/swarm.h"

typedef enum generated_kind {
    GENERATED_TINY, /* the swarm's episodes, by size */
    GENERATED_SMALL,
    GENERATED_MEDIUM,
    GENERATED_LARGE,
    GENERATED_HUGE,
    GENERATED_WORKLOAD, /* the user's own, whole or varied */
    GENERATED_ATTACK,   /* no one episode, but many that the adversaries of fuzz/attack play */
    GENERATED_KINDS
} generated_kind;

typedef struct generated_input {
    generated_kind kind;
    uint32_t turn; /* how many of its kind came before it */
    uint64_t seed;
} generated_input;

enum { GENERATED_INPUT_BYTES = 24 };

void generated_write(const generated_input *input, uint8_t bytes[GENERATED_INPUT_BYTES]);
bool generated_read(const uint8_t *bytes, size_t count, generated_input *input);

/* About the most operations in an episode of this kind. */
uint64_t generated_size(generated_kind kind);

/* What the swarm may send this subject, but for a size. `processors` is 0 unless the user fixed
 * them. */
swarm_request generated_request(const subject_choice *choice, const oracle_promise *promise,
                                uint32_t processors, bool numeric_names);

/* Plays the episode, or as much of it as is done by `deadline` on the monotonic clock. */
void generated_play(const generated_input *input, const harness_target *target,
                    const subject_choice *choice, gint64 deadline);

#endif

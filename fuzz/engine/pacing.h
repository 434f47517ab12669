/*
 * Shares a campaign among scripts and the kinds of generated episode.
 *
 * Shares are counted in operations, so that a seed repeats a run. The clock is only a brake, for a
 * subject that is slow on large schedules: it delays a kind, or cuts an episode short. The n-th
 * episode of each kind is the same all the same, and libFuzzer's own inputs are not disturbed.
 */
#ifndef FUZZ_ENGINE_PACING_H
#define FUZZ_ENGINE_PACING_H

#include "fuzz/engine/generated.h"

/* Says whom the inputs go to. Until then, or if `choice` is null, every input is a script. */
void pacing_admit(const subject_choice *choice);

/* False if the next input is to be a script. The first `seed` given decides all episodes. */
bool pacing_next(uint64_t seed, generated_input *input);

/* When to give up on this input. Never, unless pacing_next has just chosen it. */
gint64 pacing_deadline(const generated_input *input);

/* Accounts for an input that has been played. Null stands for a script. */
void pacing_charge(const generated_input *input, uint64_t operations, gint64 microseconds);

#endif

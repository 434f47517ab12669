/* Gives the adversaries of fuzz/attack one input's turn, with every episode logged and judged. */
#ifndef FUZZ_ENGINE_ATTACK_TURN_H
#define FUZZ_ENGINE_ATTACK_TURN_H

#include "fuzz/engine/generated.h"

/* As generated_play, for an input of the kind GENERATED_ATTACK. */
void attack_turn_play(const generated_input *input, const harness_target *target,
                      const subject_choice *choice, gint64 deadline);

#endif

/*
 * The squeeze keeps a schedule as full as its gamma allows. It deletes a task far from some time,
 * and inserts one there, in the window that is furthest from any gap that the subject has left.
 * The free time must then cross all the tasks between.
 */
#ifndef FUZZ_ATTACK_UNALIGNED_SQUEEZE_H
#define FUZZ_ATTACK_UNALIGNED_SQUEEZE_H

#include "fuzz/attack/trial.h"
#include "fuzz/attack/unaligned/terrain.h"

/* Plays on a trial that has just begun on this terrain. */
void squeeze_play(terrain *ground, trial *game);

#endif

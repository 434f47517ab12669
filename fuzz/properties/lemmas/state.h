/* The states that the paper's lemmas speak of: an ordered instance, its slots, and a new task. */
#ifndef FUZZ_PROPERTIES_LEMMAS_STATE_H
#define FUZZ_PROPERTIES_LEMMAS_STATE_H

#include "fuzz/generate/dice.h"
#include "oracle/trace.h"

#define LEMMA_NO_TASK SIZE_MAX

/*
 * Tasks are in window order, and a task's rank, from 0, is also its id. Every task but `inserted`
 * has a valid place. The checks multiply times by counts, so both must stay below 2^30.
 */
typedef struct lemma_state {
    oracle_time length;
    uint32_t processors;
    size_t count;
    size_t inserted; /* the paper's r, or LEMMA_NO_TASK */
    oracle_task *tasks;
    oracle_place *places;
} lemma_state;

/* Each of these starts `state`, and the caller clears it. */

/* With `count` tasks that are all zero, and none inserted. */
void lemma_state_init(lemma_state *state, oracle_time length, uint32_t processors, size_t count);
void lemma_state_copy(const lemma_state *original, lemma_state *state);
/* Turns time and ranks back to front. */
void lemma_state_mirror(const lemma_state *original, lemma_state *state);
/* From loads and at most one insertion, with windows that do not nest. Ranks them as FA does. */
void lemma_state_of_trace(const oracle_trace *trace, lemma_state *state);
/* Any ordered windows on up to 4 processors, with shuffled slots and a new task. */
void lemma_state_draw(dice *source, size_t most_tasks, lemma_state *state);
/* The same with no new task. */
void lemma_state_draw_solved(dice *source, size_t most_tasks, lemma_state *state);
/* Equal windows on one processor, from the generators of FA's deep cases. */
void lemma_state_draw_equal(dice *source, size_t most_tasks, lemma_state *state);
/* That kind, or the first. */
void lemma_state_draw_any(dice *source, size_t most_tasks, lemma_state *state);
/* Equal windows at least 7.5 tasks long, with slots packed tight against a known slack. */
void lemma_state_draw_wide(dice *source, size_t most_tasks, lemma_state *state);

void lemma_state_clear(lemma_state *state);

/* FA ranks equal windows by their slots, with the new task last. */
void lemma_state_rank(lemma_state *state);

/* Starts `trace` with the loads, then the insertion. */
void lemma_state_trace(const lemma_state *state, oracle_trace *trace);

oracle_instance lemma_state_instance(const lemma_state *state);

/* Sorts the places of all tasks but `skipped` into window order: the paper's "sort". */
void lemma_sort_places(oracle_place *places, size_t count, size_t skipped);

/* As the oracle judges it. In an ordered solution the slots are in window order too. */
bool lemma_is_solution(const lemma_state *state, const oracle_place *places);
bool lemma_is_ordered_solution(const lemma_state *state, const oracle_place *places);

#endif

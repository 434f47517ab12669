/*
 * The paper's lemmas, each written once as a check of one state. A check calls the library's own
 * code, and has the oracle judge the result. The claims and the fuzz targets both use these.
 */
#ifndef FUZZ_PROPERTIES_LEMMAS_LEMMAS_H
#define FUZZ_PROPERTIES_LEMMAS_LEMMAS_H

#include "alloc/internals.h"
#include "fuzz/properties/lemmas/state.h"
#include "oracle/referee.h"

#include <glib.h>

/* The code on trial. Tests copy `lemma_library` and break one member. */
typedef struct lemma_code {
    void (*sort)(oracle_place *places, size_t count, size_t skipped);
    oracle_time (*snap)(oracle_time slot, const oracle_task *task);
    /* These three fill `solution`, and return false for an infeasible instance. */
    bool (*leftmost)(const lemma_state *state, oracle_place *solution);
    bool (*rightmost)(const lemma_state *state, oracle_place *solution);
    bool (*near)(const lemma_state *state, oracle_place *solution);
    reslot_interval (*insertion_range)(const lemma_state *state);

    reslot_status (*fa)(const reslot_store *store, reslot_plan *plan, reslot_fa_report *report);
    bool (*large_window)(reslot_insert_state *state, size_t block);
    bool (*small_window)(reslot_insert_state *state, size_t block, reslot_interval range);
    bool (*push)(reslot_insert_state *state, size_t block, reslot_time slot);
    bool (*jump)(reslot_insert_state *state, const reslot_entry *task, size_t block,
                 reslot_interval from, reslot_direction direction, size_t jumps);
} lemma_code;

extern const lemma_code lemma_library;

/* Starts as all zero, and may gather the results of many checks. */
typedef struct lemma_outcome {
    oracle_ruling ruling;
    const char *property; /* one word, unless the ruling is KEPT */
    char detail[200];
    uint64_t cases;           /* how often the lemma's hypotheses were met */
    uint64_t moves, bound;    /* the nearest approach to a bound on moves */
    reslot_fa_report deepest; /* the most of each figure in any Success */
    uint64_t jump_cases[4];   /* calls of Jump under properties 1 to 3, and at 0 under none */
    uint64_t strays;          /* calls of Jump that put the new task on the wrong side of U */
    char stray[120];          /* the last of those */
} lemma_outcome;

typedef void lemma_check(const lemma_state *state, const lemma_code *code, lemma_outcome *outcome);

/* For any ordered windows and processors. The first two take a solution, with no new task. */
lemma_check lemma_check_ordering;
lemma_check lemma_check_leftmost;
lemma_check lemma_check_near;
lemma_check lemma_check_insertion_range;

void lemma_check_snap(oracle_time slot, const oracle_task *task, const lemma_code *code,
                      lemma_outcome *outcome);

/* For insert states with equal windows on one processor. Equal ones rank by their slots. */
lemma_check lemma_check_fa;
lemma_check lemma_check_large_window;
lemma_check lemma_check_small_window;
lemma_check lemma_check_push;
lemma_check lemma_check_jump;

/* For the checks. The first breach stands. Each returns false once it has recorded one. */

bool lemma_fail(lemma_outcome *outcome, const char *property, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
bool lemma_unsure(lemma_outcome *outcome, const char *question);
/* Counts a case, and holds its moves to a bound, which may be ORACLE_UNBOUNDED. */
bool lemma_within(lemma_outcome *outcome, uint64_t moves, uint64_t bound, const char *call);
void lemma_note_depth(lemma_outcome *outcome, const reslot_fa_report *report);

/* Is the instance feasible? UNDECIDED leaves the outcome unsure. */
oracle_truth lemma_feasible(const lemma_state *state, lemma_outcome *outcome);

/* The oracle's insertion range. False when it is empty, or undecided as above. */
bool lemma_true_range(const lemma_state *state, reslot_interval *range, lemma_outcome *outcome);

#endif

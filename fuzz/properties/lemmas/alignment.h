/* The paper's two theorems on aligning windows, each checked on one input. */
#ifndef FUZZ_PROPERTIES_LEMMAS_ALIGNMENT_H
#define FUZZ_PROPERTIES_LEMMAS_ALIGNMENT_H

#include "fuzz/generate/dice.h"
#include "oracle/instance.h"

/* Times lie within this of 0, which leaves room for the blocks round a window. */
#define ALIGNMENT_TIME_MAX (ORACLE_TIME_MAX / 8)
#define ALIGNMENT_TASKS_MAX 32

/* What is being checked. Tests change a field to see that a check can fail. */
typedef struct alignment_rules {
    bool (*align)(oracle_task *task); /* as oracle_align */
    int64_t factor;                   /* the 4 in both theorems */
} alignment_rules;

/* The library's Align, and the theorems as printed. */
extern const alignment_rules alignment_as_printed;

typedef struct alignment_outcome {
    oracle_truth holds;
    char why[200]; /* unless it does */
} alignment_outcome;

/*
 * Align's properties for one window Z. `rules->align` and the oracle both give the leftmost largest
 * aligned part of Z. And for each largest part, every aligned X that holds it has Z inside the
 * proof's Y, an interval 4 times as long as X that depends on X alone.
 */
alignment_outcome lemma_align(const oracle_task *task, const alignment_rules *rules);

/*
 * The Alignment Reduction for one processor and tasks of one length, at the largest power of two
 * that the instance allows. Each window holds a whole cell. Task i takes its rightmost largest
 * aligned part if bit i of `rightmost` is set, since the paper allows any.
 */
alignment_outcome lemma_alignment_reduction(const oracle_task *tasks, size_t count,
                                            uint32_t rightmost, const alignment_rules *rules);

/* A window anywhere in range, most often with its ends next to those of aligned intervals. */
oracle_task alignment_roll_window(dice *source);

/* Fills `tasks` with copies of a few windows that crowd one place, and returns how many. */
size_t alignment_roll_instance(dice *source, oracle_task tasks[ALIGNMENT_TASKS_MAX]);

#endif

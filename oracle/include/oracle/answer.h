/* Gamma with its evidence, the checker of that evidence, and its wording for people. */
#ifndef ORACLE_ANSWER_H
#define ORACLE_ANSWER_H

#include "oracle/solve.h"

__extension__ typedef __int128 oracle_wide;

typedef enum oracle_outcome {
    ORACLE_EXACT,
    ORACLE_NO_TASKS, /* feasible, and gamma has no bound */
    ORACLE_BOUNDED,  /* a limit was reached: only the two bounds are known */
    ORACLE_REJECTED  /* the checker found a fault in the method's answer: nothing is known */
} oracle_outcome;

/* One task of a gamma-solution. Its slot starts at anchor + gamma * work: see oracle_slot. */
typedef struct oracle_booking {
    uint32_t task, processor;
    oracle_time anchor;
    oracle_wide work;
} oracle_booking;

/*
 * A step in a counting argument about equal lengths. Suppose that at most k slots start before
 * `from`. Add the slots that have room in [from, end], and take away the tasks whose windows lie in
 * [to, end]: at most that many slots start before `to`. The steps end in a contradiction.
 */
typedef struct oracle_step {
    oracle_time from, end, to;
} oracle_step;

typedef struct oracle_answer {
    oracle_outcome outcome;
    oracle_truth feasible; /* bounds alone can settle this */
    mpq_t gamma;           /* what `schedule` reaches; 0 when a window has no width */
    mpq_t at_most;         /* what `tight` cannot pass; equal to gamma when EXACT */

    oracle_booking *schedule; /* every task, each processor's in time order */
    size_t schedule_count;

    size_t *tight; /* indices of tasks, ascending */
    size_t tight_count;
    bool minimal; /* dropping any of them raises their gamma; false if time ran out on that */

    oracle_step *steps; /* none when counting or adding up over the set's whole span is enough */
    size_t step_count;

    const char *fault; /* static; the checker's complaint when REJECTED */
} oracle_answer;

/* Fills `answer`, which has then passed oracle_check unless REJECTED. Clear it in every case. */
oracle_outcome oracle_solve(const oracle_instance *instance, const oracle_options *options,
                            oracle_answer *answer);
void oracle_answer_clear(oracle_answer *answer);

/* The start, in ticks, of the slot at `position` in the schedule. */
void oracle_slot(const oracle_answer *answer, size_t position, mpq_ptr slot);

/*
 * Verifies, with no solver's code, that the schedule reaches `gamma`, that the tight set cannot
 * pass `at_most`, and that `feasible` follows. It does not verify `minimal`. Only unequal lengths
 * need a search, and so can be UNDECIDED. On NO, `fault` is set to a static phrase.
 */
oracle_truth oracle_check(const oracle_instance *instance, const oracle_answer *answer,
                          const oracle_options *options, const char **fault);

typedef enum oracle_flaw_kind {
    ORACLE_FLAWLESS,
    ORACLE_OUTSIDE_WINDOW,
    ORACLE_NO_SUCH_PROCESSOR,
    ORACLE_OVERLAP
} oracle_flaw_kind;

typedef struct oracle_flaw {
    oracle_flaw_kind kind;
    size_t task, other; /* `other` for an overlap */
} oracle_flaw;

/* Checks `places`, one for each task, as a schedule at the tasks' own lengths. */
oracle_flaw oracle_check_places(const oracle_instance *instance, const oracle_place *places);

/* How to write things in an explanation. Each function returns text that g_free releases. */
typedef struct oracle_wording {
    char *(*name)(const void *context, size_t task);
    char *(*moment)(const void *context, mpq_srcptr ticks);
    char *(*duration)(const void *context, mpq_srcptr ticks);
    const void *context;
} oracle_wording;

/*
 * Says what limits gamma, given an answer with a tight set: "a, b and c need 90 but have only 80,
 * between 10 and 90". The caller releases the text with g_free.
 */
char *oracle_explain(const oracle_instance *instance, const oracle_answer *answer,
                     const oracle_wording *wording);

#endif

/*
 * The paper's constructions, as traces in whole ticks. Each has a file in this folder and a row in
 * table.c. Any slack may be asked for, so that a family can be tried at and past its threshold.
 */
#ifndef PROOFS_CONSTRUCTIONS_CONSTRUCTION_H
#define PROOFS_CONSTRUCTIONS_CONSTRUCTION_H

#include "oracle/promise.h"
#include "oracle/trace.h"

#include <glib.h>

#define CONSTRUCTION_TERM_MAX UINT64_C(1000000)       /* for each number in the parameters */
#define CONSTRUCTION_STATEMENTS_MAX UINT64_C(4000000) /* in one trace */

/* A field left zero takes the construction's default. A slack of zero is written {0, 1}. */
typedef struct construction_parameters {
    oracle_ratio eps;    /* the slack, gamma - 1 */
    oracle_ratio window; /* the paper's c, in task lengths */
    uint64_t size;       /* each construction says what it counts */
    uint64_t group;      /* the paper's m in the small-slack family: narrow windows a group */
    uint64_t processors; /* for most, also the number of copies */
    uint64_t rounds;     /* how often the costly step is repeated */
    uint64_t load;       /* the tasks offered, in percent of those that there is room for */
    uint64_t seed;
    const char *allocator; /* the one to aim at */
} construction_parameters;

typedef enum construction_parameter {
    CONSTRUCTION_EPS = 1,
    CONSTRUCTION_WINDOW = 2,
    CONSTRUCTION_SIZE = 4,
    CONSTRUCTION_GROUP = 8,
    CONSTRUCTION_PROCESSORS = 16,
    CONSTRUCTION_ROUNDS = 32,
    CONSTRUCTION_SEED = 64,
    CONSTRUCTION_ALLOCATOR = 128,
    CONSTRUCTION_LOAD = 256
} construction_parameter;

typedef struct construction {
    const char *name;
    const char *summary;
    const char *size_counts; /* what `size` counts; null if it takes none */
    unsigned takes;          /* a set of construction_parameter */
    construction_parameters defaults;
    /* Called by construction_build, with the defaults filled in. */
    bool (*build)(const construction_parameters *given, oracle_trace *trace, oracle_error *error);
} construction;

/* Insert states: every task but the last is loaded. */
extern const construction construction_lower_bound;
extern const construction construction_non_genericity;

/* Insertions, then rounds that each delete some tasks and insert others. */
extern const construction construction_variable_small_slack;
extern const construction construction_multi_small_slack;
extern const construction construction_lengths_before_insertion;
extern const construction construction_lengths_always_slack;
extern const construction construction_aligned_chain;

/* Insertions alone. */
extern const construction construction_reduction_limit;
extern const construction construction_alignment_remark;
extern const construction construction_alignment_loss;

/* The play of an adaptive adversary against `allocator`. */
extern const construction construction_reallocation_requirement;
extern const construction construction_underallocation_requirement;

/* Random workloads. */
extern const construction construction_churn;
extern const construction construction_churn_planted;
extern const construction construction_churn_mixed;
extern const construction construction_random;
extern const construction construction_slots_first;
extern const construction construction_squeeze;

/* Random insertions that fill a horizon. They take a size, a load, processors and a seed. */
extern const construction construction_equal;
extern const construction construction_mixed;
extern const construction construction_log;
extern const construction construction_wide;
extern const construction construction_deadline;

/* Null past the last row, or for an unknown name. */
const construction *construction_at(size_t index);
const construction *construction_named(const char *name);

/* Starts `trace`, which the caller clears. On failure it holds nothing to clear. */
bool construction_build(const construction *built, const construction_parameters *parameters,
                        oracle_trace *trace, oracle_error *error);

/* The `reslot generate` command that writes the same trace, for g_free. */
char *construction_command(const construction *built, const construction_parameters *parameters);

/* For the builders. */

/* A product that stops at UINT64_MAX / 4, so that a few such can be added. */
uint64_t construction_product(uint64_t left, uint64_t right);

/* Sets `error` and returns false. */
bool construction_refuse(oracle_error *error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Refuses a trace with too many statements, or with times that reach too far from 0. */
bool construction_within_limits(uint64_t statements, uint64_t reach, oracle_error *error);

/* Insert or delete `copies` tasks, with ids from `first` up. */
void construction_insert(oracle_trace *trace, oracle_id first, uint64_t copies, oracle_task task);
void construction_delete(oracle_trace *trace, oracle_id first, uint64_t copies);

#endif

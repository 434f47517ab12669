/* What the referee holds an allocator to, beyond valid slots and honest replies. */
#ifndef ORACLE_PROMISE_H
#define ORACLE_PROMISE_H

#include "oracle/bound.h"
#include "oracle/instance.h"

typedef enum oracle_domain {
    ORACLE_ANY_WINDOWS,
    ORACLE_EQUAL_WINDOWS,
    ORACLE_ALIGNED_WINDOWS,
    ORACLE_ALIGNS_WINDOWS /* any windows; gamma is that of the aligned instance */
} oracle_domain;

typedef enum oracle_move_rule {
    ORACLE_ANY_MOVES,
    ORACLE_FA_MOVES,      /* FA's bound, while all windows have one length */
    ORACLE_MOVE_PER_SIZE, /* no two moved tasks have windows of one size */
    ORACLE_FIXED_MOVES    /* at most `most_moves` */
} oracle_move_rule;

typedef struct oracle_ratio {
    uint64_t numerator, denominator;
} oracle_ratio;

/* Binds each insertion that leaves the instance in `domain` with a gamma of at least `gamma`. */
typedef struct oracle_promise {
    oracle_domain domain;
    oracle_ratio gamma; /* 1/1: accepts exactly the feasible */
    oracle_move_rule moves;
    uint64_t most_moves;
    bool uses_gaps;
    bool keeps_order;
    bool reduced; /* on several processors, only what the reduction to one processor guarantees */
} oracle_promise;

/* The least gamma at which the promise binds on this many processors. */
void oracle_promise_gamma(const oracle_promise *promise, uint32_t processors, mpq_ptr gamma);

#endif

/*
 * An allocator's promise holds only under a precondition on the tasks. This module follows the live
 * tasks, to tell whether the precondition still holds with one more.
 */
#ifndef ORACLE_REFEREE_PRECONDITION_H
#define ORACLE_REFEREE_PRECONDITION_H

#include "oracle/aligned.h"
#include "referee/ledger.h"

typedef struct precondition {
    oracle_domain domain;
    oracle_time length;
    uint32_t processors;
    bool reduced;
    bool aligns;             /* gamma is that of the aligned instance */
    mpq_t gamma;             /* the least at which the promise binds */
    size_t strays;           /* live tasks that lie outside the domain, each by itself */
    GHashTable *spans;       /* how many live windows have each length */
    oracle_counter *counter; /* when counting decides; null otherwise */
} precondition;

void oracle_precondition_init(precondition *self, const oracle_promise *promise, oracle_time length,
                              uint32_t processors);
void oracle_precondition_clear(precondition *self);
void oracle_precondition_add(precondition *self, const oracle_task *task);
void oracle_precondition_remove(precondition *self, const oracle_task *task);

/* Does the promise cover every feasible request in its domain? */
static inline bool oracle_precondition_is_exact(const precondition *self)
{
    return !self->aligns && mpq_cmp_ui(self->gamma, 1, 1) == 0;
}

/* Each asks about the live tasks together with `task`, which is not yet among them. */
bool oracle_precondition_has_one_span(const precondition *self, const oracle_task *task);
bool oracle_precondition_in_domain(const precondition *self, const oracle_task *task);

/* `feasible` spares the solver when a schedule for them all is already in hand. If the solver says
 * NO, `crowded` is set to where the tasks start that showed it. */
oracle_truth oracle_precondition_binds(precondition *self, const ledger *book,
                                       const oracle_task *task, bool feasible,
                                       oracle_span *crowded);

#endif

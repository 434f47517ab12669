/* A bound on gamma that needs no search: lengths must add up to no more than the time there is. */
#ifndef ORACLE_SOLVE_VOLUME_H
#define ORACLE_SOLVE_VOLUME_H

#include "oracle/answer.h"

/*
 * Sets `bound` from one task, or from those inside one interval. Returns their indices, for g_free.
 * In a large instance only some of the intervals are tried.
 */
size_t *oracle_volume_bound(const oracle_instance *instance, mpq_ptr bound, size_t *count);

#endif

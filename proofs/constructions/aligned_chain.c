/*
 * Leads `aligned` into the Non-Genericity state by insertions and deletions alone. It spreads a
 * window's tasks evenly, so each of gamma nested windows leaves a density of 1/gamma in its left
 * half, which ends up full. A hole made there is the only place for the next tasks to go.
 */
#include "proofs/constructions/construction.h"
#include "reslot.h"

enum { MOST_GAMMA = 16 }; /* the horizon grows as 2^gamma */

typedef struct builder {
    oracle_trace *trace;
    reslot *schedule;
    bool failed;
} builder;

static void insert_many(builder *self, uint64_t count, uint64_t span)
{
    for (uint64_t done = 0; done < count; done++) {
        const oracle_id id = self->trace->count;
        oracle_trace_insert(self->trace, id, 0, (oracle_time)span);
        self->failed |= reslot_insert(self->schedule, id, 0, (reslot_time)span, NULL) != RESLOT_OK;
    }
}

static void delete_between(builder *self, uint64_t start, uint64_t end)
{
    reslot_task task = {.slot = (reslot_time)start - 1};
    while (reslot_next(self->schedule, &task) && task.slot < (reslot_time)end) {
        oracle_trace_delete(self->trace, task.id);
        self->failed |= reslot_delete(self->schedule, task.id) != RESLOT_OK;
    }
}

static bool build(const construction_parameters *given, oracle_trace *trace, oracle_error *error)
{
    const uint64_t gamma = given->eps.numerator / given->eps.denominator + 1;
    if (given->eps.numerator % given->eps.denominator != 0 || (gamma & (gamma - 1)) != 0 ||
        gamma > MOST_GAMMA) {
        return construction_refuse(
            error, "gamma, which is eps + 1, must be a power of two up to %d", MOST_GAMMA);
    }
    uint64_t full = gamma; /* the largest window that the chain finds full */
    for (uint64_t level = 1; level < given->size; level++) {
        full = construction_product(full, 2 * gamma);
    }
    const uint64_t horizon = construction_product(full, UINT64_C(1) << gamma);
    if (!construction_within_limits(construction_product(horizon / gamma, 4), horizon, error)) {
        return false;
    }
    builder self = {.trace = trace};
    if (reslot_create(&(reslot_config){.allocator = "aligned", .length = 1}, &self.schedule) !=
        RESLOT_OK) {
        return construction_refuse(error, "out of memory");
    }
    oracle_trace_init(trace, 1, 1);
    for (uint64_t span = horizon; span > full; span /= 2) {
        insert_many(&self, span / gamma, span);
        delete_between(&self, span / 2, span);
    }
    for (uint64_t span = full; span > gamma; span /= 2 * gamma) {
        delete_between(&self, 0, span / (2 * gamma));
        insert_many(&self, span / (2 * gamma), span);
    }
    insert_many(&self, 1, gamma);
    reslot_destroy(self.schedule);
    if (self.failed) {
        oracle_trace_clear(trace);
        return construction_refuse(error, "out of memory");
    }
    return true;
}

const construction construction_aligned_chain = {
    .name = "aligned-chain",
    .summary = "insertions and deletions that lead `aligned` to a long chain, at a large gamma",
    .size_counts = "moves",
    .takes = CONSTRUCTION_EPS | CONSTRUCTION_SIZE,
    .defaults = {.eps = {7, 1}, .size = 3},
    .build = build,
};

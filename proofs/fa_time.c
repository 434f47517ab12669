/*
 * The schedule is a row of Lower Bound states, so that its slack is eps however long it grows, and
 * an insertion at the head of any of them is as hard as the theory allows. That is SmallWindow's
 * work. LargeWindow's is timed on a single such state, whose windows grow with n.
 */
#include "proofs/fa_time.h"

#include "alloc/internals.h"
#include "proofs/constructions/construction.h"

#include <inttypes.h>

enum { PROBES = 16, ALLOWANCE = 2 };

typedef enum operation { INSERTION, REFUSAL, DELETION, OPERATIONS } operation;

typedef struct row {
    const lemma_code *code;
    oracle_trace state; /* one Lower Bound state */
    oracle_time period;
    reslot *schedule;
    uint64_t copies;
    bool wide;
    bool sound; /* has every operation had the answer that it should? */
} row;

/* The most visits that an operation took, and its formula's value there. */
typedef struct cost {
    uint64_t visits, formula;
} cost;

static void load(row *self, reslot_id id, const oracle_statement *statement, uint64_t copy)
{
    const oracle_time shift = (oracle_time)copy * self->period;
    const reslot_task task = {id, statement->task.start + shift, statement->task.end + shift,
                              statement->place.slot + shift, 0};
    self->sound &= reslot_load(self->schedule, &task) == RESLOT_OK;
}

static void grow(row *self, uint64_t tasks)
{
    const size_t loads = self->state.count - 2;
    for (; self->copies * loads < tasks; self->copies++) {
        for (size_t index = 0; index < loads; index++) {
            load(self, self->copies * loads + index, &self->state.statements[index + 1],
                 self->copies);
        }
    }
}

/* Plans with the code on trial, and applies the plan as the library's handle does. */
static uint64_t count_insertion(row *self, reslot *schedule, reslot_id id, oracle_time start,
                                reslot_status *status)
{
    reslot_store *store = reslot_store_of(schedule);
    const oracle_task *window = &self->state.statements[1].task;
    reslot_plan plan = reslot_plan_on(store->heap);
    plan.task = (reslot_task){.id = id, .start = start, .end = start + window->end - window->start};
    uint64_t visits = 0;
    reslot_store_count_visits(store, &visits);
    *status = self->code->fa(store, &plan, NULL);
    if (*status == RESLOT_OK) {
        *status = reslot_store_apply(store, &plan);
    }
    reslot_store_count_visits(store, NULL);
    reslot_array_clear(&plan.moves);
    return visits;
}

/* On a snapshot: one hard insertion, more of the same until one is refused, and a deletion. */
static void probe(row *self, uint64_t copy, cost *costs)
{
    reslot *schedule = NULL;
    if (reslot_snapshot(self->schedule, &schedule) != RESLOT_OK) {
        g_error("out of memory");
    }
    const oracle_time start = (oracle_time)copy * self->period;
    reslot_id id = reslot_count(schedule);
    reslot_status status = RESLOT_OK;
    uint64_t visits[OPERATIONS] = {count_insertion(self, schedule, id, start, &status)};
    self->sound &= status == RESLOT_OK;
    for (reslot_id more = id + 1; !self->wide && status == RESLOT_OK; more++) {
        visits[REFUSAL] = count_insertion(self, schedule, more, start, &status);
    }
    self->sound &= self->wide || status == RESLOT_INFEASIBLE;
    reslot_store_count_visits(reslot_store_of(schedule), &visits[DELETION]);
    self->sound &= reslot_delete(schedule, id) == RESLOT_OK;
    reslot_store_count_visits(reslot_store_of(schedule), NULL);
    reslot_destroy(schedule);
    for (operation kind = INSERTION; kind < OPERATIONS; kind++) {
        costs[kind].visits = MAX(costs[kind].visits, visits[kind]);
    }
}

static bool is_above(cost one, uint64_t factor, cost other)
{
    return one.visits * other.formula > factor * other.visits * one.formula;
}

/* Raises `worst` to the costs on one schedule. The bits are log2(1/eps) and log2(n). */
static bool measure(const lemma_code *code, uint64_t eps_bits, uint64_t size_bits, bool wide,
                    cost *worst)
{
    row self = {.code = code, .wide = wide, .sound = true};
    const construction_parameters given = {
        .eps = {1, UINT64_C(1) << eps_bits},
        .window = {(UINT64_C(1) << (wide ? size_bits - eps_bits : eps_bits)) + 1, 1}};
    oracle_error error;
    if (!construction_build(&construction_lower_bound, &given, &self.state, &error)) {
        return false;
    }
    self.period = self.state.statements[self.state.count - 2].task.end;
    if (reslot_create(&(reslot_config){"fa", self.state.length, 1, NULL}, &self.schedule) !=
        RESLOT_OK) {
        g_error("out of memory");
    }
    grow(&self, UINT64_C(1) << size_bits);
    cost costs[OPERATIONS] = {[INSERTION] = {0, ((eps_bits << eps_bits) + size_bits) * size_bits},
                              [REFUSAL] = {0, size_bits},
                              [DELETION] = {0, size_bits}};
    for (uint64_t index = 0; index < MIN(PROBES, self.copies); index++) {
        probe(&self, index * self.copies / MIN(PROBES, self.copies), costs);
    }
    for (operation kind = INSERTION; kind < OPERATIONS; kind++) {
        if (worst[kind].formula == 0 || is_above(costs[kind], 1, worst[kind])) {
            worst[kind] = costs[kind];
        }
    }
    reslot_destroy(self.schedule);
    oracle_trace_clear(&self.state);
    return self.sound;
}

/* Each eps from 1/4 down, at every second size from the largest down to 1/eps^2 or `least_bits`. */
static bool survey(const lemma_code *code, uint64_t most_eps_bits, uint64_t least_bits,
                   uint64_t most_bits, cost *worst)
{
    for (uint64_t eps_bits = 2; eps_bits <= most_eps_bits; eps_bits++) {
        for (uint64_t bits = most_bits; bits >= MAX(least_bits, 2 * eps_bits); bits -= 2) {
            if (!measure(code, eps_bits, bits, false, worst) ||
                !measure(code, eps_bits, bits, true, worst)) {
                return false;
            }
        }
    }
    return true;
}

void fa_time_check(const lemma_code *code, const claim_run *run, claim_finding *finding)
{
    static const char *const names[] = {"an insertion", "a refusal", "a deletion"};
    const uint64_t small_eps = claim_scaled(run, 2, 3, 3);
    const uint64_t large_eps = claim_scaled(run, 2, 6, 7);
    const uint64_t small_size = claim_scaled(run, 6, 10, 10);
    const uint64_t large_size = claim_scaled(run, 11, 18, 20);
    cost small[OPERATIONS] = {{0}};
    cost large[OPERATIONS] = {{0}};
    if (!survey(code, small_eps, small_size - 2, small_size, small) ||
        !survey(code, large_eps, small_size + 1, large_size, large)) {
        claim_because(finding, CLAIM_UNDECIDED, "FA failed an operation while it was being timed.");
        return;
    }
    uint64_t percents[OPERATIONS];
    for (operation kind = INSERTION; kind < OPERATIONS; kind++) {
        if (small[kind].visits == 0) {
            claim_because(finding, CLAIM_UNDECIDED, "No tree step was counted for %s.",
                          names[kind]);
            return;
        }
        if (is_above(large[kind], ALLOWANCE, small[kind])) {
            claim_because(finding, CLAIM_UNDECIDED, "The tree steps of %s outgrow their formula.",
                          names[kind]);
        }
        percents[kind] = 100 * large[kind].visits * small[kind].formula /
                         (large[kind].formula * small[kind].visits);
    }
    claim_note(finding,
               "Time, as tree steps over the formula: up to n = 2^%" PRIu64 " and 1/eps = %" PRIu64
               ", the worst insertion, refusal and deletion are at %" PRIu64 "%%, %" PRIu64
               "%% and %" PRIu64 "%% of the worst up to n = 2^%" PRIu64 " and 1/eps = %" PRIu64
               ". The check allows %d%%.",
               large_size, UINT64_C(1) << large_eps, percents[INSERTION], percents[REFUSAL],
               percents[DELETION], small_size, UINT64_C(1) << small_eps, 100 * ALLOWANCE);
}

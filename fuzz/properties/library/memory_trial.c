#include "fuzz/properties/library/memory_trial.h"

#include "alloc/internals.h"
#include "fuzz/properties/library/fingerprint.h"
#include "fuzz/properties/library/memory_tracker.h"

#include <glib.h>

/* A failed call may keep a buffer that it has grown, but it has only so many to grow. */
enum { MOST_RESTARTS = 1000 };

typedef struct trial {
    memory_tracker accounts;
    reslot_config config;
    const oracle_statement *statement;
    reslot *schedule;
    reslot *reference; /* never short of memory, and never copied */
    reslot *snapshot;
    uint64_t snapshot_tasks;
    bool explained; /* it takes so many allocations that one refusal must do */
    memory_trial_outcome outcome;
} trial;

static void expect(trial *self, bool holds, const char *fault)
{
    if (!holds && !self->outcome.fault) {
        self->outcome.fault = fault;
    }
}

static reslot_status create(trial *self) { return reslot_create(&self->config, &self->schedule); }

static reslot_status perform(trial *self)
{
    return fingerprint_perform(self->schedule, self->statement);
}

static reslot_status drop_ended(trial *self) { return reslot_drop_ended(self->schedule, NULL); }

static reslot_status explain(trial *self)
{
    const oracle_statement *asked = self->statement;
    const reslot_request request = {asked->verb == ORACLE_CLOSE    ? RESLOT_CLOSING
                                    : asked->verb == ORACLE_UPDATE ? RESLOT_UPDATE
                                                                   : RESLOT_INSERTION,
                                    asked->id, asked->task.start, asked->task.end};
    size_t count = 0;
    return reslot_explain(self->schedule, &request, NULL, 0, &count);
}

static reslot_status take_snapshot(trial *self)
{
    return reslot_snapshot(self->schedule, &self->snapshot);
}

static fingerprint look(const trial *self)
{
    return self->schedule ? fingerprint_of(self->schedule) : (fingerprint){0, 0};
}

/* Repeats a call, failing its first allocation, then its second, until it gets through. */
static reslot_status persist(trial *self, reslot_status (*call)(trial *))
{
    const fingerprint before = look(self);
    size_t most_held = self->accounts.bytes;
    for (size_t granted = 0, restarts = 0;;) {
        memory_tracker_fail_after(&self->accounts, granted);
        const reslot_status status = call(self);
        if (!memory_tracker_relent(&self->accounts)) {
            return status;
        }
        expect(self, status == RESLOT_OUT_OF_MEMORY, "a failure of memory went unreported");
        expect(self, fingerprint_equal(look(self), before), "a failed call changed the schedule");
        /* Only a new peak counts: taking a change back may split a node, and next time merge it. */
        const bool kept_some = self->accounts.bytes > most_held;
        most_held = MAX(most_held, self->accounts.bytes);
        restarts += kept_some;
        expect(self, restarts <= MOST_RESTARTS, "failed calls go on keeping memory");
        if (self->outcome.fault) {
            return status;
        }
        self->outcome.failures++;
        self->outcome.longest_run = MAX(self->outcome.longest_run, granted + 1);
        /* A call that kept some memory needs less next time, so counting on would skip requests. */
        granted = kept_some ? 0 : granted + 1;
    }
}

static void drop_snapshot(trial *self)
{
    if (self->snapshot) {
        expect(self, fingerprint_of(self->snapshot).tasks == self->snapshot_tasks,
               "a snapshot changed");
        expect(self, reslot_store_check(reslot_store_of(self->snapshot)), "a snapshot is unsound");
    }
    reslot_destroy(self->snapshot);
    self->snapshot = NULL;
}

static void vary_snapshot(trial *self, dice *source)
{
    if (self->snapshot) {
        drop_snapshot(self);
        return;
    }
    expect(self, persist(self, take_snapshot) == RESLOT_OK, "no snapshot, with memory to spare");
    self->snapshot_tasks = fingerprint_of(self->schedule).tasks;
    if (self->snapshot && dice_one_in(source, 2)) {
        reslot *original = self->schedule;
        self->schedule = self->snapshot;
        self->snapshot = original;
    }
}

static void play(trial *self)
{
    const uint64_t requests = self->accounts.requests;
    const bool deletes = self->statement->verb == ORACLE_DELETE;
    const reslot_status status = persist(self, perform);
    expect(self, !deletes || self->snapshot || self->accounts.requests == requests,
           "a deletion allocated with no snapshot alive");
    expect(self, status == fingerprint_perform(self->reference, self->statement),
           "failures of memory changed a later answer");
    const fingerprint seen = fingerprint_of(self->schedule);
    const fingerprint expected = fingerprint_of(self->reference);
    expect(self, seen.tasks == expected.tasks, "failures of memory changed the later schedule");
    expect(self,
           !oracle_verb_has_moves(self->statement->verb) || status != RESLOT_OK ||
               seen.moves == expected.moves,
           "failures of memory changed the later moves");
    expect(self, reslot_store_check(reslot_store_of(self->schedule)), "the self-check failed");
    if (status == RESLOT_INFEASIBLE && !self->explained && self->schedule->store.rules) {
        self->explained = true;
        expect(self, persist(self, explain) == status, "a refusal could not be explained");
    }
}

static void tidy(trial *self)
{
    expect(self,
           persist(self, drop_ended) == RESLOT_OK &&
               reslot_drop_ended(self->reference, NULL) == RESLOT_OK,
           "ended tasks could not be dropped, with memory to spare");
}

memory_trial_outcome memory_trial(const reslot_allocator *allocator, const oracle_trace *trace,
                                  dice *source)
{
    const oracle_statement *begin = &trace->statements[0];
    trial self = {.config = {allocator->name, begin->task.length, begin->processors, NULL}};
    expect(&self, reslot_create(&self.config, &self.reference) == RESLOT_OK, "no schedule");
    const reslot_memory memory = memory_tracker_memory(&self.accounts);
    self.config.memory = &memory;
    expect(&self, persist(&self, create) == RESLOT_OK, "no schedule, with memory to spare");
    for (size_t index = 1; index < trace->count && !self.outcome.fault; index++) {
        self.outcome.statement = index;
        self.statement = &trace->statements[index];
        if (dice_one_in(source, 8)) {
            vary_snapshot(&self, source);
        }
        play(&self);
        if (self.statement->verb == ORACLE_NOW && dice_one_in(source, 2)) {
            tidy(&self);
        }
    }
    reslot_destroy(self.schedule);
    reslot_destroy(self.reference);
    drop_snapshot(&self);
    expect(&self, memory_tracker_balances(&self.accounts), "memory leaked");
    return self.outcome;
}

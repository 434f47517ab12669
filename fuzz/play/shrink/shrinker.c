#include "fuzz/play/shrink/shrinker.h"

#include <string.h>

/* Traces compare by these, in this order. Each success lowers them, so shrinking ends. */
typedef enum burden {
    STATEMENTS,
    PROCESSORS,
    LOADS,
    LENGTHS,
    SETTINGS,
    HUGE_WINDOWS, /* a far window is plainer than one that reaches far */
    NEGATIVES,
    MAGNITUDE_CARRIES,
    MAGNITUDE,
    BURDENS
} burden;

static void weigh_time(uint64_t weight[BURDENS], oracle_time time)
{
    const uint64_t magnitude = (uint64_t)ABS(time);
    weight[NEGATIVES] |= time < 0;
    weight[MAGNITUDE] += magnitude;
    weight[MAGNITUDE_CARRIES] += weight[MAGNITUDE] < magnitude;
}

static void weigh(const oracle_trace *trace, uint64_t weight[BURDENS])
{
    weight[STATEMENTS] = trace->count;
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        if (statement->verb == ORACLE_BEGIN) {
            weight[PROCESSORS] += statement->processors;
            weight[LENGTHS] = MAX(weight[LENGTHS], (uint64_t)statement->task.length);
        }
        if (statement->verb == ORACLE_GRID || statement->verb == ORACLE_BUFFER) {
            weight[SETTINGS] += (uint64_t)statement->task.length;
        }
        if (oracle_verb_has_times(statement->verb)) {
            weight[HUGE_WINDOWS] += is_huge(&statement->task);
            weigh_time(weight, statement->task.start);
            weigh_time(weight, statement->task.end);
        }
        if (statement->verb == ORACLE_LOAD) {
            weight[LOADS]++;
            weigh_time(weight, statement->place.slot);
        }
    }
}

static bool is_simpler(const oracle_trace *draft, const oracle_trace *best)
{
    uint64_t after[BURDENS] = {0};
    uint64_t before[BURDENS] = {0};
    weigh(draft, after);
    weigh(best, before);
    burden first = 0;
    while (first < MAGNITUDE && after[first] == before[first]) {
        first++;
    }
    return after[first] < before[first];
}

static bool in_range(oracle_time time)
{
    return -ORACLE_TIME_MAX <= time && time <= ORACLE_TIME_MAX;
}

/* Could the trace be written to a file and read back? */
static bool is_well_formed(const oracle_trace *trace)
{
    bool sound = trace->count > 0 && trace->statements[0].verb == ORACLE_BEGIN;
    uint32_t processors = 0;
    oracle_time now = -ORACLE_TIME_MAX;
    for (size_t index = 0; sound && index < trace->count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        const oracle_verb verb = statement->verb;
        const oracle_task *task = &statement->task;
        processors = verb == ORACLE_BEGIN ? statement->processors : processors;
        now = verb == ORACLE_BEGIN ? -ORACLE_TIME_MAX : now;
        const bool has_length = verb == ORACLE_BEGIN || verb == ORACLE_GRID || adds_task(statement);
        sound = processors > 0 && task->length >= (has_length ? 1 : 0) && in_range(task->start) &&
                in_range(task->end) && task->start <= task->end &&
                in_range(statement->place.slot) && statement->place.processor < processors &&
                (verb != ORACLE_NOW || task->start >= now);
        now = verb == ORACLE_NOW ? task->start : now;
    }
    return sound;
}

void shrinker_init(shrinker *self, oracle_trace *trace, shrink_test test, void *context)
{
    *self = (shrinker){.best = trace,
                       .draft.statements = g_new(oracle_statement, trace->count),
                       .notes.of = g_new0(shrink_note, trace->count),
                       .known = g_new0(shrink_note, trace->count),
                       .passed = g_hash_table_new(NULL, NULL),
                       .test = test,
                       .context = context};
}

void shrinker_clear(shrinker *self)
{
    g_free(self->draft.statements);
    g_free(self->notes.of);
    g_free(self->known);
    g_hash_table_destroy(self->passed);
}

void shrinker_filter_draft(shrinker *self, shrinker_filter *drops, const void *context)
{
    oracle_trace *draft = &self->draft;
    size_t kept = 0;
    for (size_t index = 0; index < draft->count; index++) {
        if (!drops(&draft->statements[index], index, context)) {
            draft->statements[kept++] = draft->statements[index];
        }
    }
    draft->count = kept;
}

oracle_trace *shrinker_draft(shrinker *self)
{
    oracle_statement *statements = self->draft.statements;
    self->draft = *self->best;
    self->draft.statements = statements;
    self->draft.capacity = self->best->count;
    memcpy(statements, self->best->statements, self->best->count * sizeof *statements);
    return &self->draft;
}

static gpointer digest_of(const oracle_trace *trace)
{
    uint64_t digest = trace->names != NULL;
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *next = &trace->statements[index];
        const uint64_t fields[] = {next->verb,
                                   next->processors,
                                   next->id,
                                   (uint64_t)next->task.start,
                                   (uint64_t)next->task.end,
                                   (uint64_t)next->task.length,
                                   (uint64_t)next->place.slot,
                                   next->place.processor};
        for (size_t field = 0; field < G_N_ELEMENTS(fields); field++) {
            digest = (digest + fields[field] + 1) * UINT64_C(0x9e3779b97f4a7c15);
            digest ^= digest >> 29;
        }
    }
    return GSIZE_TO_POINTER(digest);
}

static bool adopt_if_failing(shrinker *self)
{
    gpointer digest = digest_of(&self->draft);
    if (g_hash_table_contains(self->passed, digest)) {
        return false;
    }
    self->notes.played = 0;
    const shrink_answer answer =
        self->stopped ? SHRINK_STOP : self->test(&self->draft, self->context);
    self->stopped = answer == SHRINK_STOP;
    if (answer != SHRINK_FAILS) {
        g_hash_table_add(self->passed, digest);
        return false;
    }
    self->best->count = self->draft.count;
    for (size_t index = 0; index < self->draft.count; index++) {
        const oracle_statement *statement = &self->draft.statements[index];
        self->best->statements[index] = *statement;
        self->known[index] = index < self->notes.played ? self->notes.of[index] : (shrink_note){0};
        if (statement->verb == ORACLE_BEGIN) {
            self->best->length = statement->task.length;
        }
    }
    return true;
}

bool shrinker_adopt_if_failing(shrinker *self)
{
    if (!adopt_if_failing(self)) {
        return false;
    }
    if (self->notes.played > 0 && self->notes.played < self->draft.count) {
        self->draft.count = self->notes.played;
        adopt_if_failing(self);
    }
    return true;
}

bool shrinker_try(shrinker *self)
{
    const bool adopted = !self->stopped && is_well_formed(&self->draft) &&
                         is_simpler(&self->draft, self->best) && shrinker_adopt_if_failing(self);
    self->successes += adopted;
    return adopted;
}

/* The passes that leave things out: episodes, runs of operations, tasks, and pairs of tasks. */
#include "fuzz/play/shrink/shrinker.h"

/* Pairs cost the square of this in tests. */
enum { MOST_STATEMENTS_FOR_PAIRS = 80 };

static void keep_unless(oracle_trace *draft, size_t *kept, size_t index, bool dropped)
{
    if (!dropped) {
        draft->statements[(*kept)++] = draft->statements[index];
    }
}

/* A BEGIN goes only with its whole episode, whose tasks take their length from it. */
static bool drop_run(shrinker *self, size_t first, size_t count, bool begins_too)
{
    oracle_trace *draft = shrinker_draft(self);
    size_t kept = 0;
    for (size_t index = 0; index < draft->count; index++) {
        const bool droppable = begins_too || draft->statements[index].verb != ORACLE_BEGIN;
        keep_unless(draft, &kept, index, droppable && first <= index && index < first + count);
    }
    draft->count = kept;
    return shrinker_try(self);
}

static void drop_episodes(shrinker *self)
{
    const oracle_trace *best = self->best;
    for (size_t first = 0; first < best->count && !self->stopped;) {
        size_t end = first + 1;
        while (end < best->count && best->statements[end].verb != ORACLE_BEGIN) {
            end++;
        }
        first = drop_run(self, first, end - first, true) ? first : end;
    }
}

/* Drops every operation on the tasks that these two statements name. */
static bool drop_tasks(shrinker *self, size_t first, size_t second)
{
    const oracle_statement *named = self->best->statements;
    if (!has_window(&named[first]) || !has_window(&named[second])) {
        return false;
    }
    oracle_trace *draft = shrinker_draft(self);
    size_t kept = 0;
    for (size_t index = 0; index < draft->count; index++) {
        const oracle_id id = named[index].id;
        const bool chosen = id == named[first].id || id == named[second].id;
        keep_unless(draft, &kept, index, chosen && named[index].verb != ORACLE_BEGIN);
    }
    draft->count = kept;
    return shrinker_try(self);
}

/* Drops a deletion and a later insertion, so that the first task stands in for the second. */
static bool reuse_task(shrinker *self, size_t deletion, size_t insertion)
{
    const oracle_statement *named = self->best->statements;
    if (named[deletion].verb != ORACLE_DELETE || !has_window(&named[insertion])) {
        return false;
    }
    oracle_trace *draft = shrinker_draft(self);
    size_t kept = 0;
    for (size_t index = 0; index < draft->count; index++) {
        if (index > insertion && named[index].id == named[insertion].id) {
            draft->statements[index].id = named[deletion].id;
        }
        keep_unless(draft, &kept, index, index == deletion || index == insertion);
    }
    draft->count = kept;
    return shrinker_try(self);
}

static void unload(shrinker *self, size_t index)
{
    if (self->best->statements[index].verb == ORACLE_LOAD) {
        oracle_statement *statement = &shrinker_draft(self)->statements[index];
        statement->verb = ORACLE_INSERT;
        statement->place = (oracle_place){0};
        shrinker_try(self);
    }
}

void shrink_operations(shrinker *self)
{
    const oracle_trace *best = self->best;
    drop_episodes(self);
    for (size_t count = (best->count + 1) / 2; count > 0; count /= 2) {
        /* From the end, where whatever follows the failure lies. */
        for (size_t end = best->count; end > 1 && !self->stopped; end -= MIN(count, end)) {
            drop_run(self, end - MIN(count, end), MIN(count, end), false);
        }
    }
    for (size_t index = 1; index < best->count && !self->stopped;) {
        index += !drop_tasks(self, index, index);
    }
    for (size_t index = 1; index < best->count && !self->stopped; index++) {
        unload(self, index);
    }
}

/* Where balance matters, as in VA, a task can often go only together with its counterweight. */
void shrink_pairs(shrinker *self)
{
    const oracle_trace *best = self->best;
    for (size_t first = 1; first < best->count && best->count <= MOST_STATEMENTS_FOR_PAIRS;
         first++) {
        for (size_t second = first + 1; second < best->count && !self->stopped; second++) {
            if (!drop_tasks(self, first, second)) {
                reuse_task(self, first, second);
            }
        }
    }
}

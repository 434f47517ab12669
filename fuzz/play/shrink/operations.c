/* The passes that leave things out: episodes, runs of statements, and tasks. */
#include "fuzz/play/shrink/shrinker.h"

#include <stdlib.h>

/* The longer the trace, the fewer tries each size of chunk gets. */
enum { LEAST_SAMPLES = 2, MOST_SAMPLES = 24, SAMPLED_STATEMENTS = 1 << 14 };

/* Statements that go together get one number, from 0 up. Those with NEVER stay. */
#define NEVER SIZE_MAX
typedef size_t grouping(const oracle_trace *trace, size_t *groups); /* gives their count */

static size_t by_episode(const oracle_trace *trace, size_t *groups)
{
    size_t count = 0;
    for (size_t index = 0; index < trace->count; index++) {
        count += trace->statements[index].verb == ORACLE_BEGIN;
        groups[index] = count - 1;
    }
    return count;
}

/* A BEGIN goes only with its whole episode, whose tasks take their length from it. */
static size_t by_statement(const oracle_trace *trace, size_t *groups)
{
    size_t count = 0;
    for (size_t index = 0; index < trace->count; index++) {
        groups[index] = trace->statements[index].verb == ORACLE_BEGIN ? NEVER : count++;
    }
    return count;
}

/* From a task's insertion to its deletion. A name that is used again stands for another task. */
static size_t by_task(const oracle_trace *trace, size_t *groups)
{
    GHashTable *open = g_hash_table_new(NULL, NULL); /* id -> group + 1 */
    size_t count = 0;
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        gpointer id = GSIZE_TO_POINTER(statement->id);
        groups[index] = NEVER;
        if (oracle_verb_has_name(statement->verb)) {
            const size_t known = GPOINTER_TO_SIZE(g_hash_table_lookup(open, id));
            groups[index] = known > 0 ? known - 1 : count++;
            g_hash_table_insert(
                open, id,
                GSIZE_TO_POINTER(statement->verb == ORACLE_DELETE ? 0 : groups[index] + 1));
        }
    }
    g_hash_table_destroy(open);
    return count;
}

typedef struct located {
    oracle_time time;
    size_t group;
} located;

static int compare_located(const void *left, const void *right)
{
    const located *first = left;
    const located *second = right;
    return first->time != second->time
               ? (first->time > second->time) - (first->time < second->time)
               : (first->group > second->group) - (first->group < second->group);
}

/* Tasks again, but numbered by where they lie, since a failure tends to need one stretch of time.
 */
static size_t by_place(const oracle_trace *trace, size_t *groups)
{
    const size_t count = by_task(trace, groups);
    located *order = g_new0(located, count + 1);
    size_t *ranks = g_new(size_t, count + 1);
    for (size_t index = trace->count; index-- > 0;) {
        const oracle_task *task = &trace->statements[index].task;
        if (groups[index] != NEVER) {
            order[groups[index]] = (located){task->start + task->end, groups[index]};
        }
    }
    qsort(order, count, sizeof *order, compare_located);
    for (size_t rank = 0; rank < count; rank++) {
        ranks[order[rank].group] = rank;
    }
    for (size_t index = 0; index < trace->count; index++) {
        groups[index] = groups[index] != NEVER ? ranks[groups[index]] : NEVER;
    }
    g_free(ranks);
    g_free(order);
    return count;
}

/* The same for the tasks that are never deleted, which leaves any count of deletions as it is. */
static size_t by_place_of_lasting(const oracle_trace *trace, size_t *groups)
{
    const size_t all = by_place(trace, groups);
    size_t *ranks = g_new0(size_t, all + 1);
    for (size_t index = 0; index < trace->count; index++) {
        if (trace->statements[index].verb == ORACLE_DELETE) {
            ranks[groups[index]] = NEVER;
        }
    }
    size_t count = 0;
    for (size_t group = 0; group < all; group++) {
        ranks[group] = ranks[group] != NEVER ? count++ : NEVER;
    }
    for (size_t index = 0; index < trace->count; index++) {
        groups[index] = groups[index] != NEVER ? ranks[groups[index]] : NEVER;
    }
    g_free(ranks);
    return count;
}

typedef struct chunk {
    const size_t *groups;
    size_t first, end;
} chunk;

static bool is_in_chunk(const oracle_statement *statement, size_t index, const void *context)
{
    (void)statement;
    const chunk *dropped = context;
    return dropped->first <= dropped->groups[index] && dropped->groups[index] < dropped->end;
}

/*
 * Tries to leave out each run of `size` groups, a power of two, from the end. In a long trace it
 * strides over most of them, until one succeeds.
 */
static void drop_chunks(shrinker *self, grouping *group, size_t *groups, size_t size)
{
    size_t end = group(self->best, groups);
    const size_t statements = MAX(self->best->count, 1);
    const size_t samples = CLAMP(SAMPLED_STATEMENTS / statements, LEAST_SAMPLES, MOST_SAMPLES);
    const size_t whole_runs = (end / samples) & ~(size - 1);
    const size_t stride = statements > SHRINK_THOROUGH_STATEMENTS ? MAX(whole_runs, size) : size;
    for (size_t failures = samples; end > 0 && !self->stopped;) {
        const size_t first = end - MIN(size, end);
        shrinker_draft(self);
        shrinker_filter_draft(self, is_in_chunk, &(chunk){groups, first, end});
        const bool dropped = shrinker_try(self);
        failures = dropped ? 0 : failures + 1;
        end -= MIN(failures < samples ? size : stride, end);
        if (dropped) {
            const size_t left = group(self->best, groups);
            end = MIN(end, left);
        }
    }
}

/* Delta debugging. Each grouping has a turn at each size, since any may be the one that fits. */
static void drop_groups(shrinker *self, grouping *const *groupings, size_t count)
{
    size_t *groups = g_new(size_t, self->best->count);
    for (size_t size = groupings[0](self->best, groups); size > 1 && !self->stopped;) {
        /* Powers of two leave a counter that wraps where it was. */
        size = (size_t)1 << g_bit_nth_msf(MAX(MIN(size, self->best->count), 2) - 1, -1);
        for (size_t index = 0; index < count; index++) {
            drop_chunks(self, groupings[index], groups, size);
        }
    }
    g_free(groups);
}

void shrink_episodes(shrinker *self) { drop_groups(self, (grouping *const[]){by_episode}, 1); }

static bool unload(shrinker *self, size_t first, size_t end)
{
    oracle_trace *draft = shrinker_draft(self);
    for (oracle_statement *next = &draft->statements[first]; next < &draft->statements[end];
         next++) {
        next->verb = next->verb == ORACLE_LOAD ? ORACLE_INSERT : next->verb;
        next->place = (oracle_place){0};
    }
    return shrinker_try(self);
}

void shrink_operations(shrinker *self)
{
    static grouping *const groupings[] = {by_statement, by_task, by_place, by_place_of_lasting};
    drop_groups(self, groupings, G_N_ELEMENTS(groupings));
    unload(self, 0, self->best->count);
    for (size_t index = 1; index < MIN(self->best->count, SHRINK_THOROUGH_STATEMENTS); index++) {
        unload(self, index, index + 1);
    }
}

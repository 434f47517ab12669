/*
 * Bold guesses at what a large failure needs. Most need only a count, of tasks held, insertions or
 * deletions, and one test then does what thousands of small steps would.
 */
#include "fuzz/play/shrink/shrinker.h"

enum { ROOMY_LENGTHS = 64 };

typedef enum fate { KEPT_TO_THE_END, DELETED, REFUSED, UNKNOWN, NO_TASK } fate;

/* The fate of the task that each statement is about, for g_free. The last one's is always kept. */
static fate *fates_of(const shrinker *self)
{
    const oracle_trace *best = self->best;
    fate *fates = g_new(fate, best->count);
    GHashTable *deleted = g_hash_table_new(NULL, NULL);
    const oracle_statement *last = &best->statements[best->count - 1];
    bool spares_last = oracle_verb_has_name(last->verb);
    for (size_t index = best->count; index-- > 0;) {
        const oracle_statement *statement = &best->statements[index];
        gpointer id = GSIZE_TO_POINTER(statement->id);
        if (self->known[index].refused) {
            fates[index] = statement->verb == ORACLE_DELETE ? UNKNOWN : REFUSED;
        } else if (!oracle_verb_has_name(statement->verb) ||
                   (spares_last && statement->id == last->id)) {
            fates[index] = NO_TASK;
            spares_last &= !adds_task(statement);
        } else {
            if (statement->verb == ORACLE_DELETE) {
                g_hash_table_add(deleted, id);
            }
            const bool goes = adds_task(statement) ? g_hash_table_remove(deleted, id)
                                                   : g_hash_table_contains(deleted, id);
            fates[index] = goes ? DELETED : KEPT_TO_THE_END;
        }
    }
    g_hash_table_destroy(deleted);
    return fates;
}

typedef struct culling {
    const fate *fates;
    fate dropped;
} culling;

static bool shares_fate(const oracle_statement *statement, size_t index, const void *context)
{
    (void)statement;
    const culling *cull = context;
    return cull->fates[index] == cull->dropped;
}

static void drop_by_fate(shrinker *self, fate dropped)
{
    fate *fates = fates_of(self);
    shrinker_draft(self);
    shrinker_filter_draft(self, shares_fate, &(culling){fates, dropped});
    shrinker_try(self);
    g_free(fates);
}

typedef enum arrangement {
    SIDE_BY_SIDE, /* each task has a window to itself */
    FAR_APART,    /* and a roomy one, for a promise that needs slack */
    STACKED,      /* all in one slot, on as many processors */
    CROWDED,      /* all in one slot, on one processor */
    SHARED,       /* all in one wide window */
    STAIRS,       /* each may take its neighbour's slot, and the last takes the first one's */
    ARRANGEMENTS
} arrangement;

static oracle_task arranged(arrangement how, oracle_time rank, oracle_time count)
{
    switch (how) {
    case SIDE_BY_SIDE:
        return (oracle_task){rank, rank + 1, 1};
    case FAR_APART:
        return (oracle_task){rank * ROOMY_LENGTHS, (rank + 1) * ROOMY_LENGTHS, 1};
    case STACKED:
    case CROWDED:
        return (oracle_task){0, 1, 1};
    case SHARED:
        return (oracle_task){0, INT64_C(1) << g_bit_storage((gulong)count), 1};
    default:
        return rank + 1 < count ? (oracle_task){rank + 1, rank + 3, 1} : (oracle_task){1, 2, 1};
    }
}

static bool is_not_insertion(const oracle_statement *statement, size_t index, const void *context)
{
    (void)context;
    return index > 0 && !adds_task(statement);
}

/* Keeps the insertions alone, each with a task of its own, in the plainest of windows. */
static void rearrange(shrinker *self, arrangement how)
{
    oracle_trace *draft = shrinker_draft(self);
    shrinker_filter_draft(self, is_not_insertion, NULL);
    draft->statements[0].task.length = 1;
    draft->statements[0].processors = how == STACKED ? draft->statements[0].processors : 1;
    for (size_t index = 1; index < draft->count; index++) {
        const oracle_task task =
            arranged(how, (oracle_time)index - 1, (oracle_time)draft->count - 1);
        draft->statements[index] =
            (oracle_statement){.verb = ORACLE_INSERT, .id = index - 1, .task = task};
    }
    self->rearranged |= shrinker_try(self);
}

void shrink_wholesale(shrinker *self)
{
    drop_by_fate(self, UNKNOWN);
    drop_by_fate(self, REFUSED);
    /* Names of their own could not be dealt out afresh. */
    if (shrink_to_plain_names(self)) {
        for (arrangement how = 0; how < ARRANGEMENTS; how++) {
            rearrange(self, how);
        }
    }
    drop_by_fate(self, DELETED);
    drop_by_fate(self, KEPT_TO_THE_END);
}

/* The pass that leaves out two things at once, for when neither can go alone. */
#include "fuzz/play/shrink/shrinker.h"

/* Pairs cost the square of this in tests. */
enum { MOST_STATEMENTS_FOR_PAIRS = 80 };

static bool names_either(const oracle_statement *statement, size_t index, const void *context)
{
    (void)index;
    const oracle_id *ids = context;
    return oracle_verb_has_name(statement->verb) &&
           (statement->id == ids[0] || statement->id == ids[1]);
}

/* Drops every operation on the tasks that these two statements name. */
static bool drop_tasks(shrinker *self, size_t first, size_t second)
{
    const oracle_statement *named = self->best->statements;
    if (!adds_task(&named[first]) || !adds_task(&named[second])) {
        return false;
    }
    shrinker_draft(self);
    shrinker_filter_draft(self, names_either,
                          (const oracle_id[]){named[first].id, named[second].id});
    return shrinker_try(self);
}

static bool is_either(const oracle_statement *statement, size_t index, const void *context)
{
    (void)statement;
    const size_t *indices = context;
    return index == indices[0] || index == indices[1];
}

/* Drops a deletion and a later insertion, so that the first task stands in for the second. */
static bool reuse_task(shrinker *self, size_t deletion, size_t insertion)
{
    const oracle_statement *named = self->best->statements;
    if (named[deletion].verb != ORACLE_DELETE || !adds_task(&named[insertion])) {
        return false;
    }
    oracle_trace *draft = shrinker_draft(self);
    for (size_t index = insertion + 1; index < draft->count; index++) {
        if (oracle_verb_has_name(named[index].verb) && named[index].id == named[insertion].id) {
            draft->statements[index].id = named[deletion].id;
        }
    }
    shrinker_filter_draft(self, is_either, (const size_t[]){deletion, insertion});
    return shrinker_try(self);
}

/* Where balance matters, as in VA, a task can often go only together with its counterweight. */
void shrink_pairs(shrinker *self)
{
    const oracle_trace *best = self->best;
    for (size_t first = 1; first < best->count && best->count <= MOST_STATEMENTS_FOR_PAIRS;
         first++) {
        for (size_t second = first; second < best->count && !self->stopped; second++) {
            if (!drop_tasks(self, first, second)) {
                reuse_task(self, first, second);
            }
        }
    }
}

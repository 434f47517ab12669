/*
 * The pass that leaves out processors together with their tasks. On a full schedule neither can go
 * alone: fewer tasks leave room, and fewer processors leave none.
 */
#include "fuzz/play/shrink/shrinker.h"

/* Keeps the tasks that first went to a processor in [first, first + count). */
static bool keep_lanes(shrinker *self, uint32_t first, uint32_t count)
{
    oracle_trace *draft = shrinker_draft(self);
    GHashTable *dropped = g_hash_table_new(NULL, NULL);
    size_t kept = 0;
    for (size_t index = 0; index < draft->count; index++) {
        oracle_statement statement = draft->statements[index];
        const shrink_note *note = &self->known[index];
        gpointer id = GSIZE_TO_POINTER(statement.id);
        if (note->placed && note->processor - first < count) {
            g_hash_table_remove(dropped, id);
        } else if (note->placed) {
            g_hash_table_add(dropped, id);
        }
        statement.processors = MIN(statement.processors, count);
        statement.place.processor -= statement.verb == ORACLE_LOAD ? first : 0;
        if (index + 1 == draft->count || !oracle_verb_has_name(statement.verb) ||
            !g_hash_table_contains(dropped, id)) {
            draft->statements[kept++] = statement;
        }
    }
    draft->count = kept;
    g_hash_table_destroy(dropped);
    return shrinker_try(self);
}

void shrink_lanes(shrinker *self)
{
    const oracle_statement *begin = self->best->statements;
    for (uint32_t fewer = begin->processors - 1; fewer > 0 && !self->stopped;) {
        const bool possible = fewer < begin->processors;
        if (!possible || !(keep_lanes(self, 0, begin->processors - fewer) ||
                           keep_lanes(self, fewer, begin->processors - fewer))) {
            fewer /= 2;
        }
    }
}

/* The passes that make names plain, or short if a failure needs them as they are. */
#include "fuzz/play/shrink/shrinker.h"

#include <string.h>

/* Calls the tasks a, b, c and so on as they appear, and counts time in whole ticks. */
bool shrink_to_plain_names(shrinker *self)
{
    oracle_trace *draft = shrinker_draft(self);
    GHashTable *ranks = g_hash_table_new(NULL, NULL);
    bool changed = draft->names != NULL || draft->scale.ticks_per_unit != 1;
    for (size_t index = 0; index < draft->count; index++) {
        oracle_statement *statement = &draft->statements[index];
        gpointer rank = NULL;
        changed |= statement->line != 0;
        statement->line = 0;
        if (!oracle_verb_has_name(statement->verb)) {
            continue;
        }
        if (!g_hash_table_lookup_extended(ranks, GSIZE_TO_POINTER(statement->id), NULL, &rank)) {
            rank = GSIZE_TO_POINTER(g_hash_table_size(ranks));
            g_hash_table_insert(ranks, GSIZE_TO_POINTER(statement->id), rank);
        }
        changed |= statement->id != GPOINTER_TO_SIZE(rank);
        statement->id = GPOINTER_TO_SIZE(rank);
    }
    g_hash_table_destroy(ranks);
    draft->names = NULL;
    draft->scale = ORACLE_WHOLE_TICKS;
    if (changed && shrinker_adopt_if_failing(self)) {
        oracle_names_free(self->best->names);
        self->best->names = NULL;
        self->best->scale = ORACLE_WHOLE_TICKS;
    }
    return self->best->names == NULL;
}

static void rename_task(shrinker *self, oracle_id id, const char *name)
{
    oracle_trace *draft = shrinker_draft(self);
    const oracle_id renamed = oracle_names_intern(draft->names, name);
    for (size_t index = 0; index < draft->count; index++) {
        oracle_statement *statement = &draft->statements[index];
        statement->id =
            oracle_verb_has_name(statement->verb) && statement->id == id ? renamed : statement->id;
    }
    shrinker_adopt_if_failing(self);
}

/* Cuts as much from one end of every longer name, so that names which are alike stay so. */
static bool trim_all(shrinker *self, size_t bytes, bool from_front)
{
    oracle_trace *draft = shrinker_draft(self);
    bool changed = false;
    for (size_t index = 0; index < draft->count; index++) {
        oracle_statement *statement = &draft->statements[index];
        char *name = g_strdup(
            oracle_verb_has_name(statement->verb) ? ORACLE_NAME(draft->names, statement->id) : "");
        if (strlen(name) > bytes) {
            name[strlen(name) - (from_front ? 0 : bytes)] = '\0';
            const char *rest = from_front ? name + bytes : name;
            if (g_utf8_validate(rest, -1, NULL)) {
                statement->id = oracle_names_intern(draft->names, rest);
                changed = true;
            }
        }
        g_free(name);
    }
    return changed && shrinker_adopt_if_failing(self);
}

static bool is_plain(const char *name)
{
    return strlen(name) <= 2 && strspn(name, "abcdefghijklmnopqrstuvwxyz") == strlen(name);
}

void shrink_names(shrinker *self)
{
    const oracle_trace *best = self->best;
    oracle_id spare = 0;
    for (size_t index = 0;
         index < best->count && best->count <= SHRINK_THOROUGH_STATEMENTS && !self->stopped;
         index++) {
        const oracle_statement *statement = &best->statements[index];
        if (oracle_verb_has_name(statement->verb) &&
            !is_plain(ORACLE_NAME(best->names, statement->id))) {
            while (oracle_names_find(best->names, ORACLE_NAME(NULL, spare), &(oracle_id){0})) {
                spare++;
            }
            if (is_plain(ORACLE_NAME(NULL, spare))) {
                rename_task(self, statement->id, ORACLE_NAME(NULL, spare));
            }
        }
    }
    for (size_t bytes = ORACLE_NAME_MAX / 2; bytes > 0 && !self->stopped; bytes /= 2) {
        while (trim_all(self, bytes, true) || trim_all(self, bytes, false)) {
        }
    }
}

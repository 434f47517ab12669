/* The table between task names and ids. See oracle/names.h. */
#include "oracle/names.h"

#include <glib.h>
#include <string.h>

typedef struct name_entry {
    oracle_id id;
    char text[];
} name_entry;

/* Both tables hold every entry, and `by_id` owns them. */
struct oracle_names {
    GHashTable *by_text;
    GHashTable *by_id;
    oracle_id next_id;
};

oracle_names *oracle_names_new(void)
{
    oracle_names *names = g_new0(oracle_names, 1);
    names->by_text = g_hash_table_new(g_str_hash, g_str_equal);
    names->by_id = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    return names;
}

void oracle_names_free(oracle_names *names)
{
    if (names != NULL) {
        g_hash_table_destroy(names->by_text);
        g_hash_table_destroy(names->by_id);
        g_free(names);
    }
}

bool oracle_names_find(const oracle_names *names, const char *name, oracle_id *id)
{
    const name_entry *entry = g_hash_table_lookup(names->by_text, name);
    if (entry != NULL) {
        *id = entry->id;
    }
    return entry != NULL;
}

oracle_id oracle_names_intern(oracle_names *names, const char *name)
{
    oracle_id id = 0;
    if (oracle_names_find(names, name, &id)) {
        return id;
    }
    const size_t size = strlen(name) + 1;
    name_entry *entry = g_malloc(sizeof *entry + size);
    entry->id = names->next_id++;
    memcpy(entry->text, name, size);
    g_hash_table_insert(names->by_text, entry->text, entry);
    g_hash_table_insert(names->by_id, GSIZE_TO_POINTER(entry->id), entry);
    return entry->id;
}

size_t oracle_names_count(const oracle_names *names) { return g_hash_table_size(names->by_id); }

void oracle_names_release(oracle_names *names, oracle_id id)
{
    const name_entry *entry = g_hash_table_lookup(names->by_id, GSIZE_TO_POINTER(id));
    if (entry != NULL) {
        g_hash_table_remove(names->by_text, entry->text);
        g_hash_table_remove(names->by_id, GSIZE_TO_POINTER(id));
    }
}

void oracle_names_release_all(oracle_names *names)
{
    g_hash_table_remove_all(names->by_text);
    g_hash_table_remove_all(names->by_id);
}

const char *oracle_names_text(const oracle_names *names, oracle_id id, oracle_name_buffer *buffer)
{
    const name_entry *entry =
        names == NULL ? NULL : g_hash_table_lookup(names->by_id, GSIZE_TO_POINTER(id));
    if (entry != NULL) {
        return entry->text;
    }
    enum { LETTERS = 26 };
    char *first = &buffer->text[sizeof buffer->text - 1];
    *first = '\0';
    for (;; id = id / LETTERS - 1) {
        *--first = (char)('a' + id % LETTERS);
        if (id < LETTERS) {
            return first;
        }
    }
}

#include "table.h"

#include "faults.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LEAST_BUCKETS = 512, NUMBER_BYTES = 32 };

void table_init(table *self)
{
    *self = (table){zeroed(LEAST_BUCKETS, sizeof(task *)), LEAST_BUCKETS, 0};
}

void table_clear(table *self) { free(self->buckets); }

static char *numeric_key(const char *name)
{
    const uint64_t id = strtoull(name, NULL, 10);
    char key[NUMBER_BYTES];
    snprintf(key, sizeof key, "%" PRIu64, id);
    if (strcmp(key, name) != 0) {
        return copy_of(planted(NAME_NUMBER) && id != UINT64_MAX ? key : name);
    }
    if (planted(ID_UINT32)) {
        snprintf(key, sizeof key, "%" PRIu32, (uint32_t)id);
    } else if (planted(ID_DOUBLE)) {
        snprintf(key, sizeof key, "%.0f", (double)id);
    }
    return copy_of(key);
}

static char *key_of(const char *name)
{
    char *key = name[strspn(name, "0123456789")] == '\0' ? numeric_key(name) : copy_of(name);
    if (planted(NAME_31_BYTES) && strlen(key) > 31) {
        key[31] = '\0';
    }
    for (char *letter = key; planted(NAME_CASE) && *letter != '\0'; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    return key;
}

static uint64_t hash_of(const char *key)
{
    if (planted(NAME_PREFIX)) {
        return (unsigned char)key[0];
    }
    uint64_t hash = 0;
    for (; *key != '\0'; key++) {
        hash = planted(NAME_HASH_ONLY)
                   ? (uint32_t)(31 * hash + (unsigned char)*key)
                   : (hash ^ hash >> 29 ^ (unsigned char)*key) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return hash ^ hash >> 32;
}

task *task_named(const char *name)
{
    task *made = zeroed(1, sizeof *made);
    made->name = copy_of(name);
    made->key = key_of(name);
    made->hash = hash_of(made->key);
    return made;
}

static bool same_name(const task *held, const task *wanted)
{
    const size_t compared = strlen(wanted->key) + !planted(NAME_PREFIX);
    return held->hash == wanted->hash &&
           (planted(NAME_HASH_ONLY) || strncmp(held->key, wanted->key, compared) == 0);
}

static task **bucket_of(const table *self, const task *wanted)
{
    return &self->buckets[wanted->hash & (self->size - 1)];
}

task *table_find(const table *self, const task *wanted)
{
    if (planted(ID_ALL_ONES) && strcmp(wanted->key, "18446744073709551615") == 0) {
        return NULL;
    }
    task *held = *bucket_of(self, wanted);
    while (held != NULL && !same_name(held, wanted)) {
        held = held->next;
    }
    return held;
}

static void link_into(task **bucket, task *added)
{
    added->next = *bucket;
    *bucket = added;
}

static void rehash(table *self, size_t size)
{
    const table old = *self;
    *self = (table){zeroed(size, sizeof(task *)), size, old.count};
    const size_t copied = planted(SHRINK_DROPS_HALF) && size < old.size ? size : old.size;
    for (size_t index = 0; index < copied; index++) {
        for (task *held = old.buckets[index], *next = NULL; held != NULL; held = next) {
            next = held->next;
            link_into(bucket_of(self, held), held);
        }
    }
    free(old.buckets);
}

void table_add(table *self, task *added)
{
    const size_t old_index = added->hash & (self->size - 1);
    if (++self->count > self->size) {
        rehash(self, 2 * self->size);
    }
    link_into(planted(GROWTH_STALE_BUCKET) ? &self->buckets[old_index] : bucket_of(self, added),
              added);
}

void table_remove(table *self, const task *removed)
{
    task **link = bucket_of(self, removed);
    while (*link != NULL && *link != removed) {
        link = &(*link)->next;
    }
    if (*link != NULL) {
        *link = removed->next;
    }
    if (--self->count <= self->size / 4 && self->size > LEAST_BUCKETS) {
        rehash(self, self->size / 2);
    }
}

/* Task names are text in files and numbers everywhere else. This table joins the two. */
#ifndef ORACLE_NAMES_H
#define ORACLE_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uint64_t oracle_id;
typedef struct oracle_names oracle_names;

oracle_names *oracle_names_new(void);
void oracle_names_free(oracle_names *names);

/* The id of `name`, which is copied and added when new. */
oracle_id oracle_names_intern(oracle_names *names, const char *name);
bool oracle_names_find(const oracle_names *names, const char *name, oracle_id *id);
size_t oracle_names_count(const oracle_names *names);

/* Forget names, so that memory follows the live tasks. No id is ever given out twice. */
void oracle_names_release(oracle_names *names, oracle_id id);
void oracle_names_release_all(oracle_names *names);

typedef struct oracle_name_buffer {
    char text[16];
} oracle_name_buffer;

/*
 * The name of `id`. When `names` is null or lacks it, a plain one (a, b, ..., z, aa, ...) is
 * written to `buffer`. ORACLE_NAME brings a buffer that lasts until the end of the block.
 */
const char *oracle_names_text(const oracle_names *names, oracle_id id, oracle_name_buffer *buffer);
#define ORACLE_NAME(names, id) oracle_names_text((names), (id), &(oracle_name_buffer){{0}})

#endif

/* Names for an episode's tasks, all in one style. Different counts give different names. */
#ifndef FUZZ_GENERATE_SWARM_NAMES_H
#define FUZZ_GENERATE_SWARM_NAMES_H

#include "fuzz/generate/swarm/swarm.h"

typedef enum name_style {
    NAMES_PLAIN,
    NAMES_NUMBERS,     /* anywhere in 64 bits, a fixed step apart */
    NAMES_COUNTED,     /* task1, task10: some start with others */
    NAMES_NUMBER_LIKE, /* 7, 07, 7.0: equal as numbers */
    NAMES_CASED,       /* equal but for case */
    NAMES_PADDED,      /* long, and equal but for a few bytes */
    NAMES_EXTENDED,    /* each the one before, and a byte more */
    NAMES_COLLIDING,   /* equal under the usual hashes of strings */
    NAMES_RANDOM,
    NAMES_RESERVED, /* words and marks that mean something to a parser */
    NAME_STYLES
} name_style;

typedef enum name_order { NAMES_RISING, NAMES_FALLING, NAMES_SHUFFLED, NAME_ORDERS } name_order;

typedef struct name_scheme {
    name_style style;
    name_order order;
    uint64_t mask; /* counts are permuted within it */
    uint64_t base, step;
    size_t before, after; /* bytes of padding */
    size_t longest;
} name_scheme;

name_scheme name_scheme_draw(dice *source, const swarm_request *request);

/* Sets `name` to that of the task made after `count` others. */
void name_scheme_write(const name_scheme *self, uint64_t count, GString *name);

#endif

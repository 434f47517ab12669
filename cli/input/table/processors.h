/*
 * What a table calls its processors. Numbers from 0 are the processors' own. Any other numbers or
 * names stand for just the processors that are mentioned, numbers in their order.
 */
#ifndef CLI_INPUT_PROCESSORS_H
#define CLI_INPUT_PROCESSORS_H

#include "cli/input/fault.h"

typedef struct processor_list {
    GPtrArray *labels;   /* once settled: one for each processor, or none if they count from 0 */
    GHashTable *indices; /* folded label -> index + 1 */
    uint32_t count;      /* once settled */
    bool named;          /* some label is no number */
    uint32_t least, most;
    uint64_t most_line, empty_line, newest_line;
} processor_list;

void processors_init(processor_list *list);
void processors_clear(processor_list *list);

/* Show it the cell of every row that has a slot, and then settle it. `stated` may be 0. */
bool processors_add(processor_list *list, const char *cell, uint64_t line, oracle_error *error);
bool processors_settle(processor_list *list, uint64_t stated, oracle_error *error);

uint32_t processors_index(const processor_list *list, const char *cell);

/* Null for a processor that goes by its own number. */
const char *processors_label(const processor_list *list, uint32_t index);

#endif

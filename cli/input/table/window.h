/* The times of a row together: what passes midnight, what lasts all day, and what is in doubt. */
#ifndef CLI_INPUT_WINDOW_H
#define CLI_INPUT_WINDOW_H

#include "cli/input/table/placing.h"

/* Readings of an end that the user is told of. */
typedef enum assumption {
    ASSUMED_NEXT_DAY,
    ASSUMED_WHOLE_DAY,
    ASSUMED_MIDNIGHT,
    ASSUMED_EMPTY,
    ASSUMED_LAST_DAY,
    ASSUMPTIONS
} assumption;

typedef struct window_reader {
    table_cells *cells;
    notation *times;
    end_date_rule end_dates; /* as stated, or as the table shows */
    placed_time start, other;
    mpq_t scratch;
    uint64_t assumed[ASSUMPTIONS]; /* the first line of each */
    bool used_zone_cell;
} window_reader;

/* Borrows both. */
void window_init(window_reader *self, table_cells *cells, notation *times);
void window_clear(window_reader *self);

/* These read the current row. A slot is read after its window. */
bool window_read(window_reader *self, mpq_ptr start, mpq_ptr end, oracle_error *error);
bool window_read_slot(window_reader *self, mpq_srcptr start, mpq_srcptr end, mpq_ptr slot,
                      oracle_error *error);

/* The one time of a row, which may stand under either title. */
bool window_read_instant(window_reader *self, mpq_ptr value, oracle_error *error);

#endif

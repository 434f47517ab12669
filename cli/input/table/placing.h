/* One time of a row, put together from its own cell, a date and a zone. */
#ifndef CLI_INPUT_PLACING_H
#define CLI_INPUT_PLACING_H

#include "cli/input/table/cells.h"

typedef struct placed_time {
    column_role role;
    moment moment;
    bool borrowed;     /* its day is the start's, so it may belong to the next */
    bool time_missing; /* it has a date, and its time of day was left empty */
    bool zone_from_cell;
} placed_time;

bool placing_read(placed_time *time, table_cells *cells, column_role role,
                  const time_evidence *evidence, oracle_error *error);

/* Puts the role and the text of `time` before the cause. Returns false. */
bool placing_fault(const placed_time *time, const table_cells *cells, oracle_error *error);

#endif

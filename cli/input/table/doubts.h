/* What a whole table leaves in doubt. Each failure names the flag that settles it. */
#ifndef CLI_INPUT_DOUBTS_H
#define CLI_INPUT_DOUBTS_H

#include "cli/input/table/state.h"

/* Before the rows are read: are 0945 and 5:06 what they seem? Lesser doubts go to `notes`. */
bool doubts_of_values(const table_survey *survey, const table_cells *cells, GPtrArray *notes,
                      oracle_error *error);

/* Afterwards: could a column that is ignored change the answer? */
bool doubts_of_ignored(table_reader *table, oracle_error *error);

/* Last: do the windows suggest that 1:00 is in the afternoon, or that 30:00 is half an hour? */
bool doubts_of_rows(const table_reader *table, oracle_error *error);

#endif

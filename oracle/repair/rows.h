/*
 * The rows of the linear program whose columns are runs. Each bounds a whole number that is a sum
 * over the runs of a repair.
 */
#ifndef ORACLE_REPAIR_ROWS_H
#define ORACLE_REPAIR_ROWS_H

#include "repair/layout.h"

#define ORACLE_ALL_PROCESSORS SIZE_MAX
#define ORACLE_UNBOUNDED INT64_MAX /* negated, for no lower bound */

typedef enum oracle_row_kind {
    /* Hall's condition: the slots in `span`, less the moving holders that must start in it. */
    ORACLE_ROW_ROOM,
    /* The runs that take in the gap before holder `subject`. At most one does. */
    ORACLE_ROW_GAP,
    /* The runs that move holder `subject`. */
    ORACLE_ROW_MOVED,
    /* The slots in `span`, less the holders that leave it, on processor `subject` or on all. */
    ORACLE_ROW_GAIN
} oracle_row_kind;

typedef struct oracle_constraint {
    oracle_row_kind kind;
    oracle_span span;
    size_t subject;
    int64_t least, most;
} oracle_constraint;

/* A run in a fractional repair. */
typedef struct oracle_share {
    const oracle_run *run;
    double weight;
} oracle_share;

int64_t oracle_row_coefficient(const oracle_layout *layout, const oracle_constraint *row,
                               const oracle_run *run);

oracle_constraint oracle_room_row(const oracle_layout *layout, oracle_span span);

/* Appends to `rows` some that every repair obeys, and that `shares` break. */
void oracle_rows_broken(const oracle_layout *layout, const GArray *shares, GArray *rows);

/* Finds two rows, one of which every repair obeys, and `shares` neither. False if they are whole.
 */
bool oracle_rows_split(const oracle_layout *layout, const GArray *shares,
                       oracle_constraint halves[2]);

#endif

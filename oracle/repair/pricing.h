/*
 * The lower bound, in whole numbers. Give each row a price, and charge every run for its moves less
 * what it adds to the rows. No repair that obeys the rows makes fewer moves than the cheapest set
 * of runs costs, plus the price of the rows' bounds. That is Lagrangian relaxation: it holds for
 * any prices at all, so a poor price can weaken the bound but never make it wrong.
 */
#ifndef ORACLE_REPAIR_PRICING_H
#define ORACLE_REPAIR_PRICING_H

#include "oracle/answer.h"
#include "repair/rows.h"

#define ORACLE_MOVE_PRICE (INT64_C(1) << 24)

/* A positive price is for the row's lower bound, and a negative one for its upper bound. */
typedef struct oracle_priced_row {
    oracle_constraint row;
    int64_t price;
} oracle_priced_row;

typedef struct oracle_bargain {
    oracle_run *run; /* owned */
    double merit;    /* only for choosing among them */
} oracle_bargain;

/*
 * Gives the bound, for repairs that beat the best so far. Appends to `bargains` some runs that cost
 * less than nothing, if there are any and it is not null.
 */
size_t oracle_price(const oracle_layout *layout, const GArray *rows, GArray *bargains);

#endif

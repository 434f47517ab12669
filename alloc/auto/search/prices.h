/* The prices of a solved model's rows, as they bear on each start time and each seat. */
#ifndef ALLOC_AUTO_SEARCH_PRICES_H
#define ALLOC_AUTO_SEARCH_PRICES_H

#include "../queue.h"
#include "model.h"

typedef struct auto_prices {
    /* Where a slot's worth changes, by time. An index is twice a row's, plus 1 where it ends. */
    auto_keyed *changes;
    size_t change_count;
    auto_fraction *lifting;  /* by seat: its move, and the worth of the slot that it then needs */
    auto_fraction *entering; /* by seat: the price of the opening before it */
    auto_fraction asked;     /* the price of all that the rows ask for */
} auto_prices;

/* The arrays are in scratch memory. False when that ran out. */
bool reslot_auto_read_prices(const auto_model *model, auto_prices *prices);

#endif

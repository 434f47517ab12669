/*
 * Checks a bound on gamma by searching the orders of the tasks. The checker needs this for unequal
 * lengths, where no short argument need exist.
 */
#ifndef ORACLE_CHECK_ORDERS_H
#define ORACLE_CHECK_ORDERS_H

#include "solve/deadline.h"

/* YES when no schedule stretches the tasks by more than `bound`. */
oracle_truth oracle_no_order_passes(const oracle_instance *instance, mpq_srcptr bound,
                                    oracle_deadline deadline);

#endif

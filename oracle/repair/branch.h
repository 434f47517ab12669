/* Branch and price: splits the repairs into branches until each has a bound that rules it out. */
#ifndef ORACLE_REPAIR_BRANCH_H
#define ORACLE_REPAIR_BRANCH_H

#include "repair/layout.h"
#include "solve/deadline.h"

/*
 * Closes the gap between the layout's two bounds, starting from the spans of oracle_plan_reach. A
 * lower bound above the count of movable holders means that there is no repair.
 */
void oracle_branch_and_price(oracle_layout *layout, const GArray *reach, oracle_deadline deadline);

#endif

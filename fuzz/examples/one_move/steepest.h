/*
 * Steepest descent on a penalty that is a sum over all blocks. A task takes the cell where the
 * penalty rises least, and the one move is the one, anywhere, that lowers it most.
 */
#ifndef FUZZ_EXAMPLES_ONE_MOVE_STEEPEST_H
#define FUZZ_EXAMPLES_ONE_MOVE_STEEPEST_H

#include "schedule.h"

/*
 * What a block's penalty rises by with one more task, in proportion to the block's cells. The block
 * holds `count` tasks, and `alike` of them have windows of the new one's size. 0 if it holds none.
 */
int32_t penalty_rise(int32_t count, int32_t alike);

#endif

/* As penalty.c, and a pair with windows of one size counts twice, so each size stays spread out. */
#include "steepest.h"

int32_t penalty_rise(int32_t count, int32_t alike) { return count + alike; }

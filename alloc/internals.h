/*
 * The one door into the library's private parts. The fuzz targets, the claims and the benchmarks
 * come through it to test the paper's lemmas and the data structures one at a time. It is not
 * installed, and nothing behind it is promised to stay.
 */
#ifndef ALLOC_INTERNALS_H
#define ALLOC_INTERNALS_H

#include "aligned/block.h"
#include "fa/fa.h"
#include "live/rules.h"
#include "ordered/solutions.h"
#include "reserve/reserve.h"
#include "schedule.h"
#include "tree/tree.h"

#endif

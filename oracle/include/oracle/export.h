/* The problem of finding gamma, written out for any other solver. */
#ifndef ORACLE_EXPORT_H
#define ORACLE_EXPORT_H

#include "oracle/instance.h"

#include <stdio.h>

/*
 * Writes a model in CPLEX LP format whose maximum is gamma: a linear program for equal lengths in
 * windows that do not nest, and a mixed-integer one otherwise. Column tN is task N's slot after its
 * window's start, in a unit that the file's header gives. Up to 10^7 ticks, sN is the same slot in
 * ticks after the earliest window start. False when the stream reports an error.
 */
bool oracle_export_lp(FILE *file, const oracle_instance *instance);

#endif

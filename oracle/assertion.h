/*
 * ORACLE_ASSERT states an invariant or a precondition of the oracle's own code. It never judges an
 * input or an allocator, and no verdict rests on it. The library has a macro of its own, since the
 * two share no code.
 *
 * With RESLOT_SELF_CHECKS, a false condition is printed and the process aborts. Otherwise the
 * condition is compiled but never evaluated.
 */
#ifndef ORACLE_ASSERTION_H
#define ORACLE_ASSERTION_H

#ifdef RESLOT_SELF_CHECKS
#include <glib.h>

#define ORACLE_ASSERT(condition) g_assert(condition)
#else
#define ORACLE_ASSERT(condition) ((void)(0 && (condition)))
#endif

#endif

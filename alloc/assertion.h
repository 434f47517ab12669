/*
 * RESLOT_ASSERT states an invariant or a precondition of the library's own code. It never judges
 * the user's input, which gets a status.
 *
 * With RESLOT_SELF_CHECKS, a false condition is printed and the process aborts. Otherwise the
 * condition is compiled but never evaluated, so it must have no side effects. It must also cost no
 * more than the code around it.
 */
#ifndef ALLOC_ASSERTION_H
#define ALLOC_ASSERTION_H

#ifdef RESLOT_SELF_CHECKS
#include <stdio.h>
#include <stdlib.h>

static inline _Noreturn void reslot_assertion_failed(const char *file, int line, const char *text)
{
    fprintf(stderr, "%s:%d: assertion failed: %s\n", file, line, text);
    abort();
}

#define RESLOT_ASSERT(condition)                                                                   \
    ((condition) ? (void)0 : reslot_assertion_failed(__FILE__, __LINE__, #condition))
#else
#define RESLOT_ASSERT(condition) ((void)(0 && (condition)))
#endif

#endif

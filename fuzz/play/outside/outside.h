/* Someone else's allocator, as a program that reads statements and writes a reply line for each. */
#ifndef FUZZ_PLAY_OUTSIDE_OUTSIDE_H
#define FUZZ_PLAY_OUTSIDE_OUTSIDE_H

#include "fuzz/play/subject.h"

enum { OUTSIDE_DEFAULT_MILLISECONDS = 5000 };

/* The words by which a failure is known to be a time-out. */
#define OUTSIDE_LATE "gave no reply within"

typedef struct outside_options {
    const char *command;   /* for /bin/sh; copied */
    uint64_t milliseconds; /* the longest wait for one reply; 0 for the default */
    bool quiet;            /* hide its standard error, except for the last words in a failure */
} outside_options;

/*
 * The program starts with the first episode, and again after a failure. It and all that it started
 * end with the subject, or with this process, however that ends. The subject has no promise yet.
 */
subject *subject_new_outside(const outside_options *options, const terms *stated);

#endif

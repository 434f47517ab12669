/*
 * Someone else's allocator, in this process as a struct of C callbacks. A task whose name is a
 * decimal number gets that number as its id, which is how a trace can call for any 64-bit id.
 */
#ifndef FUZZ_PLAY_LINKED_H
#define FUZZ_PLAY_LINKED_H

#include "fuzz/include/reslot_fuzz.h"
#include "fuzz/play/subject.h"

/* Copies the callbacks. The subject has no promise yet. */
subject *subject_new_linked(const reslot_fuzz_allocator *callbacks);

/* The callbacks of a shared object, which stays loaded. Null, with a `problem` for g_free. */
const reslot_fuzz_allocator *linked_load(const char *path, char **problem);

#endif

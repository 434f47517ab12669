/* A failing trace as people get it: a file to keep, and a story to read. All text is for g_free. */
#ifndef FUZZ_PLAY_FAILURE_H
#define FUZZ_PLAY_FAILURE_H

#include "fuzz/play/corpus/corpus.h"
#include "fuzz/play/player.h"

/* The one file that holds a failure while it is being shrunk. Set the first two fields. */
typedef struct failure_file {
    const char *folder;
    corpus_header header; /* what it guards and expects is set from each outcome */
    char *path;           /* for g_free; null until a save has worked */
} failure_file;

/*
 * Saves the trace in place of the one saved before, under a name made from the allocator, the
 * property and the text, so that no finding overwrites another. Returns null, or a complaint for
 * g_free, and then the earlier file stays.
 */
char *failure_save(failure_file *file, const play_outcome *outcome, const oracle_trace *trace);

/* Plays the trace, and gives its statements and a timeline of the step at which it fails. */
char *failure_story(subject *tested, const oracle_trace *trace);

/* Does the trace go so far in this dimension that its user may not have meant to allow it? */
bool failure_is_extreme(const extent *reached, dimension which);

/* Lines on each such dimension: the value, and the option that would exclude it. May be empty. */
char *failure_extremes_text(const oracle_trace *trace);

/* The statements alone, numbered by step. Only the last few, if they are many. */
char *failure_listing(const oracle_trace *trace);

#endif

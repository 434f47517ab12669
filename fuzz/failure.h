/* A failing trace as people get it: a file to keep, and a story to read. All text is for g_free. */
#ifndef FUZZ_FAILURE_H
#define FUZZ_FAILURE_H

#include "fuzz/corpus.h"
#include "fuzz/play.h"

/* Sets what `header` guards and expects from the outcome, and gives the whole corpus file. */
char *failure_file_text(corpus_header *header, const play_outcome *outcome,
                        const oracle_trace *trace);

/* Named for the allocator, the property and the text, so that no finding overwrites another. */
char *failure_file_path(const char *folder, const corpus_header *header, const char *text);

/* Plays the trace, and gives its statements and a timeline of the step at which it fails. */
char *failure_story(subject *tested, const oracle_trace *trace);

/* The statements alone, numbered by step. Only the last few, if they are many. */
char *failure_listing(const oracle_trace *trace);

#endif

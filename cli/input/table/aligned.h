/* Rows whose columns are lined up with spaces, as programs print them. */
#ifndef CLI_INPUT_ALIGNED_H
#define CLI_INPUT_ALIGNED_H

#include "cli/input/fault.h"

/* A part of a line, in bytes and in the places that it takes on a screen. All zero is empty. */
typedef struct line_span {
    size_t start, end;
    size_t left, right;
} line_span;

/* Sets `cells` to the line's words, or else to what lies between gaps of two spaces or more. */
void aligned_split(const char *line, bool by_words, GArray *cells);

/* Sets `cells` to follow the `titles`, which were split as `by_words` says. False if in doubt. */
bool aligned_fit(const char *line, const GArray *titles, bool by_words, GArray *cells);

#endif

/* The statements that --grid, --buffer and --open put after each BEGIN. They have no line. */
#ifndef CLI_INPUT_PREAMBLE_H
#define CLI_INPUT_PREAMBLE_H

#include "cli/input/options.h"
#include "cli/input/ticks.h"

typedef struct preamble {
    time_range span; /* of the file's times: nothing outside it needs closing */
    bool spans;
    GArray *statements; /* GRID, BUFFER and CLOSE, in that order */
    size_t given;       /* set it to 0 to have them again */
} preamble;

void preamble_init(preamble *self);
void preamble_clear(preamble *self);

void preamble_cover(preamble *self, mpq_srcptr time);

/*
 * Once every time is covered. It may make the tick finer, and sets the origin of `times` so that
 * the grid counts from the first day's midnight.
 */
bool preamble_settle(preamble *self, const input_options *options, notation *times,
                     tick_finder *ticks, oracle_error *error);

bool preamble_next(preamble *self, oracle_statement *statement);

#endif

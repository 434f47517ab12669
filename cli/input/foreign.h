/* Recognises files that hold a schedule in a form that is no table, such as a workbook. */
#ifndef CLI_INPUT_FOREIGN_H
#define CLI_INPUT_FOREIGN_H

#include "cli/input/source.h"

/* Fails for such a file, saying what to do with it. Leaves `source` at its start. */
bool foreign_check(byte_source *source, oracle_error *error);

#endif

/* Says in one line which columns of a table are read as what, and which are ignored. */
#ifndef CLI_INPUT_ACCOUNT_H
#define CLI_INPUT_ACCOUNT_H

#include "cli/input/table/survey.h"

/* For g_free. `obvious` is set if every title is the name of its role, and nothing is ignored. */
char *account_of_columns(const table_header *header, const table_survey *survey, bool *obvious);

#endif

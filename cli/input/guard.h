/* A spreadsheet runs a cell that starts like a formula. An apostrophe before it keeps it text. */
#ifndef CLI_INPUT_GUARD_H
#define CLI_INPUT_GUARD_H

#include <stdbool.h>
#include <string.h>

/* Also true of a name that looks guarded already, so that guarding can always be undone. */
static inline bool guard_needed(const char *name)
{
    name += strspn(name, "' ");
    return *name != '\0' && strchr("=+-@\t\r\n", *name) != NULL;
}

static inline const char *guard_removed(const char *cell)
{
    return *cell == '\'' && guard_needed(cell + 1) ? cell + 1 : cell;
}

#endif

/* Text in a column. */
#include "cli/commands/prove/show.h"

#include "cli/output.h"

#include <string.h>

enum { PAGE_COLUMNS = 100, LEAST_TEXT_COLUMNS = 60 };

void prove_say_wrapped(const char *heading, int indent, const char *text)
{
    const size_t room = (size_t)MAX(PAGE_COLUMNS - indent, LEAST_TEXT_COLUMNS);
    do {
        size_t taken = strcspn(text, " ");
        while (text[taken] != '\0' && taken + 1 + strcspn(text + taken + 1, " ") <= room) {
            taken += 1 + strcspn(text + taken + 1, " ");
        }
        cli_say("%-*s%.*s", indent, heading, (int)taken, text);
        heading = "";
        text += taken + strspn(text + taken, " ");
    } while (*text != '\0');
}

#include "cli/input/foreign.h"

#include "cli/input/notation/scan.h"

#include <string.h>

#define SAVE_THE_SHEET "Open it, save the sheet as CSV, and give that file"

bool foreign_check(byte_source *source, oracle_error *error)
{
    static const struct {
        const char *start, *cause;
    } kinds[] = {
        {"PK\x03\x04", "is a workbook (.xlsx or .ods) or another zip archive. " SAVE_THE_SHEET},
        {"\xd0\xcf\x11\xe0", "is a workbook (.xls) or another Office file. " SAVE_THE_SHEET},
        {"<?xml", "is XML, such as a workbook saved in that form. " SAVE_THE_SHEET},
        {"BEGIN:VCALENDAR",
         "is a calendar file (iCalendar, .ics). Export the calendar as CSV, with "
         "a row for each event, and give that file"},
        {"\x1f\x8b", "is compressed with gzip. Unpack it, or give it as <(zcat FILE)"},
    };
    char head[64] = "";
    const ssize_t count = source_read(source, head, sizeof head - 1, error);
    source_rewind(source);
    /* Without its zero bytes and its mark, text in any Unicode encoding starts alike. */
    size_t kept = 0;
    for (ssize_t index = 0; index < count; index++) {
        if (head[index] != '\0' && (kept > 0 || !strchr("\xef\xbb\xbf\xfe\xff\r\n", head[index]))) {
            head[kept++] = head[index];
        }
    }
    head[kept] = '\0';
    for (size_t index = 0; index < G_N_ELEMENTS(kinds); index++) {
        if (scan_skip(&(const char *){head}, kinds[index].start)) {
            return fault_at(error, 0, "%s", kinds[index].cause);
        }
    }
    return count >= 0;
}

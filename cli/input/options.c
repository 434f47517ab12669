#include "cli/input/options.h"

#include "cli/input/decoder.h"
#include "cli/input/input.h"

#include <string.h>

const cli_option cli_input_options[] = {
    {"length", "LENGTH", "the length of a task, such as 90 or 30m, in place of the file's"},
    {"processors", "N", "the number of processors, in place of the file's"},
    {"latest-start", NULL, "each end in the file is the last time at which the task may start"},
    {"columns", "LIST", "a table's own column names, such as id=flight,start=from,end=to"},
    {"unit", "UNIT", "what plain numbers count, beside ones with units: ns, us, ms, s, m, h or d"},
    {"decimal", "MARK", "point or comma, for a table that does not show what 1,234 means"},
    {"date-order", "ORDER", "dmy or mdy, for a table that does not show what 03/04/2026 means"},
    {"encoding", "NAME", "the file's encoding, if it is neither Unicode nor Windows-1252"},
    {"max-tasks", "N", "stop if more tasks than this are held at once (default 20000000)"},
    {0},
};

/* Sets `choice` to 1 for the first word and 2 for the second, and to 0 without the option. */
static bool read_either(const cli_arguments *arguments, const char *option, const char *first,
                        const char *second, size_t *choice)
{
    const char *given = cli_text(arguments, option, NULL);
    *choice = 0;
    if (given != NULL && g_ascii_strcasecmp(given, first) == 0) {
        *choice = 1;
    } else if (given != NULL && g_ascii_strcasecmp(given, second) == 0) {
        *choice = 2;
    } else if (given != NULL) {
        cli_complain("--%s takes %s or %s, not '%s'", option, first, second, given);
        return false;
    }
    return true;
}

static bool read_notation(notation *times, const cli_arguments *arguments)
{
    static const char marks[] = {'\0', '.', ','};
    static const date_order orders[] = {DATE_ORDER_UNKNOWN, DATE_DAY_FIRST, DATE_MONTH_FIRST};
    size_t mark = 0, order = 0;
    if (!read_either(arguments, "decimal", "point", "comma", &mark) ||
        !read_either(arguments, "date-order", "dmy", "mdy", &order)) {
        return false;
    }
    times->numbers.stated = marks[mark];
    times->dates.stated = orders[order];
    const char *unit = cli_text(arguments, "unit", NULL);
    if (unit != NULL && (times->number_unit = unit_named(unit, strlen(unit))) == NULL) {
        cli_complain("--unit takes ns, us, ms, s, m, h or d, not '%s'", unit);
        return false;
    }
    return true;
}

bool input_options_read(input_options *options, const cli_arguments *arguments)
{
    *options = (input_options){.encoding = cli_text(arguments, "encoding", NULL),
                               .length = cli_text(arguments, "length", NULL),
                               .most_tasks = INPUT_MOST_TASKS,
                               .latest_start = cli_has(arguments, "latest-start")};
    if (options->encoding != NULL && !decoder_knows(options->encoding)) {
        cli_complain("unknown encoding '%s'. `iconv -l` lists them", options->encoding);
        return false;
    }
    const char *columns = cli_text(arguments, "columns", NULL);
    oracle_error error = {0};
    if (columns != NULL && !column_choice_parse(&options->columns, columns, &error)) {
        cli_complain("--columns %s", error.cause);
        return false;
    }
    return cli_count(arguments, "processors", 1, ORACLE_PROCESSORS_MAX, &options->processors) &&
           cli_count(arguments, "max-tasks", 1, INT32_MAX, &options->most_tasks) &&
           read_notation(&options->notation, arguments);
}

void input_options_clear(input_options *options) { column_choice_clear(&options->columns); }

bool input_options_length(const input_options *options, notation *times, mpq_ptr length,
                          oracle_error *error)
{
    if (notation_read_option(times, options->length, length, error)) {
        return true;
    }
    error->line = 0;
    return fault_in_value(error, "--length", options->length);
}

#include "cli/input/options.h"

#include "cli/input/decoder.h"
#include "cli/input/input.h"
#include "cli/input/notation/zone.h"

#include <string.h>

const cli_option cli_input_options[] = {
    CLI_GROUP("The tasks in the file"),
    {"length", "LENGTH", "the length of a task, such as 90 or 30m, in place of the file's"},
    {"processors", "N", "the number of processors, in place of the file's"},
    {"latest-start", NULL, "each end in the file is the last time at which the task may start"},
    {"buffer", "LENGTH", "the least time between two tasks on a processor"},
    {"grid", "LENGTH",
     "start tasks only at multiples of this, counted from 0 or the first midnight"},
    {"open", "HOURS...", "when tasks may run, such as 9:00-12:00,13:00-17:00 or 'Mon-Fri 9am-5pm'"},
    CLI_GROUP("Reading the file"),
    {"columns", "LIST...", "a table's own titles, such as id=flight,start=day+from,ignore=booked"},
    {"time-format", "FORMAT",
     "hhmm, h.mm, h:mm, mm:ss, serial, unix, number, or as in '%d/%m/%y %H:%M'"},
    {"length-format", "FORMAT", "h:mm, mm:ss, hhmm, h.mm or number, for a table's lengths"},
    {"zone", "ZONE", "of times that have none, and of the answers, such as Europe/Paris"},
    {"overnight", NULL, "a clock time before its row's start is on the next day"},
    {"end-date", "RULE",
     "inclusive or exclusive: whether a window lasts through the date that ends it"},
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
    times->evidence.numbers.stated = marks[mark];
    times->evidence.dates.stated = orders[order];
    const char *unit = cli_text(arguments, "unit", NULL);
    if (unit != NULL && (times->number_unit = unit_named(unit, strlen(unit))) == NULL) {
        cli_complain("--unit takes ns, us, ms, s, m, h or d, not '%s'", unit);
        return false;
    }
    return true;
}

static bool read_format(const cli_arguments *arguments, const char *option, time_format *format)
{
    const char *text = cli_text(arguments, option, NULL);
    oracle_error error = {0};
    if (text != NULL && !format_parse(format, text, &error)) {
        cli_complain("--%s %s", option, error.cause);
        return false;
    }
    return true;
}

static bool read_calendar(input_options *options, const cli_arguments *arguments)
{
    const char *zone = cli_text(arguments, "zone", NULL);
    oracle_error error = {0};
    if (zone != NULL && (options->zone = zone_named(zone, &error)) == NULL) {
        cli_complain("--zone '%s' %s", zone, error.cause);
        return false;
    }
    size_t rule = 0;
    const bool good = read_either(arguments, "end-date", "inclusive", "exclusive", &rule);
    options->end_dates = (end_date_rule)rule;
    return good && read_format(arguments, "time-format", &options->time_format) &&
           read_format(arguments, "length-format", &options->length_format);
}

bool input_options_read(input_options *options, const cli_arguments *arguments)
{
    *options = (input_options){.encoding = cli_text(arguments, "encoding", NULL),
                               .length = cli_text(arguments, "length", NULL),
                               .grid = cli_text(arguments, "grid", NULL),
                               .buffer = cli_text(arguments, "buffer", NULL),
                               .open = cli_text(arguments, "open", NULL),
                               .most_tasks = INPUT_MOST_TASKS,
                               .overnight = cli_has(arguments, "overnight"),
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
           read_notation(&options->notation, arguments) && read_calendar(options, arguments);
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

/*
 * Users' files, as any bytes. One that passes the check on opening reads to its end as sound
 * statements, reads the same in UTF-16, and has a notation that writes times which read back
 * exactly. One that fails says why. The first byte chooses the options. If the second is 1,
 * the three after it choose more.
 */
#include "cli/input/file.h"
#include "cli/input/notation/zone.h"
#include "fuzz/engine/target.h"

#include <inttypes.h>
#include <string.h>

static input_options options_from(uint8_t choice)
{
    static const char *const lengths[] = {NULL, "10", "35m", "0.25"};
    input_options options = {.length = lengths[choice & 3],
                             .latest_start = (choice & 4) != 0,
                             .processors = (choice & 8) != 0 ? 2 : 0,
                             .most_tasks = INPUT_MOST_TASKS};
    options.notation.number_unit = (choice & 16) != 0 ? unit_named("s", 1) : NULL;
    options.notation.evidence.dates.stated =
        (choice & 32) != 0 ? DATE_DAY_FIRST : DATE_ORDER_UNKNOWN;
    if ((choice & 0xc0) == 0xc0) {
        column_choice_parse(&options.columns, "1,2,3", &(oracle_error){0});
    }
    return options;
}

enum { MORE_OPTIONS = 1, MORE_BYTES = 4 };

static void add_options(input_options *options, const uint8_t choices[MORE_BYTES - 1])
{
    static const char *const formats[] = {
        NULL, "hhmm", "h.mm", "mm:ss", "serial", "unix", "%d/%m/%y %I.%M %p", "%Y%m%d"};
    static const char *const zones[] = {NULL, "America/New_York", "Australia/Lord_Howe", "+05:45"};
    static const char *const columns[] = {NULL, "start=d+x,end=d+y", "1,2+3,2+4",
                                          "date=x,ignore=2"};
    static const char *const hours[] = {NULL, "9:00-12:00,13-17", "Fri-Mon 10pm-6am", "0-7.5,9-20"};
    static const char *const spacings[] = {NULL, "7m", "0.5", "3"};
    oracle_error ignored;
    if (formats[choices[0] & 7] != NULL) {
        format_parse(&options->time_format, formats[choices[0] & 7], &ignored);
    }
    const char *zone = zones[choices[0] >> 3 & 3], *titles = columns[choices[1] & 3];
    options->zone = zone != NULL ? zone_named(zone, &ignored) : NULL;
    options->overnight = (choices[0] & 32) != 0;
    options->end_dates = (end_date_rule)((choices[0] >> 6) % 3);
    if (titles != NULL && !options->columns.given) {
        column_choice_parse(&options->columns, titles, &ignored);
    }
    options->length_format = format_named((choices[1] & 4) != 0 ? "mm:ss" : "");
    options->open = hours[choices[2] & 3];
    options->grid = spacings[choices[2] >> 2 & 3];
    options->buffer = spacings[choices[2] >> 4 & 3];
}

static void check_round_trip(const input_file *file, const oracle_task *task)
{
    notation times = file->times;
    times.evidence.numbers = (number_style){.stated = '.'};
    times.evidence.dates.stated =
        times.style.date.order == DATE_MONTH_FIRST ? DATE_MONTH_FIRST : DATE_DAY_FIRST;
    mpq_t value, again;
    mpq_inits(value, again, NULL);
    /* A third of the way through the window, as an oracle's slot might be. */
    mpq_set_si(value, task->end - task->start, 3);
    mpq_canonicalize(value);
    mpq_set_si(again, task->start, 1);
    mpq_add(value, value, again);
    mpq_set_si(again, file->scale.ticks_per_unit, 1);
    mpq_div(value, value, again);

    char *text = notation_time_text(&times, value);
    oracle_error error = {0};
    /* Zones, and lengths added to latest starts, can carry a time off the clock or the calendar. */
    const bool may_fail = (times.style.clock.zone[0] != '\0') || file->options->latest_start ||
                          file->header.columns.end_meaning != END_OF_WINDOW ||
                          strlen(text) > ORACLE_NUMBER_MAX;
    moment time;
    moment_init(&time);
    const bool read = moment_parse(&time, text, &times.evidence, &error) &&
                      notation_accept(&times, &time, again, &error);
    moment_clear(&time);
    seconds_add(again, -times.origin);
    FUZZ_REQUIRE(read ? mpq_equal(value, again) : may_fail, "notation", "'%s' reads back as %s",
                 text, read ? "another time" : error.cause);
    g_free(text);
    mpq_clears(value, again, NULL);
}

static void describe(GString *all, const input_file *file, const oracle_statement *statement)
{
    const oracle_task *task = &statement->task;
    const bool has_window = oracle_verb_has_times(statement->verb);
    const bool is_task = statement->verb == ORACLE_INSERT || statement->verb == ORACLE_LOAD;
    const char *name = oracle_verb_has_name(statement->verb)
                           ? oracle_names_text(file->names, statement->id, NULL)
                           : "";
    FUZZ_REQUIRE(g_utf8_validate(name, -1, NULL), "sound", "a name is not UTF-8");
    FUZZ_REQUIRE(!has_window || (-ORACLE_TIME_MAX <= task->start && task->start <= task->end &&
                                 task->end <= ORACLE_TIME_MAX && (!is_task || task->length >= 1)),
                 "sound", "line %" PRIu64 " gives an impossible task", statement->line);
    if (is_task && file->table != NULL) {
        FUZZ_REQUIRE(statement->place.processor < table_reading_of(file->table)->processors.count,
                     "sound", "line %" PRIu64 " is on no processor", statement->line);
        check_round_trip(file, task);
    }
    g_string_append_printf(all, "%d %s %" PRId64 " %" PRId64 " %" PRId64 " %" PRId64 "\n",
                           statement->verb, name, task->start, task->end, task->length,
                           statement->place.slot);
}

/* The statements or the error, as text for g_free. */
static char *read_all(const void *bytes, size_t count, const input_options *options,
                      decoder_basis *basis)
{
    GString *all = g_string_new("");
    byte_source *source = source_of_bytes(bytes, count);
    input_file file;
    oracle_error error = {0};
    if (input_file_open(&file, source, FILE_ANY, options, &error)) {
        oracle_statement statement;
        oracle_read result = ORACLE_READ_OK;
        while ((result = input_file_next(&file, &statement, &error)) == ORACLE_READ_OK) {
            describe(all, &file, &statement);
        }
        FUZZ_REQUIRE(result == ORACLE_READ_END, "checked", "a late error: %s", error.cause);
    } else {
        FUZZ_REQUIRE(error.cause[0] != '\0', "explained", "refused without a cause");
        g_string_printf(all, "line %" PRIu64 ": %s", error.line, error.cause);
    }
    *basis = text_basis(file.text);
    input_file_clear(&file);
    source_close(source);
    return g_string_free(all, false);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    if (count == 0) {
        return 0;
    }
    input_options options = options_from(bytes[0]);
    const size_t head = count > MORE_BYTES && bytes[1] == MORE_OPTIONS ? 1 + MORE_BYTES : 1;
    if (head > 1) {
        add_options(&options, bytes + 2);
    }
    const char *text = (const char *)bytes + head;
    const gssize length = (gssize)(count - head);
    decoder_basis basis = DECODER_UNSTARTED;
    char *result = read_all(text, (size_t)length, &options, &basis);

    if ((basis == DECODER_ASCII || basis == DECODER_UTF8) && g_utf8_validate(text, length, NULL)) {
        gsize size = 0;
        char *wide = g_convert(text, length, "UTF-16", "UTF-8", NULL, &size, NULL);
        char *again = read_all(wide, size, &options, &basis);
        FUZZ_REQUIRE(g_str_equal(result, again), "encoding", "UTF-8 gives %s, and UTF-16 %s",
                     result, again);
        g_free(again);
        g_free(wide);
    }
    g_free(result);
    input_options_clear(&options);
    return 0;
}

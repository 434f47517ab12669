/* Times and lengths as people write them: their exact values, and their wording on the way back. */
#include "cli/input/notation/notation.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <string.h>

/* `expected` is a value, or words from the cause of a refusal. */
typedef struct example {
    const char *text, *expected;
} example;

typedef bool reader(notation *self, const char *text, mpq_ptr value, oracle_error *error);

static bool read_time(notation *self, const char *text, mpq_ptr value, oracle_error *error)
{
    moment time;
    moment_init(&time);
    const bool good = moment_parse(&time, text, &self->evidence, error) &&
                      notation_accept(self, &time, value, error);
    moment_clear(&time);
    return good;
}

static void expect_values(reader *read, notation known, const example *examples)
{
    mpq_t value;
    mpq_init(value);
    for (const example *next = examples; next->text != NULL; next++) {
        notation times = known;
        oracle_error result = {0};
        moment_observe(&times.evidence, next->text, 9);
        const bool good = read(&times, next->text, value, &result);
        if (good) {
            gmp_snprintf(result.cause, sizeof result.cause, "%Qd", value);
        }
        cr_expect(g_ascii_isalpha(*next->expected) ? strstr(result.cause, next->expected) != NULL
                                                   : g_str_equal(result.cause, next->expected),
                  "'%s' gave %s", next->text, result.cause);
    }
    mpq_clear(value);
}

#define EXPECT_TIMES(known, ...)                                                                   \
    expect_values(read_time, known, (const example[]){__VA_ARGS__, {0}})

static notation having_seen(const char *text)
{
    notation times = {0};
    moment_observe(&times.evidence, text, 2);
    return times;
}

Test(notation, numbers)
{
    EXPECT_TIMES((notation){0}, {"12", "12"}, {"-1.5", "-3/2"}, {"+.5", "1/2"}, {"7/3", "7/3"},
                 {"1,5", "3/2"}, {"0,125", "1/8"}, {"1234,500", "2469/2"}, {"1.234", "617/500"},
                 {"1,234,567", "1234567"}, {"1.234,5", "2469/2"}, {"1 234", "1234"},
                 {"1'234.5", "2469/2"}, {"1.5E+3", "1500"}, {"25e-2", "1/4"},
                 {"1,234", "is ambiguous"}, {"1,23,456", "not a number"}, {"1 2", "not a number"},
                 {"1e", "not a number"}, {"1e99", "exponent"}, {"1/0", "zero"},
                 {"NaN", "not a time"}, {"0x10", "not a time"}, {"-", "not a time"});
}

Test(notation, one_clear_number_settles_the_others)
{
    EXPECT_TIMES(having_seen("2,5"), {"1,250", "5/4"}, {"1.250", "1250"}, {"3.5", "in doubt"});
    EXPECT_TIMES(having_seen("2.5"), {"1,250", "1250"}, {"1.250", "5/4"});
    EXPECT_TIMES((notation){.evidence.numbers.semicolons = true}, {"1.250", "is ambiguous"});
    EXPECT_TIMES((notation){.evidence.numbers.stated = ','}, {"1,250", "5/4"},
                 {"3.5", "decimal comma"});
}

Test(notation, clock_times)
{
    EXPECT_TIMES((notation){0}, {"9:15", "33300"}, {"09:15:30", "33330"}, {"0:00:00,5", "1/2"},
                 {"25:10", "90600"}, {"12:00 AM", "0"}, {"12:30pm", "45000"},
                 {"1:00 p.m.", "46800"}, {"10:00+01:00", "32400"}, {"0:00 + 1/3s", "1/3"},
                 {"9:60", "from 00 to 59"}, {"9:5", "no clock time"}, {"13:00 PM", "from 1 to 12"},
                 {"9:15 CET", "zone"}, {"9am", "32400"}, {"12 PM", "43200"}, {"9.30pm", "77400"},
                 {"9h15", "33300"}, {"9 h 15", "33300"}, {"1-01:05", "90300"},
                 {"13pm", "from 1 to 12"}, {"9:15.5", "zone"});
}

Test(notation, dates)
{
    EXPECT_TIMES((notation){0}, {"1970-01-02", "86400"}, {"1969-12-31T24:00", "0"},
                 {"2000-02-29 12:00:00Z", "951825600"}, {"20000229T1200Z", "951825600"},
                 {"2000-02-29t17:30+0530", "951825600"}, {"2000/2/29 7:00 -05", "951825600"},
                 {"29.02.2000 12:00 UTC", "951825600"}, {"2/29/2000 12:00 PM", "951825600"},
                 {"1970-01-01T00:00:00.000000001", "1/1000000000"}, {"1900-02-29", "no date"},
                 {"2026-13-01", "no date"}, {"2026-01-01T24:01", "ends at 24:00"},
                 {"Jan 2, 1970 1:00 AM", "90000"}, {"2-Jan-1970", "86400"},
                 {"Friday, January 2nd, 1970 at 1am", "90000"}, {"02JAN1970", "86400"},
                 {"1970-Jan-02", "86400"}, {"Mon 2 Jan 1970", "is a Friday"},
                 {"2-Jan-70", "four-digit year"}, {"Tue 1:00", "90000"}, {"day 2", "172800"},
                 {"1970-01-02 01:00 Europe/Paris", "86400"},
                 {"1970-01-02T01:00+01:00[Europe/Paris]", "86400"},
                 {"2026-03-29 02:30 Europe/Paris", "does not exist"},
                 {"2026-10-25 02:30 Europe/Paris", "occurs twice"},
                 {"2026-01-01 9:00 Mars/Phobos", "database"}, {"03/04/2026", "is ambiguous"},
                 {"13/04/26", "four-digit year"});
    EXPECT_TIMES(having_seen("13/01/1970"), {"02/01/1970", "86400"}, {"01/14/1970", "in doubt"});
    EXPECT_TIMES(having_seen("01/13/1970"), {"01/02/1970", "86400"});
}

Test(notation, lengths)
{
    static const example examples[] = {{"90s", "90"},
                                       {"30 Min", "1800"},
                                       {"1.5h", "5400"},
                                       {"1h 30m", "5400"},
                                       {"1:30", "5400"},
                                       {"PT1H30M", "5400"},
                                       {"P1DT2H", "93600"},
                                       {"1 minute", "60"},
                                       {"250ms", "1/4"},
                                       {"1/3s", "1/3"},
                                       {"30", "has no unit"},
                                       {"1h30", "5400"},
                                       {"1m30", "90"},
                                       {"1h3", "not a length"},
                                       {"1-01:05:06", "90306"},
                                       {"1 day, 2:00:00", "93600"},
                                       {"0 days 00:30:00", "1800"},
                                       {"P1M", "months"},
                                       {"0m", "than zero"},
                                       {"5m5m", "not a length"},
                                       {"5 parsecs", "not a length"},
                                       {0}};
    expect_values(notation_read_option, (notation){.style.kind = TIME_CLOCK}, examples);
}

Test(notation, writes_as_the_user_did_and_reads_that_back)
{
    static const char *const models[] = {"1.5",
                                         "90s",
                                         "9:15",
                                         "09:15:30",
                                         "9:15 PM",
                                         "11:00am",
                                         "09:15:30.250",
                                         "2026-03-04",
                                         "2026-03-04T09:15Z",
                                         "2026-03-04 09:15:00-05:00",
                                         "20260304T091500",
                                         "4.3.2026 9:15",
                                         "12/31/1969 11:59 PM",
                                         "9am",
                                         "9h15",
                                         "Mar 4, 2026 9:15 AM",
                                         "04-Mar-2026 09:15",
                                         "4 March 2026",
                                         "Sat 9:15",
                                         "day 1 09:15"};
    dice rolls = test_dice();
    mpq_t value, step, again;
    mpq_inits(value, step, again, NULL);
    for (size_t index = 0; index < G_N_ELEMENTS(models); index++) {
        notation times = having_seen(models[index]);
        oracle_error error = {0};
        cr_assert(read_time(&times, models[index], value, &error), "%s", error.cause);
        for (int round = 0; round < 200; round++) {
            char *text = notation_time_text(&times, value);
            notation copy = times;
            cr_assert(round > 0 || g_str_equal(text, models[index]), "%s became %s", models[index],
                      text);
            cr_assert(read_time(&copy, text, again, &error), "%s %s", text, error.cause);
            cr_assert(mpq_equal(value, again), "%s reads back as another time", text);
            g_free(text);
            mpq_set_ui(step, dice_below(&rolls, 20000), 1 + dice_below(&rolls, 6));
            mpq_canonicalize(step);
            mpq_add(value, value, step);
        }
    }
    mpq_clears(value, step, again, NULL);
}

#include "oracle/number.h"

#include <criterion/criterion.h>
#include <glib.h>

Test(number, reads_exactly_and_writes_back)
{
    static const char *const cases[][2] = {
        {"12", "12"},
        {"+012", "12"},
        {"-0", "0"},
        {".5", "0.5"},
        {"5.", "5"},
        {"-1/8", "-0.125"},
        {"14/6", "7/3"},
        {"1.0400", "1.04"},
        {"0.1000000000000000000000001", "0.1000000000000000000000001"},
    };
    mpq_t value;
    mpq_init(value);
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        cr_assert_null(oracle_number_parse(cases[index][0], value));
        char *text = oracle_exact_ticks_text(value, ORACLE_WHOLE_TICKS);
        cr_expect_str_eq(text, cases[index][1]);
        free(text);
    }
    mpq_clear(value);
}

Test(number, refuses_all_else)
{
    static const char *const cases[] = {"",    "-",     ".",     "1/",   "/2",  "1/00",  "1e3",
                                        "0x1", "1.2.3", "1/2/3", "1/-2", "1 2", "1,234", "--1"};
    mpq_t value;
    mpq_init(value);
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        cr_expect_not_null(oracle_number_parse(cases[index], value), "%s", cases[index]);
    }
    char *digits = g_strnfill(ORACLE_NUMBER_MAX + 1, '9');
    cr_expect_not_null(oracle_number_parse(digits, value));
    cr_expect_null(oracle_number_parse(digits + 1, value));
    g_free(digits);
    mpq_clear(value);
}

/* Numbers are read exactly, as GMP reads their digits, and any time reads back as it was written.
 */
#include "fuzz/engine/target.h"
#include "fuzz/generate/dice.h"
#include "oracle/number.h"

#include <stdlib.h>
#include <string.h>

/* Rewrites "-1.25" as "-125/100", for GMP. */
static char *as_fraction(const char *text)
{
    GString *fraction = g_string_new(text + (text[0] == '+'));
    const char *point = strchr(fraction->str, '.');
    if (point != NULL) {
        const size_t decimals = strlen(point + 1);
        g_string_append(g_string_erase(fraction, point - fraction->str, 1), "/1");
        for (size_t place = 0; place < decimals; place++) {
            g_string_append_c(fraction, '0');
        }
    }
    return g_string_free(fraction, FALSE);
}

static void check_reading(const char *text, mpq_ptr value, mpq_ptr expected)
{
    if (oracle_number_parse(text, value) != NULL) {
        return;
    }
    char *fraction = as_fraction(text);
    FUZZ_REQUIRE(mpq_set_str(expected, fraction, 10) == 0 && mpz_sgn(mpq_denref(expected)) > 0,
                 "number", "'%s' is taken for a number", text);
    mpq_canonicalize(expected);
    FUZZ_REQUIRE(mpq_equal(value, expected), "number", "'%s' is misread", text);
    g_free(fraction);
}

static void check_writing(dice *source, mpq_ptr value, mpq_ptr expected)
{
    const oracle_time most = ORACLE_TIME_MAX >> dice_below(source, 62);
    oracle_scale scale = {.fractions = dice_one_in(source, 2)};
    scale.ticks_per_unit = dice_between(source, 1, most);
    const oracle_time ticks = dice_between(source, -ORACLE_TIME_MAX, ORACLE_TIME_MAX);
    char *text = oracle_ticks_text(ticks, scale);
    mpq_set_si(expected, ticks, (unsigned long)scale.ticks_per_unit);
    mpq_canonicalize(expected);
    FUZZ_REQUIRE(oracle_number_parse(text, value) == NULL && mpq_equal(value, expected),
                 "round-trip", "'%s' is not the time that was written", text);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    mpq_t value;
    mpq_t expected;
    mpq_inits(value, expected, NULL);
    char *text = g_strndup((const char *)bytes, count);
    check_reading(text != NULL ? text : "", value, expected);
    dice source = dice_from_bytes(bytes, count);
    check_writing(&source, value, expected);
    g_free(text);
    mpq_clears(value, expected, NULL);
    return 0;
}

/* Reads one word of a line as a number or a name. */
#include "trace/parse.h"

#include <inttypes.h>
#include <string.h>

/* Nearly every number in a long trace is a short integer, and needs no GMP. */
static bool parse_short_integer(const char *word, written_number *number)
{
    enum { SAFE_DIGITS = 18 };
    oracle_time value = 0;
    size_t count = 0;
    for (; count < SAFE_DIGITS && word[count] >= '0' && word[count] <= '9'; count++) {
        value = value * 10 + (word[count] - '0');
    }
    *number = (written_number){.numerator = value, .denominator = 1};
    return count > 0 && word[count] == '\0';
}

bool oracle_parse_number(const word_reader *words, size_t index, written_number *number,
                         oracle_error *error)
{
    const char *word = words->words[index];
    if (parse_short_integer(word, number)) {
        return true;
    }
    mpq_t value;
    mpq_init(value);
    const char *fault = oracle_number_parse(word, value);
    if (fault == NULL && (mpz_cmpabs_ui(mpq_numref(value), ORACLE_TIME_MAX) > 0 ||
                          mpz_cmpabs_ui(mpq_denref(value), ORACLE_TIME_MAX) > 0)) {
        fault = "is too large or too precise: the limit is 2^62 - 1 ticks, about 18 digits";
    }
    if (fault == NULL) {
        *number = (written_number){mpz_get_si(mpq_numref(value)), mpz_get_si(mpq_denref(value)),
                                   strchr(word, '/') != NULL};
    }
    mpq_clear(value);
    return fault == NULL || oracle_error_set(error, words->line, "'%.60s' %s", word, fault);
}

bool oracle_parse_length(const word_reader *words, size_t index, written_number *length,
                         oracle_error *error)
{
    return oracle_parse_number(words, index, length, error) &&
           (length->numerator > 0 ||
            oracle_error_set(error, words->line, "a length must be above 0, and this is %s",
                             words->words[index]));
}

bool oracle_parse_whole(const word_reader *words, size_t index, const char *what, uint32_t least,
                        uint32_t most, uint32_t *value, oracle_error *error)
{
    written_number number;
    if (!parse_short_integer(words->words[index], &number) || number.numerator < least ||
        number.numerator > most) {
        return oracle_error_set(error, words->line,
                                "%s must be a whole number from %" PRIu32 " to %" PRIu32
                                ", and this is '%.60s'",
                                what, least, most, words->words[index]);
    }
    *value = (uint32_t)number.numerator;
    return true;
}

bool oracle_parse_name(const word_reader *words, parsed_line *line, oracle_error *error)
{
    line->name = words->words[1];
    const size_t length = strlen(line->name);
    if (length == 0 || length > ORACLE_NAME_MAX) {
        return oracle_error_set(error, words->line, "a name must have 1 to %d bytes, not %zu",
                                ORACLE_NAME_MAX, length);
    }
    return g_utf8_validate(line->name, -1, NULL) ||
           oracle_error_set(error, words->line, "the name is not UTF-8: save the file as UTF-8");
}

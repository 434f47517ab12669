#include "trace/parse.h"

#include <inttypes.h>
#include <string.h>

#define INSERT_FORM "insert NAME START END [at SLOT] [on PROCESSOR] [length LENGTH]"

static bool is_keyword(const char *word, const char *keyword)
{
    return strcmp(word, keyword) == 0 || g_ascii_strcasecmp(word, keyword) == 0;
}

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

static bool parse_number(const word_reader *words, size_t index, written_number *number,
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

static bool parse_length(const word_reader *words, size_t index, written_number *length,
                         oracle_error *error)
{
    return parse_number(words, index, length, error) &&
           (length->numerator > 0 ||
            oracle_error_set(error, words->line, "a length must be above 0, and this is %s",
                             words->words[index]));
}

static bool parse_whole(const word_reader *words, size_t index, const char *what, uint32_t least,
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

static bool parse_name(const word_reader *words, parsed_line *line, oracle_error *error)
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

static bool has_form(const word_reader *words, size_t least, size_t most, const char *form,
                     oracle_error *error)
{
    if (words->count > most) {
        return oracle_error_set(error, words->line, "'%.60s' is one word too many. The form is: %s",
                                words->words[most], form);
    }
    return words->count >= least ||
           oracle_error_set(error, words->line, "the line ends too soon. The form is: %s", form);
}

static bool parse_clauses(const trace_parser *parser, parsed_line *line, oracle_error *error)
{
    const word_reader *words = &parser->words;
    bool has_processor = false;
    bool ok = true;
    for (size_t index = 4; ok && index < words->count; index += 2) {
        const char *word = words->words[index];
        const bool has_value = index + 1 < words->count;
        if (has_value && is_keyword(word, "at") && line->numbers[SLOT].denominator == 0) {
            ok = parse_number(words, index + 1, &line->numbers[SLOT], error);
        } else if (has_value && is_keyword(word, "length") &&
                   line->numbers[LENGTH].denominator == 0) {
            ok = parse_length(words, index + 1, &line->numbers[LENGTH], error);
        } else if (has_value && is_keyword(word, "on") && !has_processor) {
            has_processor = true;
            ok = parse_whole(words, index + 1, "the processor", 0, parser->processors - 1,
                             &line->processor, error);
        } else {
            ok = oracle_error_set(error, words->line,
                                  "'%.60s' is unknown here, repeated or without a value. "
                                  "The form is: " INSERT_FORM,
                                  word);
        }
    }
    return ok && (!has_processor || line->numbers[SLOT].denominator != 0 ||
                  oracle_error_set(error, words->line, "'on' needs 'at SLOT' as well"));
}

static bool parse_insert(const trace_parser *parser, parsed_line *line, oracle_error *error)
{
    const word_reader *words = &parser->words;
    written_number *start = &line->numbers[START];
    written_number *end = &line->numbers[END];
    if (!has_form(words, 4, WORDS_MAX - 1, INSERT_FORM, error) || !parse_name(words, line, error) ||
        !parse_number(words, 2, start, error) || !parse_number(words, 3, end, error)) {
        return false;
    }
    if ((wide_time)end->numerator * start->denominator <
        (wide_time)start->numerator * end->denominator) {
        return oracle_error_set(error, words->line,
                                "the window ends at %s, before its start at %s. "
                                "Was a length typed as the end? Write the time at which it ends",
                                words->words[3], words->words[2]);
    }
    return parse_clauses(parser, line, error);
}

static bool is_setting_in_time(const trace_parser *parser, oracle_error *error)
{
    return !parser->operating ||
           oracle_error_set(error, parser->words.line,
                            "'%s' must come before the first task, or after 'reset'",
                            parser->words.words[0]);
}

static bool parse_line(trace_parser *parser, parsed_line *line, oracle_error *error)
{
    const word_reader *words = &parser->words;
    const char *verb = words->words[0];
    if (is_keyword(verb, "insert")) {
        *line = (parsed_line){.kind = LINE_INSERT};
        parser->operating = true;
        return parse_insert(parser, line, error);
    }
    if (is_keyword(verb, "delete")) {
        *line = (parsed_line){.kind = LINE_DELETE};
        parser->operating = true;
        return has_form(words, 2, 2, "delete NAME", error) && parse_name(words, line, error);
    }
    if (is_keyword(verb, "length")) {
        *line = (parsed_line){.kind = LINE_LENGTH};
        return is_setting_in_time(parser, error) && has_form(words, 2, 2, "length LENGTH", error) &&
               parse_length(words, 1, &line->numbers[LENGTH], error);
    }
    if (is_keyword(verb, "processors")) {
        *line = (parsed_line){.kind = LINE_PROCESSORS};
        return is_setting_in_time(parser, error) &&
               has_form(words, 2, 2, "processors COUNT", error) &&
               parse_whole(words, 1, "the number of processors", 1, ORACLE_PROCESSORS_MAX,
                           &parser->processors, error);
    }
    if (is_keyword(verb, "reset")) {
        *line = (parsed_line){.kind = LINE_RESET};
        parser->operating = false;
        parser->processors = 1;
        return has_form(words, 1, 1, "reset", error);
    }
    return oracle_error_set(
        error, words->line,
        "'%.60s' is no statement. A line starts with insert, delete, length, processors or reset",
        verb);
}

trace_parser *oracle_parser_new(FILE *file)
{
    trace_parser *parser = g_new0(trace_parser, 1);
    parser->processors = 1;
    parser->words.file = file;
    return parser;
}

oracle_read oracle_parser_next(trace_parser *parser, parsed_line *line, oracle_error *error)
{
    const oracle_read result = oracle_words_next(&parser->words, error);
    return result == ORACLE_READ_OK && !parse_line(parser, line, error) ? ORACLE_READ_ERROR
                                                                        : result;
}

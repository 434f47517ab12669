#include "trace/parse.h"

#include <string.h>

#define INSERT_FORM "insert NAME START END [at SLOT] [on PROCESSOR] [length LENGTH]"

static bool is_keyword(const char *word, const char *keyword)
{
    return strcmp(word, keyword) == 0 || g_ascii_strcasecmp(word, keyword) == 0;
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
            ok = oracle_parse_number(words, index + 1, &line->numbers[SLOT], error);
        } else if (has_value && is_keyword(word, "length") &&
                   line->numbers[LENGTH].denominator == 0) {
            ok = oracle_parse_length(words, index + 1, &line->numbers[LENGTH], error);
        } else if (has_value && is_keyword(word, "on") && !has_processor) {
            has_processor = true;
            ok = oracle_parse_whole(words, index + 1, "the processor", 0, parser->processors - 1,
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

static bool is_before(written_number one, written_number other)
{
    return (wide_time)one.numerator * other.denominator <
           (wide_time)other.numerator * one.denominator;
}

/* Two times, from the word at `index`. */
static bool parse_span(const word_reader *words, size_t index, parsed_line *line,
                       oracle_error *error)
{
    return oracle_parse_number(words, index, &line->numbers[START], error) &&
           oracle_parse_number(words, index + 1, &line->numbers[END], error) &&
           (!is_before(line->numbers[END], line->numbers[START]) ||
            oracle_error_set(error, words->line,
                             "the %s ends at %s, before its start at %s. "
                             "Was a length typed as the end? Write the time at which it ends",
                             line->verb == ORACLE_CLOSE ? "closed time" : "window",
                             words->words[index + 1], words->words[index]));
}

static bool parse_now(trace_parser *parser, parsed_line *line, oracle_error *error)
{
    const word_reader *words = &parser->words;
    if (!oracle_parse_number(words, 1, &line->numbers[START], error)) {
        return false;
    }
    if (parser->now.denominator != 0 && is_before(line->numbers[START], parser->now)) {
        return oracle_error_set(error, words->line,
                                "time never goes back, and %s is before the last 'now'",
                                words->words[1]);
    }
    parser->now = line->numbers[END] = line->numbers[START];
    return true;
}

static bool is_setting_in_time(const trace_parser *parser, oracle_error *error)
{
    return !parser->operating ||
           oracle_error_set(error, parser->words.line,
                            "'%s' must come before the first task or other operation, "
                            "or after 'reset'",
                            parser->words.words[0]);
}

/* A grid or a buffer. */
static bool parse_spacing(const word_reader *words, parsed_line *line, oracle_error *error)
{
    const bool grid = line->verb == ORACLE_GRID;
    return oracle_parse_number(words, 1, &line->numbers[LENGTH], error) &&
           (line->numbers[LENGTH].numerator >= (grid ? 1 : 0) ||
            oracle_error_set(error, words->line, "%s, and this is %s",
                             grid ? "a grid must be above 0" : "a buffer must be 0 or more",
                             words->words[1]));
}

static const struct {
    size_t least, most; /* words */
    const char *text;
} forms[ORACLE_VERB_COUNT] = {
    [ORACLE_INSERT] = {4, WORDS_MAX - 1, INSERT_FORM},
    [ORACLE_DELETE] = {2, 2, "delete NAME"},
    [ORACLE_NOW] = {2, 2, "now TIME"},
    [ORACLE_UPDATE] = {4, 4, "update NAME START END"},
    [ORACLE_PIN] = {2, 2, "pin NAME"},
    [ORACLE_UNPIN] = {2, 2, "unpin NAME"},
    [ORACLE_CLOSE] = {3, 3, "close START END"},
    [ORACLE_GRID] = {2, 2, "grid STEP"},
    [ORACLE_BUFFER] = {2, 2, "buffer LENGTH"},
    [ORACLE_SCHEDULE] = {1, 1, "schedule"},
};

static bool parse_statement(trace_parser *parser, oracle_verb verb, parsed_line *line,
                            oracle_error *error)
{
    const word_reader *words = &parser->words;
    const bool named = oracle_verb_has_name(verb);
    *line = (parsed_line){.kind = LINE_STATEMENT, .verb = verb};
    if (!has_form(words, forms[verb].least, forms[verb].most, forms[verb].text, error) ||
        (named && !oracle_parse_name(words, line, error))) {
        return false;
    }
    if (oracle_verb_is_setting(verb)) {
        return is_setting_in_time(parser, error) && parse_spacing(words, line, error);
    }
    parser->operating = true;
    if (verb == ORACLE_NOW) {
        return parse_now(parser, line, error);
    }
    return !oracle_verb_has_times(verb) ||
           (parse_span(words, named ? 2 : 1, line, error) && parse_clauses(parser, line, error));
}

static bool parse_line(trace_parser *parser, parsed_line *line, oracle_error *error)
{
    const word_reader *words = &parser->words;
    const char *word = words->words[0];
    for (oracle_verb verb = ORACLE_INSERT; verb < ORACLE_VERB_COUNT; verb++) {
        if (is_keyword(word, oracle_verb_name(verb))) {
            return parse_statement(parser, verb, line, error);
        }
    }
    if (is_keyword(word, "length")) {
        *line = (parsed_line){.kind = LINE_LENGTH};
        return is_setting_in_time(parser, error) && has_form(words, 2, 2, "length LENGTH", error) &&
               oracle_parse_length(words, 1, &line->numbers[LENGTH], error);
    }
    if (is_keyword(word, "processors")) {
        *line = (parsed_line){.kind = LINE_PROCESSORS};
        return is_setting_in_time(parser, error) &&
               has_form(words, 2, 2, "processors COUNT", error) &&
               oracle_parse_whole(words, 1, "the number of processors", 1, ORACLE_PROCESSORS_MAX,
                                  &parser->processors, error);
    }
    if (is_keyword(word, "reset")) {
        *line = (parsed_line){.kind = LINE_RESET};
        parser->operating = false;
        parser->processors = 1;
        parser->now = (written_number){0};
        return has_form(words, 1, 1, "reset", error);
    }
    return oracle_error_set(error, words->line,
                            "'%.60s' is no statement. A line starts with insert, delete, update, "
                            "pin, unpin, close, now, schedule, length, processors, grid, buffer "
                            "or reset",
                            word);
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

/* The first pass over a trace: checks it, and chooses the tick. */
#include "trace/parse.h"

#include <errno.h>
#include <inttypes.h>

typedef struct survey {
    oracle_scale scale;
    written_number largest; /* in magnitude */
    uint64_t largest_line;
} survey;

static oracle_time greatest_common_divisor(oracle_time first, oracle_time second)
{
    return second == 0 ? first : greatest_common_divisor(second, first % second);
}

static bool survey_number(survey *seen, written_number number, uint64_t line, oracle_error *error)
{
    number.numerator = ABS(number.numerator);
    if ((wide_time)number.numerator * seen->largest.denominator >
        (wide_time)seen->largest.numerator * number.denominator) {
        seen->largest = number;
        seen->largest_line = line;
    }
    seen->scale.fractions = seen->scale.fractions || number.fraction;

    wide_time ticks = seen->scale.ticks_per_unit;
    if (number.denominator > 1) {
        ticks *= number.denominator /
                 greatest_common_divisor(number.denominator, seen->scale.ticks_per_unit);
    }
    if (ticks > ORACLE_TIME_MAX ||
        ticks * seen->largest.numerator > (wide_time)ORACLE_TIME_MAX * seen->largest.denominator) {
        return oracle_error_set(
            error, line,
            "the numbers so far are too precise for their size (the largest is on line %" PRIu64
            "): in a common unit they pass the limit of 2^62 - 1 ticks. "
            "Use fewer digits, or count time from a nearer origin",
            seen->largest_line);
    }
    seen->scale.ticks_per_unit = (oracle_time)ticks;
    return true;
}

static bool survey_file(trace_parser *parser, survey *seen, oracle_error *error)
{
    parsed_line line;
    oracle_read result;
    while ((result = oracle_parser_next(parser, &line, error)) == ORACLE_READ_OK) {
        for (number_role role = START; role < NUMBER_ROLES; role++) {
            if (line.numbers[role].denominator != 0 &&
                !survey_number(seen, line.numbers[role], parser->words.line, error)) {
                return false;
            }
        }
    }
    return result == ORACLE_READ_END;
}

bool oracle_trace_scan(FILE *file, oracle_scale *scale, oracle_error *error)
{
    fpos_t origin;
    if (fgetpos(file, &origin) != 0) {
        return oracle_error_set(error, 0, "cannot read it twice: %s", g_strerror(errno));
    }
    trace_parser *parser = oracle_parser_new(file);
    survey seen = {.scale = ORACLE_WHOLE_TICKS, .largest = {.denominator = 1}};
    const bool ok = survey_file(parser, &seen, error) &&
                    (fsetpos(file, &origin) == 0 ||
                     oracle_error_set(error, 0, "cannot read it twice: %s", g_strerror(errno)));
    g_free(parser);
    *scale = seen.scale;
    return ok;
}

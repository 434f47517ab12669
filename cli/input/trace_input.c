#include "cli/input/trace_input.h"

#include "cli/input/ticks.h"

#include <inttypes.h>
#include <string.h>

/* What follows `keyword` and its spaces, or null if `line` starts otherwise. */
static const char *after(const char *line, const char *keyword)
{
    const size_t length = strlen(keyword);
    if (g_ascii_strncasecmp(line, keyword, length) != 0 || strchr(" \t#", line[length]) == NULL) {
        return NULL;
    }
    return line + length + strspn(line + length, " \t");
}

bool trace_input_recognizes(const char *line)
{
    /* A header may start with the title "length" too, but no number follows that. */
    const char *setting = after(line, "length");
    setting = setting != NULL ? setting : after(line, "processors");
    return setting != NULL ? *setting != '\0' && strchr("0123456789+-.", *setting) != NULL
                           : after(line, "insert") != NULL || after(line, "delete") != NULL ||
                                 after(line, "reset") != NULL;
}

/* Makes the tick fine enough for --length as well. */
static bool apply_length(trace_input *trace, bool live, oracle_error *error)
{
    notation times = trace->options->notation;
    times.style.kind = TIME_NUMBER;
    tick_finder ticks;
    tick_finder_init(&ticks);
    mpz_set_si(ticks.ticks_per_unit, trace->scale.ticks_per_unit);
    mpq_t length;
    mpq_init(length);
    const bool good = input_options_length(trace->options, &times, length, error) &&
                      tick_finder_add(&ticks, length, 0, error) &&
                      tick_finder_convert(&ticks, length, &trace->stated_length);
    trace->scale.ticks_per_unit = mpz_get_si(ticks.ticks_per_unit);
    mpq_clear(length);
    tick_finder_clear(&ticks);
    return good &&
           (!live || trace->scale.ticks_per_unit == 1 ||
            fault_at(error, 0, "a stream takes whole ticks only, so --length must be whole"));
}

/* The options can spoil a line that was sound, so the file is checked again under them. */
static bool rehearse(trace_input *trace, text_stream *text, oracle_error *error)
{
    oracle_names *names = oracle_names_new();
    trace->reader = oracle_reader_new(text_file(text), trace->scale, names);
    oracle_statement statement;
    oracle_read result = ORACLE_READ_OK;
    while ((result = trace_input_next(trace, &statement, error)) == ORACLE_READ_OK) {
        oracle_names_release(names, statement.id);
    }
    trace_input_clear(trace);
    oracle_names_free(names);
    if (result == ORACLE_READ_END) {
        text_rewind(text);
    }
    return result == ORACLE_READ_END;
}

bool trace_input_open(trace_input *trace, text_stream *text, const input_options *options,
                      bool live, oracle_names *names, oracle_error *error)
{
    *trace = (trace_input){.options = options, .scale = ORACLE_WHOLE_TICKS};
    if (options->columns.given) {
        return fault_at(error, 0, "is a trace, which has no columns. Drop --columns");
    }
    text_expect_trace(text);
    text_rewind(text);
    const bool altered =
        options->length != NULL || options->processors != 0 || options->latest_start;
    if ((!live && !oracle_trace_scan(text_file(text), &trace->scale, error)) ||
        (options->length != NULL && !apply_length(trace, live, error)) ||
        (!live && altered && !rehearse(trace, text, error))) {
        return false;
    }
    trace->reader = oracle_reader_new(text_file(text), trace->scale, names);
    return true;
}

void trace_input_clear(trace_input *trace) { g_clear_pointer(&trace->reader, oracle_reader_free); }

static bool apply_options(trace_input *trace, oracle_statement *statement, oracle_error *error)
{
    const uint64_t processors = trace->options->processors;
    oracle_task *task = &statement->task;
    if (statement->verb == ORACLE_BEGIN) {
        trace->own_length = task->length;
        statement->processors = processors != 0 ? (uint32_t)processors : statement->processors;
    }
    if (trace->stated_length != 0 && task->length == trace->own_length) {
        task->length = trace->stated_length;
    }
    if (statement->verb == ORACLE_LOAD && processors != 0 &&
        statement->place.processor >= processors) {
        return fault_at(error, statement->line,
                        "there is no processor %u: they count from 0, and --processors is %" PRIu64,
                        statement->place.processor, processors);
    }
    if (statement->verb != ORACLE_BEGIN && trace->options->latest_start) {
        task->end += task->length;
    }
    return task->end <= ORACLE_TIME_MAX ||
           fault_at(error, statement->line, "the task would end past the limit of 2^62 - 1 ticks");
}

oracle_read trace_input_next(trace_input *trace, oracle_statement *statement, oracle_error *error)
{
    const oracle_read result = oracle_reader_next(trace->reader, statement, error);
    if (result != ORACLE_READ_OK || statement->verb == ORACLE_DELETE) {
        return result;
    }
    return apply_options(trace, statement, error) ? ORACLE_READ_OK : ORACLE_READ_ERROR;
}

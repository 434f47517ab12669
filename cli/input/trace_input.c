#include "cli/input/trace_input.h"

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
    static const char *const numbered[] = {"length", "processors", "grid",
                                           "buffer", "now",        "close"};
    for (size_t index = 0; index < G_N_ELEMENTS(numbered); index++) {
        const char *value = after(line, numbered[index]);
        if (value != NULL) {
            return *value != '\0' && strchr("0123456789+-.", *value) != NULL;
        }
    }
    return after(line, "insert") != NULL || after(line, "delete") != NULL ||
           after(line, "reset") != NULL;
}

static bool apply_options(trace_input *trace, oracle_statement *statement, oracle_error *error)
{
    const uint64_t processors = trace->options->processors;
    oracle_task *task = &statement->task;
    if (statement->verb == ORACLE_BEGIN) {
        trace->own_length = task->length;
        statement->processors = processors != 0 ? (uint32_t)processors : statement->processors;
    }
    const bool has_length = statement->verb <= ORACLE_LOAD;
    if (has_length && trace->stated_length != 0 && task->length == trace->own_length) {
        task->length = trace->stated_length;
    }
    if (statement->verb == ORACLE_LOAD && processors != 0 &&
        statement->place.processor >= processors) {
        return fault_at(error, statement->line,
                        "there is no processor %u: they count from 0, and --processors is %" PRIu64,
                        statement->place.processor, processors);
    }
    if (trace->options->latest_start && oracle_verb_has_place(statement->verb)) {
        const oracle_time common =
            trace->stated_length != 0 ? trace->stated_length : trace->own_length;
        task->end += has_length ? task->length : common;
    }
    return task->end <= ORACLE_TIME_MAX ||
           fault_at(error, statement->line, "the task would end past the limit of 2^62 - 1 ticks");
}

static oracle_read read_statement(trace_input *trace, oracle_statement *statement,
                                  oracle_error *error)
{
    const oracle_read result = oracle_reader_next(trace->reader, statement, error);
    return result != ORACLE_READ_OK || apply_options(trace, statement, error) ? result
                                                                              : ORACLE_READ_ERROR;
}

static void cover(trace_input *trace, oracle_time ticks)
{
    mpq_t time;
    mpq_init(time);
    mpq_set_si(time, ticks, (unsigned long)trace->scale.ticks_per_unit);
    mpq_canonicalize(time);
    preamble_cover(&trace->preamble, time);
    mpq_clear(time);
}

/* The options can spoil a line that was sound, so the file is checked again under them. */
static bool rehearse(trace_input *trace, text_stream *text, oracle_error *error)
{
    oracle_names *names = oracle_names_new();
    trace->reader = oracle_reader_new(text_file(text), trace->scale, names);
    oracle_statement statement;
    oracle_read result = ORACLE_READ_OK;
    while ((result = read_statement(trace, &statement, error)) == ORACLE_READ_OK) {
        if (trace->options->open != NULL && oracle_verb_has_times(statement.verb)) {
            cover(trace, statement.task.start);
            cover(trace, statement.task.end);
        }
        if (oracle_verb_has_name(statement.verb)) {
            oracle_names_release(names, statement.id);
        }
    }
    g_clear_pointer(&trace->reader, oracle_reader_free);
    oracle_names_free(names);
    if (result == ORACLE_READ_END) {
        text_rewind(text);
    }
    return result == ORACLE_READ_END;
}

/* Takes the tick that `ticks` has reached, and checks the file under it. */
static bool adopt_tick(trace_input *trace, text_stream *text, tick_finder *ticks, mpq_srcptr length,
                       bool live, oracle_error *error)
{
    trace->scale.ticks_per_unit = mpz_get_si(ticks->ticks_per_unit);
    tick_finder_convert(ticks, length, &trace->stated_length);
    if (live) {
        return trace->scale.ticks_per_unit == 1 ||
               fault_at(error, 0,
                        "a stream takes whole ticks only, so --length, --grid, --buffer "
                        "and --open must be whole");
    }
    return rehearse(trace, text, error);
}

/* Makes the tick fine enough for the flags as well. */
static bool apply_flags(trace_input *trace, text_stream *text, bool live, oracle_error *error)
{
    const input_options *options = trace->options;
    notation times = options->notation;
    times.style.kind = TIME_NUMBER;
    tick_finder ticks;
    tick_finder_init(&ticks);
    mpz_set_si(ticks.ticks_per_unit, trace->scale.ticks_per_unit);
    mpq_t length;
    mpq_init(length);
    if (live && options->open != NULL) {
        cover(trace, -ORACLE_TIME_MAX);
        cover(trace, ORACLE_TIME_MAX);
    }
    const bool good =
        (options->length == NULL || (input_options_length(options, &times, length, error) &&
                                     tick_finder_add(&ticks, length, 0, error))) &&
        adopt_tick(trace, text, &ticks, length, live, error) &&
        preamble_settle(&trace->preamble, options, &times, &ticks, error) &&
        (mpz_cmp_si(ticks.ticks_per_unit, trace->scale.ticks_per_unit) == 0 ||
         adopt_tick(trace, text, &ticks, length, live, error));
    mpq_clear(length);
    tick_finder_clear(&ticks);
    return good;
}

static bool has_preamble(const input_options *options)
{
    return options->grid != NULL || options->buffer != NULL || options->open != NULL;
}

bool trace_input_open(trace_input *trace, text_stream *text, const input_options *options,
                      bool live, oracle_names *names, oracle_error *error)
{
    *trace = (trace_input){.options = options, .scale = ORACLE_WHOLE_TICKS};
    preamble_init(&trace->preamble);
    if (options->columns.given) {
        return fault_at(error, 0, "is a trace, which has no columns. Drop --columns");
    }
    if (options->time_format.kind > FORMAT_NUMBER || options->zone != NULL) {
        return fault_at(error, 0, "is a trace, whose times are plain numbers. Drop --%s",
                        options->zone != NULL ? "zone" : "time-format");
    }
    text_expect_trace(text);
    text_rewind(text);
    const bool altered = options->length != NULL || options->processors != 0 ||
                         options->latest_start || has_preamble(options);
    if ((!live && !oracle_trace_scan(text_file(text), &trace->scale, error)) ||
        (altered && !apply_flags(trace, text, live, error))) {
        return false;
    }
    trace->reader = oracle_reader_new(text_file(text), trace->scale, names);
    return true;
}

void trace_input_clear(trace_input *trace)
{
    g_clear_pointer(&trace->reader, oracle_reader_free);
    preamble_clear(&trace->preamble);
}

/* The reader gives GRID before BUFFER, and so must this when one is the file's and one a flag's. */
static oracle_read next_setting(trace_input *trace, oracle_statement *statement,
                                oracle_error *error)
{
    const input_options *options = trace->options;
    if (trace->preamble.given == 0 && options->grid != NULL) {
        preamble_next(&trace->preamble, statement);
        return ORACLE_READ_OK;
    }
    oracle_statement *held = &trace->held;
    while ((trace->held_result = read_statement(trace, held, error)) == ORACLE_READ_OK &&
           (held->verb == ORACLE_GRID || held->verb == ORACLE_BUFFER)) {
        if ((held->verb == ORACLE_GRID ? options->grid : options->buffer) == NULL) {
            *statement = *held;
            return ORACLE_READ_OK;
        }
    }
    trace->stage = TRACE_HOLDING;
    return trace->held_result == ORACLE_READ_ERROR ? ORACLE_READ_ERROR
                                                   : trace_input_next(trace, statement, error);
}

oracle_read trace_input_next(trace_input *trace, oracle_statement *statement, oracle_error *error)
{
    if (trace->stage == TRACE_SETTING) {
        return next_setting(trace, statement, error);
    }
    oracle_read result = trace->held_result;
    if (trace->stage == TRACE_OPERATING) {
        result = read_statement(trace, statement, error);
    } else if (preamble_next(&trace->preamble, statement)) {
        return ORACLE_READ_OK;
    } else {
        *statement = trace->held;
    }
    const bool begins = result == ORACLE_READ_OK && statement->verb == ORACLE_BEGIN;
    trace->stage = begins && has_preamble(trace->options) ? TRACE_SETTING : TRACE_OPERATING;
    trace->preamble.given = 0;
    return result;
}

/* The second pass over a trace: turns its lines into statements, in ticks. */
#include "trace/parse.h"

typedef enum reader_state {
    GATHERING_SETTINGS,
    HOLDING_OPERATION, /* `held` ended the settings, and follows their BEGIN */
    OPERATING,
    FINISHED
} reader_state;

struct oracle_reader {
    trace_parser *parser;
    oracle_scale scale;
    oracle_names *names;
    reader_state state;
    oracle_statement begin; /* of the episode being read */
    parsed_line held;
    oracle_statement spacings[2]; /* a GRID and a BUFFER to follow the BEGIN; line 0 for none */
};

static void start_episode(oracle_reader *reader)
{
    reader->state = GATHERING_SETTINGS;
    reader->begin = (oracle_statement){.verb = ORACLE_BEGIN,
                                       .processors = 1,
                                       .task.length = reader->scale.ticks_per_unit,
                                       .line = reader->parser->words.line};
}

oracle_reader *oracle_reader_new(FILE *file, oracle_scale scale, oracle_names *names)
{
    oracle_reader *reader = g_new(oracle_reader, 1);
    *reader = (oracle_reader){.parser = oracle_parser_new(file), .scale = scale, .names = names};
    start_episode(reader);
    return reader;
}

void oracle_reader_free(oracle_reader *reader)
{
    if (reader != NULL) {
        g_free(reader->parser);
        g_free(reader);
    }
}

/* Leaves `ticks` alone when the held line has no such number. */
static bool take_ticks(const oracle_reader *reader, number_role role, oracle_time *ticks,
                       oracle_error *error)
{
    const written_number number = reader->held.numbers[role];
    const uint64_t line = reader->parser->words.line;
    if (number.denominator == 0) {
        return true;
    }
    if (reader->scale.ticks_per_unit % number.denominator != 0) {
        return oracle_error_set(error, line,
                                "a stream takes whole ticks only: "
                                "multiply its numbers up, or give the trace as a file");
    }
    const wide_time value =
        (wide_time)number.numerator * (reader->scale.ticks_per_unit / number.denominator);
    if (ABS(value) > ORACLE_TIME_MAX) {
        return oracle_error_set(error, line, "a number is past the limit of 2^62 - 1 ticks");
    }
    *ticks = (oracle_time)value;
    return true;
}

static oracle_read give_operation(oracle_reader *reader, oracle_statement *statement,
                                  oracle_error *error)
{
    const parsed_line *held = &reader->held;
    reader->state = OPERATING;
    *statement = (oracle_statement){.verb = held->verb, .line = reader->parser->words.line};
    if (held->name != NULL) {
        statement->id = oracle_names_intern(reader->names, held->name);
    }
    if (held->verb == ORACLE_INSERT) {
        statement->verb = held->numbers[SLOT].denominator == 0 ? ORACLE_INSERT : ORACLE_LOAD;
        statement->task.length = reader->begin.task.length;
    }
    statement->place.processor = held->processor;
    const bool ok = take_ticks(reader, START, &statement->task.start, error) &&
                    take_ticks(reader, END, &statement->task.end, error) &&
                    take_ticks(reader, LENGTH, &statement->task.length, error) &&
                    take_ticks(reader, SLOT, &statement->place.slot, error);
    return ok ? ORACLE_READ_OK : ORACLE_READ_ERROR;
}

static bool take_setting(oracle_reader *reader, oracle_error *error)
{
    oracle_statement *setting = &reader->begin;
    if (reader->held.kind == LINE_STATEMENT) {
        setting = &reader->spacings[reader->held.verb == ORACLE_BUFFER];
        *setting =
            (oracle_statement){.verb = reader->held.verb, .line = reader->parser->words.line};
    }
    reader->begin.processors = reader->parser->processors;
    return take_ticks(reader, LENGTH, &setting->task.length, error);
}

oracle_read oracle_reader_next(oracle_reader *reader, oracle_statement *statement,
                               oracle_error *error)
{
    for (size_t index = 0; index < G_N_ELEMENTS(reader->spacings); index++) {
        if (reader->spacings[index].line != 0) {
            *statement = reader->spacings[index];
            reader->spacings[index].line = 0;
            return ORACLE_READ_OK;
        }
    }
    if (reader->state == HOLDING_OPERATION) {
        return give_operation(reader, statement, error);
    }
    while (reader->state != FINISHED) {
        const bool owes_begin = reader->state == GATHERING_SETTINGS;
        const oracle_read result = oracle_parser_next(reader->parser, &reader->held, error);
        *statement = reader->begin;
        if (result == ORACLE_READ_ERROR) {
            return result;
        }
        if (result == ORACLE_READ_END) {
            reader->state = FINISHED;
        } else if (reader->held.kind == LINE_RESET) {
            start_episode(reader);
        } else if (reader->held.kind != LINE_STATEMENT ||
                   oracle_verb_is_setting(reader->held.verb)) {
            if (!take_setting(reader, error)) {
                return ORACLE_READ_ERROR;
            }
            continue;
        } else if (owes_begin) {
            reader->state = HOLDING_OPERATION;
        } else {
            return give_operation(reader, statement, error);
        }
        if (owes_begin) {
            return ORACLE_READ_OK;
        }
    }
    return ORACLE_READ_END;
}

bool oracle_trace_read(FILE *file, oracle_trace *trace, oracle_error *error)
{
    *trace = (oracle_trace){.scale = ORACLE_WHOLE_TICKS};
    if (!oracle_trace_scan(file, &trace->scale, error)) {
        return false;
    }
    trace->names = oracle_names_new();
    oracle_reader *reader = oracle_reader_new(file, trace->scale, trace->names);
    oracle_statement statement;
    oracle_read result;
    while ((result = oracle_reader_next(reader, &statement, error)) == ORACLE_READ_OK) {
        oracle_trace_append(trace, &statement);
    }
    oracle_reader_free(reader);
    if (result == ORACLE_READ_ERROR) {
        oracle_trace_clear(trace);
    }
    return result == ORACLE_READ_END;
}

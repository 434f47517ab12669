/* Writes statements as the text that the reader takes. */
#include "trace/words.h"

#include <inttypes.h>
#include <stdlib.h>

static void put_time(const oracle_writer *writer, FILE *file, const char *before, oracle_time ticks)
{
    char *text = oracle_ticks_text(ticks, writer->scale);
    fprintf(file, "%s%s", before, text);
    free(text);
}

static void put_begin(oracle_writer *writer, FILE *file, const oracle_statement *begin)
{
    if (writer->length != 0) {
        fputs("reset\n", file);
    }
    if (begin->processors != 1) {
        fprintf(file, "processors %" PRIu32 "\n", begin->processors);
    }
    writer->length = begin->task.length;
    put_time(writer, file, "length ", writer->length);
}

static void put_clauses(const oracle_writer *writer, FILE *file, const oracle_statement *statement)
{
    if (statement->verb == ORACLE_LOAD) {
        put_time(writer, file, " at ", statement->place.slot);
        if (statement->place.processor != 0) {
            fprintf(file, " on %" PRIu32, statement->place.processor);
        }
    }
    if (statement->task.length != writer->length) {
        put_time(writer, file, " length ", statement->task.length);
    }
}

static void put_statement(const oracle_writer *writer, FILE *file,
                          const oracle_statement *statement)
{
    const oracle_verb verb = statement->verb;
    fputs(oracle_verb_name(verb), file);
    if (oracle_verb_has_name(verb)) {
        fputc(' ', file);
        oracle_words_put(file, ORACLE_NAME(writer->names, statement->id));
    }
    if (oracle_verb_is_setting(verb)) {
        put_time(writer, file, " ", statement->task.length);
    } else if (oracle_verb_has_times(verb)) {
        put_time(writer, file, " ", statement->task.start);
        if (verb != ORACLE_NOW) {
            put_time(writer, file, " ", statement->task.end);
        }
    }
    if (verb == ORACLE_INSERT || verb == ORACLE_LOAD) {
        put_clauses(writer, file, statement);
    }
}

bool oracle_writer_put(oracle_writer *writer, FILE *file, const oracle_statement *statement)
{
    if (statement->verb == ORACLE_BEGIN) {
        put_begin(writer, file, statement);
    } else {
        put_statement(writer, file, statement);
    }
    fputc('\n', file);
    return !ferror(file);
}

bool oracle_trace_write(FILE *file, const oracle_trace *trace)
{
    oracle_writer writer = {.names = trace->names, .scale = trace->scale};
    for (size_t index = 0; index < trace->count; index++) {
        if (!oracle_writer_put(&writer, file, &trace->statements[index])) {
            return false;
        }
    }
    return fflush(file) == 0;
}

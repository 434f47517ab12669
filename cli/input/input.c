#include "cli/input.h"

#include "cli/input/text.h"

const cli_option cli_input_options[] = {
    {"encoding", "NAME", "the file's encoding, if it is not Unicode or Windows-1252"},
    {0},
};

struct cli_input {
    const char *path;
    byte_source *source;
    text_stream *text;
    oracle_reader *reader;
    oracle_names *names;
    oracle_scale scale;
    oracle_statement episode;
};

static void complain(const cli_input *input, oracle_error *error)
{
    if (input->text != NULL) {
        text_failed(input->text, error);
    }
    if (error->line == 0) {
        cli_complain("%s: %s", input->path, error->cause);
    } else {
        cli_complain("%s:%" G_GUINT64_FORMAT ": %s", input->path, error->line, error->cause);
    }
}

cli_input *cli_input_open(const char *path, const cli_arguments *arguments, cli_stdin_mode mode)
{
    cli_input *input = g_new0(cli_input, 1);
    oracle_error error = {0};
    input->path = path;
    input->names = oracle_names_new();
    input->scale = ORACLE_WHOLE_TICKS;
    input->source = source_open(path, &error);
    if (input->source != NULL) {
        input->text = text_open(input->source, cli_text(arguments, "encoding", NULL));
        text_expect_trace(input->text);
        const bool live = mode == CLI_STDIN_LIVE && g_str_equal(path, "-");
        if (live) {
            source_stop_keeping(input->source);
        }
        if (live || oracle_trace_scan(text_file(input->text), &input->scale, &error)) {
            input->reader = oracle_reader_new(text_file(input->text), input->scale, input->names);
            return input;
        }
    }
    complain(input, &error);
    cli_input_close(input);
    return NULL;
}

void cli_input_close(cli_input *input)
{
    if (input == NULL) {
        return;
    }
    g_clear_pointer(&input->reader, oracle_reader_free);
    g_clear_pointer(&input->text, text_close);
    g_clear_pointer(&input->source, source_close);
    oracle_names_free(input->names);
    g_free(input);
}

oracle_read cli_input_next(cli_input *input, oracle_statement *statement)
{
    oracle_error error = {0};
    const oracle_read result = oracle_reader_next(input->reader, statement, &error);
    if (result == ORACLE_READ_ERROR) {
        complain(input, &error);
    } else if (result == ORACLE_READ_OK && statement->verb == ORACLE_BEGIN) {
        input->episode = *statement;
    }
    return result;
}

oracle_names *cli_input_names(const cli_input *input) { return input->names; }

oracle_scale cli_input_scale(const cli_input *input) { return input->scale; }

const oracle_statement *cli_input_episode(const cli_input *input) { return &input->episode; }

char *cli_input_time(const cli_input *input, oracle_time ticks)
{
    return oracle_ticks_text(ticks, input->scale);
}

char *cli_input_exact_time(const cli_input *input, mpq_srcptr ticks)
{
    return oracle_exact_ticks_text(ticks, input->scale);
}

char *cli_input_duration(const cli_input *input, mpq_srcptr ticks)
{
    return oracle_exact_ticks_text(ticks, input->scale);
}

cli_dialect cli_input_dialect(const cli_input *input)
{
    return (cli_dialect){.separator = ',',
                         .byte_order_mark = text_basis(input->text) >= DECODER_MARKED};
}

#include "cli/input/input.h"

#include "cli/input/file.h"
#include "cli/input/notation/zone.h"

#include <stdlib.h>
#include <sys/stat.h>

struct cli_input {
    const char *name;
    input_options options;
    byte_source *source;
    input_file file;
    bool guess_told;
};

static void complain(const cli_input *input, const oracle_error *error)
{
    if (error->line == 0) {
        cli_complain("%s: %s", input->name, error->cause);
    } else {
        cli_complain("%s:%" G_GUINT64_FORMAT ": %s", input->name, error->line, error->cause);
    }
}

static void tell_guessed_encoding(cli_input *input)
{
    if (!input->guess_told && text_basis(input->file.text) == DECODER_GUESSED) {
        input->guess_told = true;
        cli_complain("%s: note: not UTF-8, so read as Windows-1252. If names look wrong, give "
                     "--encoding",
                     input->name);
    }
}

static void tell_numbered_tasks(const cli_input *input)
{
    if (input->file.table != NULL && !header_has(&input->file.header, COLUMN_ID) &&
        !input->options.columns.given) {
        cli_complain("%s: note: no id column, so tasks are numbered from 1. To choose one, give "
                     "--columns id=TITLE",
                     input->name);
    }
}

static const table_reading *reading_of(const cli_input *input)
{
    return input->file.table != NULL ? table_reading_of(input->file.table) : NULL;
}

const char *cli_input_note(const cli_input *input, size_t index)
{
    const table_reading *reading = reading_of(input);
    if (reading == NULL || index > reading->notes->len) {
        return NULL;
    }
    return index == 0 ? reading->columns : reading->notes->pdata[index - 1];
}

static void tell_reading(const cli_input *input)
{
    const table_reading *reading = reading_of(input);
    for (size_t index = reading != NULL && reading->obvious; cli_input_note(input, index) != NULL;
         index++) {
        cli_complain("%s: note: %s", input->name, cli_input_note(input, index));
    }
}

static file_hint hint_for(const char *path, cli_stdin_mode mode)
{
    if (mode == CLI_STDIN_LIVE && g_str_equal(path, "-")) {
        return FILE_LIVE;
    }
    char *lower = g_ascii_strdown(path, -1);
    const bool table = g_str_has_suffix(lower, ".csv") || g_str_has_suffix(lower, ".tsv");
    g_free(lower);
    return table ? FILE_NAMED_TABLE : FILE_ANY;
}

/* Complains if an option that names a file to write names the input. */
static bool is_safe_from_outputs(const char *path, const cli_arguments *arguments)
{
    static const char *const outputs[] = {"csv", "html", "export-lp"};
    struct stat read, written;
    const bool regular = stat(path, &read) == 0 && S_ISREG(read.st_mode);
    for (size_t index = 0; regular && index < G_N_ELEMENTS(outputs); index++) {
        if (stat(cli_text(arguments, outputs[index], ""), &written) == 0 &&
            written.st_dev == read.st_dev && written.st_ino == read.st_ino) {
            cli_complain("--%s would overwrite the input, %s. Name another file", outputs[index],
                         path);
            return false;
        }
    }
    return true;
}

cli_input *cli_input_open(const char *path, const cli_arguments *arguments, cli_stdin_mode mode)
{
    cli_input *input = g_new0(cli_input, 1);
    input->name = g_str_equal(path, "-") ? "standard input" : path;
    if (input_options_read(&input->options, arguments) && is_safe_from_outputs(path, arguments)) {
        oracle_error error = {0};
        input->source = source_open(path, &error);
        if (input->source != NULL &&
            input_file_open(&input->file, input->source, hint_for(path, mode), &input->options,
                            &error)) {
            tell_guessed_encoding(input);
            tell_reading(input);
            tell_numbered_tasks(input);
            return input;
        }
        complain(input, &error);
    }
    cli_input_close(input);
    return NULL;
}

void cli_input_close(cli_input *input)
{
    if (input != NULL) {
        input_file_clear(&input->file);
        g_clear_pointer(&input->source, source_close);
        input_options_clear(&input->options);
        g_free(input);
    }
}

oracle_read cli_input_next(cli_input *input, oracle_statement *statement)
{
    oracle_error error;
    error.line = 0;
    const oracle_read result = input_file_next(&input->file, statement, &error);
    tell_guessed_encoding(input);
    if (result == ORACLE_READ_ERROR) {
        complain(input, &error);
    }
    return result;
}

void cli_input_refused(cli_input *input)
{
    if (input->file.table != NULL) {
        table_drop_row(input->file.table);
    }
}

oracle_names *cli_input_names(const cli_input *input) { return input->file.names; }

oracle_scale cli_input_scale(const cli_input *input) { return input->file.scale; }

static char *text_of(const cli_input *input, mpq_srcptr ticks,
                     char *(*write)(const notation *, mpq_srcptr))
{
    if (notation_is_numeric(&input->file.times)) {
        return oracle_exact_ticks_text(ticks, input->file.scale);
    }
    mpq_t seconds;
    mpq_init(seconds);
    mpq_set_si(seconds, input->file.scale.ticks_per_unit, 1);
    mpq_div(seconds, ticks, seconds);
    char *text = write(&input->file.times, seconds);
    mpq_clear(seconds);
    return text;
}

char *cli_input_time(const cli_input *input, oracle_time ticks)
{
    if (notation_is_numeric(&input->file.times)) {
        return oracle_ticks_text(ticks, input->file.scale);
    }
    mpq_t exact;
    mpq_init(exact);
    mpq_set_si(exact, ticks, 1);
    char *text = cli_input_exact_time(input, exact);
    mpq_clear(exact);
    return text;
}

char *cli_input_exact_time(const cli_input *input, mpq_srcptr ticks)
{
    return text_of(input, ticks, notation_time_text);
}

char *cli_input_duration(const cli_input *input, mpq_srcptr ticks)
{
    return text_of(input, ticks, notation_length_text);
}

const char *cli_input_processor_label(const cli_input *input, uint32_t processor)
{
    const table_reading *reading = reading_of(input);
    return reading != NULL ? processors_label(&reading->processors, processor) : NULL;
}

const char *cli_input_processor_name(const cli_input *input, uint32_t processor)
{
    const char *label = cli_input_processor_label(input, processor);
    return label != NULL && reading_of(input)->processors.named ? label : NULL;
}

uint32_t cli_input_processor_number(const cli_input *input, uint32_t processor)
{
    const char *label = cli_input_processor_label(input, processor);
    return label == NULL || reading_of(input)->processors.named
               ? processor
               : (uint32_t)strtoul(label, NULL, 10);
}

char *cli_input_processor(const cli_input *input, uint32_t processor)
{
    const char *label = cli_input_processor_label(input, processor);
    return label != NULL ? g_strdup(label) : g_strdup_printf("%u", processor);
}

static char *word_time(const void *input, oracle_time ticks)
{
    return cli_input_time(input, ticks);
}

static char *word_processor(const void *input, uint32_t processor)
{
    return cli_input_processor(input, processor);
}

void cli_input_word_referee(const cli_input *input, oracle_referee *referee)
{
    oracle_referee_word_times(referee, word_time, input);
    oracle_referee_word_processors(referee, word_processor);
}

cli_dialect cli_input_dialect(const cli_input *input)
{
    const input_file *file = &input->file;
    cli_dialect dialect = {.separator = ',',
                           .byte_order_mark = text_basis(file->text) >= DECODER_MARKED};
    if (file->table != NULL && file->header.layout.separator == ';') {
        dialect.separator = ';';
        dialect.decimal_comma = numeral_decimal_mark(&file->times.evidence.numbers) == ',';
    }
    return dialect;
}

const char *cli_input_zone(const cli_input *input, int32_t *origin)
{
    const notation *times = &input->file.times;
    *origin = times->origin;
    return times->style.kind == TIME_DATE && times->zone != NULL && !zone_is_fixed(times->zone)
               ? g_time_zone_get_identifier(times->zone)
               : NULL;
}

cli_axis cli_input_axis(const cli_input *input, int32_t *zone_offset)
{
    const notation *times = &input->file.times;
    *zone_offset = reading_of(input) != NULL ? reading_of(input)->first_offset : 0;
    if (notation_is_numeric(times)) {
        return CLI_AXIS_NUMBERS;
    }
    return times->style.kind == TIME_DATE ? CLI_AXIS_DATES : CLI_AXIS_CLOCK;
}

#include "cli/report/playback.h"

#include "cli/output.h"

#include <inttypes.h>

static json_t *decimal_string(int64_t value) { return json_sprintf("%" PRId64, value); }

/* How the table was read, what it calls its processors, and its time zone. */
static void describe_input(report_playback *playback, const cli_input *input)
{
    for (size_t index = 0; cli_input_note(input, index) != NULL; index++) {
        playback_note(playback, "%s: %s.", index == 0 ? "Columns" : "Note",
                      cli_input_note(input, index));
    }
    json_t *labels = json_array();
    for (uint32_t processor = 0; cli_input_processor_label(input, processor) != NULL; processor++) {
        json_array_append_new(labels, playback_text(cli_input_processor_label(input, processor)));
    }
    json_object_set_new(playback->summary, "labels", labels);
    int32_t origin = 0;
    const char *zone = cli_input_zone(input, &origin);
    if (zone != NULL) {
        json_object_set_new(json_object_get(playback->summary, "axis"), "zone",
                            json_pack("{ss si}", "name", zone, "origin", origin));
    }
}

void playback_init(report_playback *playback, const char *label, const oracle_names *names,
                   oracle_scale scale, const cli_input *input)
{
    static const char *const axis_names[] = {
        [CLI_AXIS_NUMBERS] = "numbers", [CLI_AXIS_CLOCK] = "clock", [CLI_AXIS_DATES] = "dates"};
    int32_t offset = 0;
    const cli_axis axis = input != NULL ? cli_input_axis(input, &offset) : CLI_AXIS_NUMBERS;
    *playback = (report_playback){
        .steps = g_string_new(""), .names = names, .input = input, .scale = scale};
    playback->summary = json_pack("{so s[] s{ss so si}}", "label", playback_text(label), "notes",
                                  "axis", "kind", axis_names[axis], "ticksPerUnit",
                                  decimal_string(scale.ticks_per_unit), "offset", offset);
    if (input != NULL) {
        describe_input(playback, input);
    }
}

void playback_clear(report_playback *playback)
{
    if (playback->recorder != NULL) {
        playback->free_recorder(playback->recorder);
    }
    json_decref(playback->summary);
    g_string_free(playback->steps, true);
}

static int append_bytes(const char *bytes, size_t count, void *text)
{
    g_string_append_len(text, bytes, (gssize)count);
    return 0;
}

void playback_add(report_playback *playback, json_t *step)
{
    json_dump_callback(step, append_bytes, playback->steps, JSON_COMPACT);
    g_string_append_c(playback->steps, '\n');
    json_decref(step);
}

void playback_note(report_playback *playback, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *note = g_strdup_vprintf(format, values);
    va_end(values);
    json_array_append_new(json_object_get(playback->summary, "notes"), cli_json_take(note));
}

json_t *playback_text(const char *text)
{
    return text == NULL ? json_null() : cli_json_take(g_strdup(text));
}

json_t *playback_id(oracle_id id) { return json_sprintf("%" PRIu64, id); }

char *playback_time_words(const void *context, mpq_srcptr ticks)
{
    const report_playback *playback = context;
    return playback->input != NULL ? cli_input_exact_time(playback->input, ticks)
                                   : oracle_exact_ticks_text(ticks, playback->scale);
}

char *playback_duration_words(const void *context, mpq_srcptr ticks)
{
    const report_playback *playback = context;
    return playback->input != NULL ? cli_input_duration(playback->input, ticks)
                                   : oracle_exact_ticks_text(ticks, playback->scale);
}

/* The ticks alone if the user writes them so, and otherwise a pair. Frees `words`. */
static json_t *worded(mpq_srcptr ticks, char *words)
{
    json_t *plain = cli_json_take(mpq_get_str(NULL, 10, ticks)), *written = cli_json_take(words);
    if (json_equal(plain, written)) {
        json_decref(written);
        return plain;
    }
    return json_pack("[oo]", plain, written);
}

json_t *playback_exact_time(const report_playback *playback, mpq_srcptr ticks)
{
    return worded(ticks, playback_time_words(playback, ticks));
}

static json_t *whole_ticks(const report_playback *playback, oracle_time ticks,
                           char *(*word)(const void *, mpq_srcptr))
{
    mpq_t exact;
    mpq_init(exact);
    mpq_set_si(exact, ticks, 1);
    json_t *time = worded(exact, word(playback, exact));
    mpq_clear(exact);
    return time;
}

json_t *playback_time(const report_playback *playback, oracle_time ticks)
{
    return whole_ticks(playback, ticks, playback_time_words);
}

json_t *playback_duration(const report_playback *playback, oracle_time ticks)
{
    return whole_ticks(playback, ticks, playback_duration_words);
}

json_t *playback_task(const report_playback *playback, oracle_id id, const oracle_task *task)
{
    return json_pack("{so so so so so}", "id", playback_id(id), "name",
                     playback_text(ORACLE_NAME(playback->names, id)), "start",
                     playback_time(playback, task->start), "end",
                     playback_time(playback, task->end), "length",
                     playback_duration(playback, task->length));
}

json_t *playback_place(const report_playback *playback, oracle_place place)
{
    return json_pack("{so sI}", "slot", playback_time(playback, place.slot), "processor",
                     (json_int_t)place.processor);
}

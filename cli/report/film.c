#include "cli/report/film.h"

#include "cli/output.h"

#include <inttypes.h>

static json_t *decimal_string(int64_t value) { return json_sprintf("%" PRId64, value); }

void film_init(report_film *film, const char *label, const oracle_names *names, oracle_scale scale,
               const cli_input *input)
{
    static const char *const axis_names[] = {
        [CLI_AXIS_NUMBERS] = "numbers", [CLI_AXIS_CLOCK] = "clock", [CLI_AXIS_DATES] = "dates"};
    int32_t offset = 0;
    const cli_axis axis = input != NULL ? cli_input_axis(input, &offset) : CLI_AXIS_NUMBERS;
    *film =
        (report_film){.steps = g_string_new(""), .names = names, .input = input, .scale = scale};
    film->summary = json_pack("{so s[] s{ss so si}}", "label", film_text(label), "notes", "axis",
                              "kind", axis_names[axis], "ticksPerUnit",
                              decimal_string(scale.ticks_per_unit), "offset", offset);
}

void film_clear(report_film *film)
{
    if (film->recorder != NULL) {
        film->free_recorder(film->recorder);
    }
    json_decref(film->summary);
    g_string_free(film->steps, true);
}

static int append_bytes(const char *bytes, size_t count, void *text)
{
    g_string_append_len(text, bytes, (gssize)count);
    return 0;
}

void film_add(report_film *film, json_t *step)
{
    json_dump_callback(step, append_bytes, film->steps, JSON_COMPACT);
    g_string_append_c(film->steps, '\n');
    json_decref(step);
}

void film_note(report_film *film, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *note = g_strdup_vprintf(format, values);
    va_end(values);
    json_array_append_new(json_object_get(film->summary, "notes"), cli_json_take(note));
}

json_t *film_text(const char *text)
{
    return text == NULL ? json_null() : cli_json_take(g_strdup(text));
}

json_t *film_id(oracle_id id) { return json_sprintf("%" PRIu64, id); }

char *film_time_words(const void *context, mpq_srcptr ticks)
{
    const report_film *film = context;
    return film->input != NULL ? cli_input_exact_time(film->input, ticks)
                               : oracle_exact_ticks_text(ticks, film->scale);
}

char *film_duration_words(const void *context, mpq_srcptr ticks)
{
    const report_film *film = context;
    return film->input != NULL ? cli_input_duration(film->input, ticks)
                               : oracle_exact_ticks_text(ticks, film->scale);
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

json_t *film_exact_time(const report_film *film, mpq_srcptr ticks)
{
    return worded(ticks, film_time_words(film, ticks));
}

static json_t *whole_ticks(const report_film *film, oracle_time ticks,
                           char *(*word)(const void *, mpq_srcptr))
{
    mpq_t exact;
    mpq_init(exact);
    mpq_set_si(exact, ticks, 1);
    json_t *time = worded(exact, word(film, exact));
    mpq_clear(exact);
    return time;
}

json_t *film_time(const report_film *film, oracle_time ticks)
{
    return whole_ticks(film, ticks, film_time_words);
}

json_t *film_task(const report_film *film, oracle_id id, const oracle_task *task)
{
    return json_pack("{so so so so so}", "id", film_id(id), "name",
                     film_text(ORACLE_NAME(film->names, id)), "start", film_time(film, task->start),
                     "end", film_time(film, task->end), "length",
                     whole_ticks(film, task->length, film_duration_words));
}

json_t *film_place(const report_film *film, oracle_place place)
{
    return json_pack("{so sI}", "slot", film_time(film, place.slot), "processor",
                     (json_int_t)place.processor);
}

/* One recording as the page reads it: a summary, and a line of JSON a step. See page/types.d.ts. */
#ifndef CLI_REPORT_FILM_H
#define CLI_REPORT_FILM_H

#include "cli/report.h"

#include <jansson.h>

/* The last three fields word the steps, and are borrowed only while steps are added. */
typedef struct report_film {
    json_t *summary;
    GString *steps;
    size_t most_bytes; /* its share of the page */
    void *recorder;    /* owned; may be null */
    GDestroyNotify free_recorder;
    const oracle_names *names;
    const cli_input *input; /* may be null */
    oracle_scale scale;
} report_film;

void film_init(report_film *film, const char *label, const oracle_names *names, oracle_scale scale,
               const cli_input *input);
void film_clear(report_film *film);

/* Releases `step`. */
void film_add(report_film *film, json_t *step);

/* Says on the page what it leaves out. */
void film_note(report_film *film, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Null gives JSON's null, and invalid UTF-8 is mended. */
json_t *film_text(const char *text);

/* Ids and ticks travel as strings, since JavaScript's numbers hold only 53 bits. */
json_t *film_id(oracle_id id);
json_t *film_time(const report_film *film, oracle_time ticks);
json_t *film_exact_time(const report_film *film, mpq_srcptr ticks);
json_t *film_task(const report_film *film, oracle_id id, const oracle_task *task);
json_t *film_place(const report_film *film, oracle_place place);

/* In the user's notation, for g_free. `context` is a film. */
char *film_time_words(const void *context, mpq_srcptr ticks);
char *film_duration_words(const void *context, mpq_srcptr ticks);

/* Starts a film, which `report` owns, under its latest claim. */
report_film *report_add_film(cli_report *report, const char *label, const oracle_names *names,
                             oracle_scale scale, const cli_input *input);

#endif

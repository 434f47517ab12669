/* One recording as the page reads it: a summary, and a line of JSON a step. See page/types.d.ts. */
#ifndef CLI_REPORT_PLAYBACK_H
#define CLI_REPORT_PLAYBACK_H

#include "cli/report/report.h"

#include <jansson.h>

/* The last three fields word the steps, and are borrowed only while steps are added. */
typedef struct report_playback {
    json_t *summary;
    GString *steps;
    size_t most_bytes; /* its share of the page */
    void *recorder;    /* owned; may be null */
    GDestroyNotify free_recorder;
    const oracle_names *names;
    const cli_input *input; /* may be null */
    oracle_scale scale;
} report_playback;

void playback_init(report_playback *playback, const char *label, const oracle_names *names,
                   oracle_scale scale, const cli_input *input);
void playback_clear(report_playback *playback);

/* Releases `step`. */
void playback_add(report_playback *playback, json_t *step);

/* Says on the page what it leaves out. */
void playback_note(report_playback *playback, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Null gives JSON's null, and invalid UTF-8 is mended. */
json_t *playback_text(const char *text);

/* Ids and ticks travel as strings, since JavaScript's numbers hold only 53 bits. */
json_t *playback_id(oracle_id id);
json_t *playback_time(const report_playback *playback, oracle_time ticks);
json_t *playback_duration(const report_playback *playback, oracle_time ticks);
json_t *playback_exact_time(const report_playback *playback, mpq_srcptr ticks);
json_t *playback_task(const report_playback *playback, oracle_id id, const oracle_task *task);
json_t *playback_place(const report_playback *playback, oracle_place place);

/* In the user's notation, for g_free. `context` is a playback. */
char *playback_time_words(const void *context, mpq_srcptr ticks);
char *playback_duration_words(const void *context, mpq_srcptr ticks);

/* Starts a playback, which `report` owns, under its latest claim. */
report_playback *report_add_playback(cli_report *report, const char *label,
                                     const oracle_names *names, oracle_scale scale,
                                     const cli_input *input);

#endif

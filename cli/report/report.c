/* Gathers a report's parts, and joins them with the page's files. */
#include "cli/report/report.h"

#include "cli/output.h"
#include "cli/report/assets.h"
#include "cli/report/playback.h"
#include "cli/save.h"

#include <stdlib.h>
#include <string.h>

enum {
    PLAYBACK_BYTES = 4 << 20,
    LEAST_PLAYBACK_BYTES = 1 << 19,
    FULL_FILMS = 6,
    SHA256_BYTES = 32
};

struct cli_report {
    json_t *outline;
    GPtrArray *playbacks;
};

static void free_playback(void *playback)
{
    playback_clear(playback);
    g_free(playback);
}

cli_report *cli_report_new(const char *command, const char *topic)
{
    cli_report *report = g_new(cli_report, 1);
    report->outline = json_pack("{so so ss s[] s[]}", "command", playback_text(command), "topic",
                                playback_text(topic), "version", RESLOT_VERSION, "facts", "claims");
    report->playbacks = g_ptr_array_new_with_free_func(free_playback);
    return report;
}

void cli_report_free(cli_report *report)
{
    if (report != NULL) {
        json_decref(report->outline);
        g_ptr_array_unref(report->playbacks);
        g_free(report);
    }
}

void cli_report_fact(cli_report *report, const char *label, const char *format, ...)
{
    if (report != NULL) {
        va_list values;
        va_start(values, format);
        char *value = g_strdup_vprintf(format, values);
        va_end(values);
        json_array_append_new(json_object_get(report->outline, "facts"),
                              json_pack("[oo]", playback_text(label), cli_json_take(value)));
    }
}

void cli_report_add_claim(cli_report *report, const cli_report_claim *claim)
{
    if (report != NULL) {
        json_array_append_new(
            json_object_get(report->outline, "claims"),
            json_pack("{so so so so so so so}", "name", playback_text(claim->name), "statement",
                      playback_text(claim->statement), "verdict", playback_text(claim->verdict),
                      "scope", playback_text(claim->scope), "detail", playback_text(claim->detail),
                      "evidence", playback_text(claim->evidence), "expected",
                      playback_text(claim->expected)));
    }
}

report_playback *report_add_playback(cli_report *report, const char *label,
                                     const oracle_names *names, oracle_scale scale,
                                     const cli_input *input)
{
    report_playback *playback = g_new(report_playback, 1);
    playback_init(playback, label, names, scale, input);
    size_t large_playbacks = 0;
    for (guint index = 0; index < report->playbacks->len; index++) {
        const report_playback *earlier = report->playbacks->pdata[index];
        /* One that is still empty is being recorded alongside, and may yet fill its share. */
        large_playbacks += earlier->steps->len == 0 || earlier->steps->len > LEAST_PLAYBACK_BYTES;
    }
    playback->most_bytes = large_playbacks < FULL_FILMS ? PLAYBACK_BYTES : LEAST_PLAYBACK_BYTES;
    const json_int_t claims =
        (json_int_t)json_array_size(json_object_get(report->outline, "claims"));
    json_object_set_new(playback->summary, "claim", json_integer(claims - 1));
    g_ptr_array_add(report->playbacks, playback);
    return playback;
}

/* No name can end its script element or open a comment, since no '<' is left. */
static void append_escaped(GString *page, const char *json)
{
    for (; *json != '\0'; json++) {
        if (*json == '<') {
            g_string_append(page, "\\u003c");
        } else {
            g_string_append_c(page, *json);
        }
    }
}

static void append_data(GString *page, const char *kind, const json_t *head, const char *lines)
{
    char *first_line = json_dumps(head, JSON_COMPACT);
    g_string_append_printf(page, "<script type=\"application/x-ndjson\" class=\"%s\">", kind);
    append_escaped(page, first_line);
    g_string_append_c(page, '\n');
    append_escaped(page, lines);
    g_string_append(page, "</script>\n");
    free(first_line);
}

/* The page's security policy lets this one script run, by its hash, and nothing load. */
static char *script_hash(void)
{
    guint8 digest[SHA256_BYTES];
    gsize size = sizeof digest;
    GChecksum *checksum = g_checksum_new(G_CHECKSUM_SHA256);
    g_checksum_update(checksum, report_page_js, -1);
    g_checksum_get_digest(checksum, digest, &size);
    g_checksum_free(checksum);
    return g_base64_encode(digest, size);
}

bool cli_report_save(const cli_report *report, const char *path)
{
    if (report == NULL) {
        return true;
    }
    GString *data = g_string_new("");
    append_data(data, "outline", report->outline, "");
    for (guint index = 0; index < report->playbacks->len; index++) {
        const report_playback *playback = report->playbacks->pdata[index];
        append_data(data, "playback", playback->summary, playback->steps->str);
    }
    char *hash = script_hash();
    GString *page = g_string_new((const char *)report_page_html);
    g_string_replace(page, "{{hash}}", hash, 1);
    g_string_replace(page, "/*{{style}}*/", (const char *)report_page_css, 1);
    g_string_replace(page, "/*{{script}}*/", (const char *)report_page_js, 1);
    /* Last, so that no name is ever taken for a placeholder. */
    g_string_replace(page, "<!--{{data}}-->", data->str, 1);
    const bool saved = cli_save(path, page->str, page->len);
    g_string_free(page, true);
    g_string_free(data, true);
    g_free(hash);
    return saved;
}

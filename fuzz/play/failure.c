#include "fuzz/play/failure.h"

#include "fuzz/play/timeline.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_STEPS_LISTED = 40 };

static char *file_text(corpus_header *header, const play_outcome *outcome,
                       const oracle_trace *trace)
{
    g_strlcpy(header->guards, outcome->verdict.detail, sizeof header->guards);
    header->expect = outcome->verdict.ruling == ORACLE_BROKEN ? CORPUS_BROKEN : CORPUS_KEPT;
    header->property = outcome->verdict.property;
    header->step = outcome->step;
    if (header->guards[0] == '\0') {
        g_strlcpy(header->guards, "a failure that did not recur", sizeof header->guards);
    }
    return corpus_trace_text(header, trace);
}

static char *file_path(const char *folder, const corpus_header *header, const char *text)
{
    char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    char *name = g_strdup_printf(
        "%s%s-%s-%.8s.trace", header->outside ? "like-" : "", header->allocator->name,
        header->expect == CORPUS_BROKEN ? oracle_property_name(header->property) : "fault", digest);
    char *path = g_build_filename(folder, name, NULL);
    g_free(name);
    g_free(digest);
    return path;
}

char *failure_save(failure_file *file, const play_outcome *outcome, const oracle_trace *trace)
{
    char *text = file_text(&file->header, outcome, trace);
    char *path = file_path(file->folder, &file->header, text);
    char *complaint = NULL;
    GError *error = NULL;
    if (g_file_set_contents(path, text, -1, &error)) {
        if (file->path != NULL && strcmp(file->path, path) != 0) {
            remove(file->path);
        }
        g_free(file->path);
        file->path = g_steal_pointer(&path);
    } else {
        complaint = g_strdup_printf("cannot write %s: %s", path, error->message);
        g_error_free(error);
    }
    g_free(path);
    g_free(text);
    return complaint;
}

static void list_statement(GString *listing, oracle_writer *writer,
                           const oracle_statement *statement, uint64_t step)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream == NULL || !oracle_writer_put(writer, stream, statement) || fclose(stream) != 0) {
        g_error("out of memory");
    }
    char **lines = g_strsplit(g_strchomp(text), "\n", -1);
    for (char **line = lines; *line != NULL; line++) {
        if (!oracle_verb_has_reply(statement->verb)) {
            g_string_append_printf(listing, "      %s\n", *line);
        } else {
            g_string_append_printf(listing, "%4" PRIu64 "  %s\n", step, *line);
        }
    }
    g_strfreev(lines);
    free(text);
}

char *failure_listing(const oracle_trace *trace)
{
    GString *listing = g_string_new(NULL);
    oracle_writer writer = {.names = trace->names, .scale = trace->scale};
    const size_t first = trace->count - MIN(trace->count, MOST_STEPS_LISTED);
    uint64_t step = 0;
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        step += oracle_verb_has_reply(statement->verb);
        if (index == 0 || index >= first ||
            (step == 0 && oracle_verb_is_setting(statement->verb))) {
            list_statement(listing, &writer, statement, step);
        } else if (index + 1 == first) {
            g_string_append(listing, "      ...\n");
        }
        writer.length = statement->verb == ORACLE_BEGIN ? statement->task.length : writer.length;
    }
    return g_string_free(listing, FALSE);
}

char *failure_story(subject *tested, const oracle_trace *trace)
{
    char *listing = failure_listing(trace);
    char *timeline = timeline_text(tested, trace);
    char *story = g_strconcat(listing, timeline[0] != '\0' ? "\n" : "", timeline, NULL);
    g_free(timeline);
    g_free(listing);
    return story;
}

bool failure_is_extreme(const extent *reached, dimension which)
{
    const int64_t value = reached->of[which];
    const int64_t tasks = reached->of[DIMENSION_TASKS];
    /* Many tasks need as many operations, and a long row of them needs room. */
    const bool implied = which == DIMENSION_OPERATIONS ? value - tasks <= tasks / 8
                         : which == DIMENSION_LATEST || which == DIMENSION_WIDTH
                             ? value / 4 <= reached->of[DIMENSION_OPERATIONS]
                             : false;
    return dimension_exceeds(which, value, dimension_rows[which].ordinary) && !implied;
}

/* Says so if a value lies within a few of a power of two, which is then likely to be the cause. */
static void append_threshold(GString *text, int64_t value)
{
    enum { NEAR = 3, LEAST_POWER = 4 };
    const int64_t size = ABS(value);
    for (int power = LEAST_POWER; power < 63; power++) {
        const int64_t excess = size - (INT64_C(1) << power);
        if (ABS(excess) <= NEAR) {
            g_string_append_printf(text, " (%s2^%d", value < 0 ? "-" : "", power);
            if (excess != 0) {
                g_string_append_printf(text, " %c %" PRId64,
                                       (excess < 0) != (value < 0) ? '-' : '+', ABS(excess));
            }
            g_string_append_c(text, ')');
        }
    }
}

char *failure_extremes_text(const oracle_trace *trace)
{
    const extent reached = extent_of_trace(trace);
    GString *text = g_string_new(NULL);
    for (dimension which = 0; which < DIMENSIONS; which++) {
        if (failure_is_extreme(&reached, which)) {
            const int64_t value = reached.of[which];
            g_string_append(text, text->len > 0 ? ""
                                                : "Shrinking left these extreme values. If the "
                                                  "allocator is not meant for them, say so:\n");
            g_string_append_printf(text, "  %s: %" PRId64, dimension_rows[which].label, value);
            append_threshold(text, value);
            g_string_append_printf(text, "; exclude with --%s %" PRId64 "\n",
                                   dimension_rows[which].option, dimension_short_of(which, value));
        }
    }
    return g_string_free(text, FALSE);
}

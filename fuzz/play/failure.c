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
        if (statement->verb == ORACLE_BEGIN) {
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
        step += statement->verb != ORACLE_BEGIN;
        if (index == 0 || index >= first) {
            list_statement(listing, &writer, statement, step);
        } else if (index == 1) {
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

/* Writes corpus files, and reads their bodies. */
#include "fuzz/play/corpus/corpus.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

char *corpus_expectation_text(const corpus_header *header)
{
    if (header->expect == CORPUS_KEPT) {
        return g_strdup("kept");
    }
    if (header->expect == CORPUS_GAMMA) {
        return g_strconcat("gamma ", header->gamma, NULL);
    }
    const char *property = oracle_property_name(header->property);
    return header->step == 0
               ? g_strconcat("broken ", property, NULL)
               : g_strdup_printf("broken %s at step %" PRIu64, property, header->step);
}

char *corpus_header_text(const corpus_header *header)
{
    GString *text = g_string_new(CORPUS_FIRST_LINE);
    char *guards = g_utf8_make_valid(header->guards, -1);
    g_string_append_printf(text, "%s\n", g_strdelimit(guards, "\r\n", ' '));
    g_free(guards);
    if (header->allocator != NULL) {
        g_string_append_printf(text, "# %s: %s\n", header->outside ? "like" : "allocator",
                               header->allocator->name);
    }
    if (header->target[0] != '\0') {
        g_string_append_printf(text, "# target: %s\n", header->target);
    }
    if (header->sanitized) {
        g_string_append(text, "# under: sanitizers\n");
    }
    for (size_t key = 0; key < TERMS_JUDGED_KEYS; key++) {
        char *value = terms_text(&header->terms, key);
        if (value != NULL) {
            g_string_append_printf(text, "# %s: %s\n", terms_key(key), value);
        }
        g_free(value);
    }
    char *expectation = corpus_expectation_text(header);
    g_string_append_printf(text, "# expect: %s\n", expectation);
    g_free(expectation);
    return g_string_free(text, FALSE);
}

char *corpus_trace_text(const corpus_header *header, const oracle_trace *trace)
{
    char *body = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&body, &size);
    if (stream == NULL || !oracle_trace_write(stream, trace) || fclose(stream) != 0) {
        g_error("out of memory");
    }
    char *head = corpus_header_text(header);
    char *text = g_strconcat(head, body, NULL);
    g_free(head);
    free(body);
    return text;
}

bool corpus_trace_parse(const char *text, size_t size, oracle_trace *trace, oracle_error *error)
{
    FILE *stream = fmemopen((void *)text, size, "r");
    if (stream == NULL) {
        g_error("out of memory");
    }
    const bool readable = oracle_trace_read(stream, trace, error);
    fclose(stream);
    return readable;
}

GByteArray *corpus_bytes_parse(const char *text, size_t size, oracle_error *error)
{
    GByteArray *bytes = g_byte_array_new();
    bool in_comment = false;
    *error = (oracle_error){.line = 1};
    for (size_t offset = 0; offset < size; offset++) {
        const char here = text[offset];
        error->line += here == '\n';
        in_comment = here == '#' || (in_comment && here != '\n');
        if (in_comment || g_ascii_isspace(here)) {
            continue;
        }
        if (offset + 1 == size || !g_ascii_isxdigit(here) || !g_ascii_isxdigit(text[++offset])) {
            g_strlcpy(error->cause,
                      "expected bytes as pairs of hexadecimal digits, such as `0a ff`",
                      sizeof error->cause);
            g_byte_array_unref(bytes);
            return NULL;
        }
        const guint8 byte =
            (guint8)(g_ascii_xdigit_value(here) << 4 | g_ascii_xdigit_value(text[offset]));
        g_byte_array_append(bytes, &byte, 1);
    }
    return bytes;
}

GByteArray *corpus_trace_bytes(const corpus_header *header, const oracle_trace *trace)
{
    char *text = corpus_trace_text(header, trace);
    return g_byte_array_new_take((guint8 *)text, strlen(text));
}

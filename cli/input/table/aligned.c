#include "cli/input/table/aligned.h"

#include <string.h>

static bool is_space(char character) { return character == ' ' || character == '\t'; }

static bool is_line_end(char character) { return character == '\0' || character == '\n'; }

static const char *cell_end(const char *start, bool by_words)
{
    const char *quote = *start == '"' ? strchr(start + 1, '"') : NULL;
    if (quote != NULL && (is_space(quote[1]) || is_line_end(quote[1]))) {
        return quote + 1;
    }
    const char *end = start;
    while (!is_line_end(*end) && *end != '\t' &&
           !(*end == ' ' && (by_words || is_space(end[1]) || is_line_end(end[1])))) {
        end++;
    }
    return end;
}

void aligned_split(const char *line, bool by_words, GArray *cells)
{
    g_array_set_size(cells, 0);
    size_t place = 0;
    for (const char *next = line; !is_line_end(*next);) {
        if (is_space(*next)) {
            next++;
            place++;
            continue;
        }
        const char *end = cell_end(next, by_words);
        const size_t quoted = end - next >= 2 && *next == '"' && end[-1] == '"';
        line_span cell = {(size_t)(next - line) + quoted, (size_t)(end - line) - quoted, place, 0};
        for (; next < end; next = g_utf8_next_char(next)) {
            place += g_unichar_iswide(g_utf8_get_char(next)) ? 2 : 1;
        }
        cell.right = place;
        g_array_append_val(cells, cell);
    }
}

/* Leaves cells empty where a row has none, if each of the others stands under one title alone. */
static bool place_under_titles(GArray *cells, const GArray *titles)
{
    GArray *placed = g_array_new(false, true, sizeof(line_span));
    guint title = 0;
    bool good = cells->len > 1;
    for (guint index = 0; good && index < cells->len; index++, title++) {
        const line_span cell = g_array_index(cells, line_span, index);
        while (title < titles->len && g_array_index(titles, line_span, title).right <= cell.left) {
            title++;
        }
        good = title < titles->len && g_array_index(titles, line_span, title).left < cell.right &&
               (title + 1 == titles->len ||
                g_array_index(titles, line_span, title + 1).left >= cell.right);
        g_array_set_size(placed, title);
        g_array_append_val(placed, cell);
    }
    if (good) {
        g_array_set_size(cells, 0);
        g_array_append_vals(cells, placed->data, placed->len);
    }
    g_array_unref(placed);
    return good;
}

bool aligned_fit(const char *line, const GArray *titles, bool by_words, GArray *cells)
{
    aligned_split(line, false, cells);
    const bool has_gaps = cells->len > 1;
    if ((!has_gaps && *line == '#') || (!by_words && cells->len == titles->len) ||
        place_under_titles(cells, titles)) {
        return true;
    }
    aligned_split(line, true, cells);
    if (cells->len == titles->len || place_under_titles(cells, titles) || !has_gaps) {
        return true;
    }
    aligned_split(line, false, cells);
    return cells->len == titles->len;
}

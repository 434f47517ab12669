#include "cli/input/table/title.h"

#include "cli/input/notation/zone.h"

#include <string.h>

char *title_fold(const char *text, size_t length)
{
    char *folded = g_utf8_casefold(text, (gssize)length);
    char *composed = g_utf8_normalize(folded, -1, G_NORMALIZE_ALL_COMPOSE);
    GString *key = g_string_new(" ");
    for (const char *next = composed; *next != '\0'; next = g_utf8_next_char(next)) {
        if (g_unichar_isalnum(g_utf8_get_char(next))) {
            g_string_append_unichar(key, g_utf8_get_char(next));
        }
    }
    g_free(composed);
    g_free(folded);
    return g_string_free(g_string_append_c(key, ' '), false);
}

static date_order order_in(const char *remark)
{
    char *key = title_fold(remark, strlen(remark));
    date_order order = g_str_has_prefix(key, " yyyy") ? DATE_YEAR_FIRST : DATE_ORDER_UNKNOWN;
    if (g_str_has_prefix(key, " ddmmy") || g_str_has_prefix(key, " dmy")) {
        order = DATE_DAY_FIRST;
    } else if (g_str_has_prefix(key, " mmddy") || g_str_has_prefix(key, " mdy")) {
        order = DATE_MONTH_FIRST;
    }
    g_free(key);
    return order;
}

bool title_read_remark(title_hint *hint, const char *remark)
{
    remark += *remark == '(' || *remark == '[';
    scan_skip(&remark, "in ");
    char *text = g_strndup(remark, strcspn(remark, ")]"));
    const time_unit *unit = unit_named(text, strlen(text) - (g_str_has_suffix(text, ".") ? 1 : 0));
    const time_format format = format_named(text);
    const date_order order = order_in(text);
    const bool zone = zone_plausible(text);
    hint->unit = unit != NULL ? unit : hint->unit;
    hint->format = format.kind != FORMAT_UNSTATED ? format : hint->format;
    hint->order = order != DATE_ORDER_UNKNOWN ? order : hint->order;
    if (zone) {
        g_strlcpy(hint->zone, text, sizeof hint->zone);
    }
    const bool known =
        unit != NULL || format.kind != FORMAT_UNSTATED || order != DATE_ORDER_UNKNOWN || zone;
    if (!known && g_unichar_isalpha(g_utf8_get_char(text)) &&
        !title_has_word(
            text,
            " actual approx est estimate estimated expected local optional planned required ")) {
        g_utf8_strncpy(hint->other, text, sizeof hint->other / 4 - 1);
    }
    g_free(text);
    return known;
}

char *title_key(const char *title, title_hint *hint)
{
    *hint = (title_hint){0};
    const size_t length = strlen(title), bracket = strcspn(title, "([");
    if (bracket < length) {
        title_read_remark(hint, title + bracket);
        return title_fold(title, bracket);
    }
    size_t last_word = length;
    while (last_word > 0 && strchr(" _-", title[last_word - 1]) == NULL) {
        last_word--;
    }
    /* Without brackets, only a unit or a clock's form is a remark: length_min, duration mm:ss. */
    const char *word = title + last_word;
    /* These remark too, but stay in the key, so that start_utc is no rival of start. */
    if (last_word > 0 && scan_is_one_of(word, " utc gmt weeks months years ")) {
        title_read_remark(hint, word);
    }
    const bool remarked = last_word > 0 && !scan_is_one_of(word, " number serial ") &&
                          (unit_named(word, length - last_word) != NULL ||
                           format_named(word).kind != FORMAT_UNSTATED) &&
                          title_read_remark(hint, word);
    return title_fold(title, remarked ? last_word : length);
}

bool title_has_word(const char *title, const char *words)
{
    bool found = false;
    while (!found && *title != '\0') {
        size_t length = 0;
        while (g_ascii_isalpha(title[length]) && !(length > 0 && g_ascii_isupper(title[length]) &&
                                                   g_ascii_islower(title[length - 1]))) {
            length++;
        }
        char *word = g_strndup(title, length);
        found = scan_is_one_of(word, words);
        g_free(word);
        title += MAX(length, 1);
    }
    return found;
}

title_aspect title_cut_aspect(char *key)
{
    static const struct {
        const char *word;
        title_aspect aspect;
    } words[] = {{"datetime ", ASPECT_TIME}, {"timezone ", ASPECT_ZONE}, {"zone ", ASPECT_ZONE},
                 {"tz ", ASPECT_ZONE},       {"date ", ASPECT_DATE},     {" date", ASPECT_DATE},
                 {"time ", ASPECT_TIME},     {" time", ASPECT_TIME}};
    for (size_t index = 0; index < G_N_ELEMENTS(words); index++) {
        char *found = strstr(key, words[index].word);
        if (found != NULL) {
            const char *rest = found + strlen(words[index].word);
            *found = ' ';
            memmove(found + 1, rest, strlen(rest) + 1);
            return words[index].aspect;
        }
    }
    return ASPECT_PLAIN;
}

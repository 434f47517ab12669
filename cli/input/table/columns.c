#include "cli/input/table/columns.h"

#include "cli/input/text.h"

#include <string.h>

/* Titles are compared in lower case, without spaces or punctuation. The second list yields. */
static const struct {
    const char *name, *titles, *weaker_titles;
} roles[COLUMN_ROLES] = {
    [COLUMN_ID] = {"id", " id ", " taskid jobid task job name taskname jobname "},
    [COLUMN_START] = {"start", " start release ",
                      " starttime windowstart releasetime releasedate earliest earlieststart "},
    [COLUMN_END] = {"end", " end deadline ",
                    " endtime windowend due duedate latest lateststart latestend latestfinish "},
    [COLUMN_LENGTH] = {"length", " length ", " duration "},
    [COLUMN_OP] = {"op", " op ", " operation action "},
    [COLUMN_SLOT] = {"slot", " slot ", ""},
    [COLUMN_PROCESSOR] = {"processor", " processor ", ""},
};

typedef enum match { MATCH_NONE, MATCH_WEAK, MATCH_USUAL, MATCH_EXACT } match;

const char *column_role_name(column_role role) { return roles[role].name; }

static bool choose(column_choice *choice, const char *role_name, const char *title,
                   oracle_error *error)
{
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        if (g_ascii_strcasecmp(role_name, roles[role].name) != 0) {
            continue;
        }
        if (choice->titles[role] != NULL) {
            return fault_set(error, "names the %s twice", roles[role].name);
        }
        choice->titles[role] = g_strdup(title);
        choice->numbered &=
            *title == '\0' || g_ascii_string_to_unsigned(title, 10, 1, ORACLE_LINE_MAX, NULL, NULL);
        return *title != '\0' || (role != COLUMN_START && role != COLUMN_END) ||
               fault_set(error, "cannot leave out the %s", roles[role].name);
    }
    return fault_set(error, "knows id, start, end, length, op, slot and processor, but not '%s'",
                     role_name);
}

bool column_choice_parse(column_choice *choice, const char *list, oracle_error *error)
{
    *choice = (column_choice){.given = true, .numbered = true};
    if (!g_utf8_validate(list, -1, NULL)) {
        return fault_set(error, "must be UTF-8");
    }
    char **items = g_strsplit(list, ",", -1);
    const size_t count = g_strv_length(items);
    const bool in_order = strchr(list, '=') == NULL && (count == 2 || count == 3);
    bool good = true;
    for (size_t index = 0; good && index < count; index++) {
        char *equals = strchr(items[index], '=');
        if (in_order) {
            good = choose(choice, roles[COLUMN_END + 1 - count + index].name,
                          text_trim(items[index]), error);
        } else if (equals == NULL) {
            good = fault_set(error, "takes a list such as id=flight,start=from,end=to");
        } else {
            *equals = '\0';
            good = choose(choice, text_trim(items[index]), text_trim(equals + 1), error);
        }
    }
    g_strfreev(items);
    choice->numbered &= choice->titles[COLUMN_START] != NULL && choice->titles[COLUMN_END] != NULL;
    return good;
}

void column_choice_clear(column_choice *choice)
{
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        g_clear_pointer(&choice->titles[role], g_free);
    }
}

/* The letters and digits of a title, folded, with a space at each end. */
static char *key_of(const char *title, size_t length)
{
    char *folded = g_utf8_casefold(title, (gssize)length);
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

/* The length of `title` less a remark, as in "start (UTC)", or a unit, as in "length_min". */
static size_t stem_length(const char *title, const time_unit **unit)
{
    const size_t length = strlen(title), bracket = strcspn(title, "([");
    if (bracket < length) {
        *unit = unit_named(title + bracket + 1, strcspn(title + bracket + 1, ")]"));
        return bracket;
    }
    size_t last_word = length;
    while (last_word > 0 && strchr(" _-", title[last_word - 1]) == NULL) {
        last_word--;
    }
    *unit = last_word > 0 ? unit_named(title + last_word, length - last_word) : NULL;
    return *unit != NULL ? last_word : length;
}

static match match_chosen(const char *title, const char *key, const char *chosen)
{
    if (*chosen == '\0' || g_str_equal(title, chosen)) {
        return *chosen == '\0' ? MATCH_NONE : MATCH_EXACT;
    }
    char *wanted = key_of(chosen, strlen(chosen)), *whole = key_of(title, strlen(title));
    match found = g_str_equal(wanted, key) ? MATCH_WEAK : MATCH_NONE;
    found = g_str_equal(wanted, whole) ? MATCH_USUAL : found;
    found = g_str_equal(wanted, "  ") ? MATCH_NONE : found;
    g_free(wanted);
    g_free(whole);
    return found;
}

static void match_title(column_map *map, match best[COLUMN_ROLES], const char *title, size_t index,
                        const column_choice *choice)
{
    const time_unit *unit = NULL;
    char *key = key_of(title, stem_length(title, &unit));
    match found[COLUMN_ROLES] = {MATCH_NONE};
    bool chosen = false;
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        if (choice->titles[role] != NULL) {
            found[role] = match_chosen(title, key, choice->titles[role]);
            chosen |= found[role] != MATCH_NONE;
        }
    }
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        const bool usual = !chosen && choice->titles[role] == NULL;
        if (usual && strstr(roles[role].titles, key) != NULL) {
            found[role] = MATCH_USUAL;
        } else if (usual && strstr(roles[role].weaker_titles, key) != NULL) {
            found[role] = MATCH_WEAK;
        }
        if (found[role] == best[role] && found[role] != MATCH_NONE) {
            map->rival[role] = index;
        } else if (found[role] > best[role]) {
            best[role] = found[role];
            map->index[role] = index;
            map->rival[role] = COLUMN_ABSENT;
            map->unit[role] = unit;
        }
    }
    if (map->index[COLUMN_END] == index && !chosen) {
        map->end_meaning = g_str_equal(key, " latest ") ? END_IN_DOUBT : END_OF_WINDOW;
        map->end_meaning =
            g_str_equal(key, " lateststart ") ? END_IS_LATEST_START : map->end_meaning;
    }
    g_free(key);
}

size_t columns_match(column_map *map, const GPtrArray *titles, const column_choice *choice)
{
    *map = (column_map){0};
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        const char *chosen = choice->titles[role];
        const bool numbered = choice->numbered && chosen != NULL && *chosen != '\0';
        map->index[role] = numbered ? g_ascii_strtoull(chosen, NULL, 10) - 1 : COLUMN_ABSENT;
        map->rival[role] = COLUMN_ABSENT;
    }
    match best[COLUMN_ROLES] = {MATCH_NONE};
    for (guint index = 0; index < titles->len; index++) {
        match_title(map, best, titles->pdata[index], index, choice);
    }
    /* Either word alone is too common a title to mean that the table is a schedule. */
    if (choice->titles[COLUMN_SLOT] == NULL && map->index[COLUMN_PROCESSOR] == COLUMN_ABSENT) {
        map->index[COLUMN_SLOT] = COLUMN_ABSENT;
    }
    if (map->index[COLUMN_SLOT] == COLUMN_ABSENT) {
        map->index[COLUMN_PROCESSOR] = COLUMN_ABSENT;
    }
    size_t found = 0;
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        found += map->index[role] != COLUMN_ABSENT;
    }
    return found;
}

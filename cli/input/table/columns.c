#include "cli/input/table/columns.h"

#include "cli/input/text.h"

#include <string.h>

/* Titles are compared in lower case, without spaces or punctuation. */
static const char *const known_titles[COLUMN_ROLES][MATCH_EXACT] = {
    [COLUMN_ID] = {[MATCH_USUAL] = " id ",
                   [MATCH_WEAK] = " taskid jobid ",
                   [MATCH_LOOSE] = " task job name taskname jobname ",
                   [MATCH_FAINT] = " subject "},
    [COLUMN_START] = {[MATCH_USUAL] = " start release ",
                      [MATCH_WEAK] =
                          " starttime windowstart releasetime releasedate earliest earlieststart ",
                      [MATCH_LOOSE] = " startdate startdatetime starts startsat startat ",
                      [MATCH_FAINT] =
                          " from fromdate fromtime datefrom timefrom begin begindate begintime "},
    [COLUMN_END] = {[MATCH_USUAL] = " end deadline ",
                    [MATCH_WEAK] =
                        " endtime windowend due duedate latest lateststart latestend latestfinish ",
                    [MATCH_LOOSE] = " enddate enddatetime ends endsat endat duetime ",
                    [MATCH_FAINT] =
                        " to todate totime dateto timeto until finish finishdate finishtime "},
    [COLUMN_LENGTH] = {[MATCH_USUAL] = " length ", [MATCH_WEAK] = " duration "},
    [COLUMN_OP] = {[MATCH_USUAL] = " op ", [MATCH_WEAK] = " operation action "},
    [COLUMN_SLOT] = {[MATCH_USUAL] = " slot "},
    [COLUMN_PROCESSOR] = {[MATCH_USUAL] = " processor ", [MATCH_WEAK] = " machine room resource "},
    [COLUMN_PINNED] = {[MATCH_USUAL] = " pinned "},
    [COLUMN_ALL_DAY] = {[MATCH_USUAL] = " allday alldayevent isallday "},
    [COLUMN_DATE] =
        {[MATCH_USUAL] = " date ", [MATCH_WEAK] = " day ", [MATCH_LOOSE] = " weekday dayofweek "},
    [COLUMN_ZONE] = {[MATCH_USUAL] = " timezone tz tzid utcoffset ", [MATCH_WEAK] = " zone "},
};

static title_match match_known(column_role role, const char *key)
{
    title_match match = MATCH_USUAL;
    while (match != MATCH_NONE &&
           (known_titles[role][match] == NULL || strstr(known_titles[role][match], key) == NULL)) {
        match--;
    }
    return match;
}

static title_match match_chosen(const char *title, const char *chosen)
{
    if (*chosen == '\0' || g_str_equal(title, chosen)) {
        return *chosen == '\0' ? MATCH_NONE : MATCH_EXACT;
    }
    char *wanted = title_fold(chosen, strlen(chosen)), *whole = title_fold(title, strlen(title));
    char *key = title_key(title, &(title_hint){0});
    title_match found = g_str_equal(wanted, key) ? MATCH_WEAK : MATCH_NONE;
    found = g_str_equal(wanted, whole) ? MATCH_USUAL : found;
    found = g_str_equal(wanted, "  ") ? MATCH_NONE : found;
    g_free(key);
    g_free(wanted);
    g_free(whole);
    return found;
}

static void offer(table_column *column, title_match match, size_t index)
{
    if (match > column->match) {
        *column = (table_column){.parts = {index}, .count = 1, .match = match};
    } else if (match == column->match && match != MATCH_NONE) {
        column->has_rival = true;
        column->rival = index;
    }
}

static bool is_position(const char *text, size_t index)
{
    return g_ascii_string_to_unsigned(text, 10, index + 1, index + 1, NULL, NULL);
}

static table_column find_one(const GPtrArray *titles, const char *chosen, bool numbered)
{
    table_column column = {0};
    if (numbered && *chosen != '\0') {
        offer(&column, MATCH_EXACT, g_ascii_strtoull(chosen, NULL, 10) - 1);
    }
    for (guint index = 0; index < titles->len; index++) {
        const char *title = titles->pdata[index];
        const bool by_position = *title == '\0' && is_position(chosen, index);
        offer(&column, by_position ? MATCH_WEAK : match_chosen(title, chosen), index);
    }
    return column;
}

/* A title may hold a '+' itself, as "start (UTC+1)" does. */
static table_column find_chosen(const GPtrArray *titles, const char *chosen, bool numbered)
{
    const table_column whole = find_one(titles, chosen, numbered);
    if (strchr(chosen, '+') == NULL || (whole.count > 0 && !numbered)) {
        return whole;
    }
    table_column joined = {.match = MATCH_EXACT};
    char **parts = g_strsplit(chosen, "+", COLUMN_MOST_PARTS);
    for (char **part = parts; *part != NULL; part++) {
        const table_column found = find_one(titles, text_trim(*part), numbered);
        if (found.count == 0 || found.has_rival) {
            joined = found;
            break;
        }
        joined.parts[joined.count++] = found.parts[0];
    }
    g_strfreev(parts);
    return joined;
}

bool columns_use(const column_map *map, column_role first, size_t index)
{
    for (column_role role = first; role < COLUMN_ROLES; role++) {
        for (size_t part = 0; part < map->of[role].count; part++) {
            if (map->of[role].parts[part] == index) {
                return true;
            }
        }
    }
    return false;
}

static bool is_ignored(const column_choice *choice, const char *title, size_t index)
{
    for (guint entry = 0; choice->ignored != NULL && entry < choice->ignored->len; entry++) {
        const char *ignored = choice->ignored->pdata[entry];
        if (match_chosen(title, ignored) != MATCH_NONE || is_position(ignored, index)) {
            return true;
        }
    }
    return false;
}

bool columns_dismissed(const column_choice *choice, const char *title, size_t index)
{
    char *key = title_key(title, &(title_hint){0});
    bool dismissed = is_ignored(choice, title, index);
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        dismissed |= column_choice_leaves_out(choice, role) && match_known(role, key) != MATCH_NONE;
    }
    g_free(key);
    return dismissed;
}

/* "Due date", "due time" and "due time zone" go together, whichever of them was found first. */
static void find_partners(column_map *map, char *const *keys, size_t count, column_role role,
                          const column_choice *choice)
{
    table_column *own = &map->of[role];
    const column_role date = role == COLUMN_START ? COLUMN_START_DATE : COLUMN_END_DATE;
    const column_role zone = role == COLUMN_START ? COLUMN_START_ZONE : COLUMN_END_ZONE;
    char *stem = g_strdup(keys[own->parts[0]]);
    const bool is_date = title_cut_aspect(stem) == ASPECT_DATE;
    table_column partners[ASPECT_ZONE + 1] = {0};
    for (size_t index = 0; index < count && !g_str_equal(stem, "  "); index++) {
        char *other = g_strdup(keys[index]);
        const title_aspect aspect = title_cut_aspect(other);
        if (g_str_equal(other, stem) && !columns_use(map, COLUMN_START, index)) {
            offer(&partners[MAX(aspect, ASPECT_TIME)], MATCH_USUAL, index);
        }
        g_free(other);
    }
    g_free(stem);
    const table_column *other_half = &partners[is_date ? ASPECT_TIME : ASPECT_DATE];
    if (other_half->count > 0 && choice->titles[date] == NULL &&
        !(is_date && choice->titles[role] != NULL)) {
        own->has_rival &= own->rival != other_half->parts[0];
        map->of[date] = *other_half;
        map->of[date].parts[0] = is_date ? own->parts[0] : other_half->parts[0];
        own->parts[0] = is_date ? other_half->parts[0] : own->parts[0];
    }
    if (choice->titles[zone] == NULL && !column_choice_leaves_out(choice, COLUMN_ZONE)) {
        map->of[zone] = partners[ASPECT_ZONE];
    }
}

static void read_meanings(column_map *map, char *const *keys, const column_choice *choice)
{
    const table_column *end = &map->of[COLUMN_END], *id = &map->of[COLUMN_ID];
    if (end->count > 0 && choice->titles[COLUMN_END] == NULL) {
        const char *key = keys[end->parts[0]];
        map->end_meaning = g_str_equal(key, " latest ") ? END_IN_DOUBT : END_OF_WINDOW;
        map->end_meaning =
            g_str_equal(key, " lateststart ") ? END_IS_LATEST_START : map->end_meaning;
    }
    map->ids_repeat = id->count == 1 && map->of[COLUMN_OP].count == 0 &&
                      strstr(" subject summary title event ", keys[id->parts[0]]) != NULL;
    map->lone_slot =
        choice->titles[COLUMN_SLOT] == NULL && map->of[COLUMN_PROCESSOR].match < MATCH_USUAL;
}

static void match_titles(column_map *map, const GPtrArray *titles, const column_choice *choice)
{
    const column_map chosen = *map;
    GPtrArray *owned = g_ptr_array_new_full(titles->len, g_free);
    for (guint index = 0; index < titles->len; index++) {
        char *key = is_ignored(choice, titles->pdata[index], index)
                        ? g_strdup(" - ")
                        : title_key(titles->pdata[index], &(title_hint){0});
        g_ptr_array_add(owned, key);
        for (column_role role = 0; role < COLUMN_ROLES; role++) {
            if (choice->titles[role] == NULL &&
                !columns_use(&chosen, role < COLUMN_DATE ? COLUMN_ID : COLUMN_START, index)) {
                offer(&map->of[role], match_known(role, key), index);
            }
        }
    }
    char *const *keys = (char *const *)owned->pdata;
    for (column_role role = COLUMN_START; role <= COLUMN_END; role++) {
        if (map->of[role].count == 1) {
            find_partners(map, keys, titles->len, role, choice);
        }
    }
    read_meanings(map, keys, choice);
    g_ptr_array_unref(owned);
}

size_t columns_match(column_map *map, const GPtrArray *titles, const column_choice *choice)
{
    *map = (column_map){0};
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        if (choice->titles[role] != NULL) {
            map->of[role] = find_chosen(titles, choice->titles[role], choice->numbered);
        }
    }
    if (!choice->numbered) {
        match_titles(map, titles, choice);
    }
    size_t found = 0;
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        table_column *column = &map->of[role];
        /* Rivals for a lesser role are both ignored, and asked about if they could matter. */
        if ((role == COLUMN_PROCESSOR && map->of[COLUMN_SLOT].count == 0) ||
            (role > COLUMN_PINNED && column->has_rival && choice->titles[role] == NULL)) {
            *column = (table_column){0};
        }
        if (column->count > 0 && !choice->numbered) {
            g_free(title_key(titles->pdata[column->parts[column->count - 1]], &column->hint));
        }
        found += column->count > 0;
    }
    return found;
}

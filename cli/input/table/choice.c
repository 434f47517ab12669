#include "cli/input/table/choice.h"

#include "cli/input/text.h"

#include <string.h>

const char *column_role_name(column_role role)
{
    static const char *const names[COLUMN_ROLES] = {
        "id",      "start", "end",        "length",   "op",   "slot",       "processor", "pinned",
        "all-day", "date",  "start-date", "end-date", "zone", "start-zone", "end-zone"};
    return names[role];
}

bool column_choice_leaves_out(const column_choice *choice, column_role role)
{
    return choice->titles[role] != NULL && *choice->titles[role] == '\0';
}

static bool ignore(column_choice *choice, const char *title)
{
    if (choice->ignored == NULL) {
        choice->ignored = g_ptr_array_new_with_free_func(g_free);
    }
    g_ptr_array_add(choice->ignored, g_strdup(title));
    return true;
}

/* `named` has a bit for each role that the current list has named. */
static bool choose(column_choice *choice, const char *role_name, const char *title, uint32_t *named,
                   oracle_error *error)
{
    column_role role = 0;
    while (role < COLUMN_ROLES && g_ascii_strcasecmp(role_name, column_role_name(role)) != 0) {
        role++;
    }
    if (role == COLUMN_ROLES) {
        return g_ascii_strcasecmp(role_name, "ignore") == 0
                   ? ignore(choice, title)
                   : fault_set(
                         error,
                         "knows id, start, end, length, op, slot, processor, pinned, all-day, "
                         "date, start-date, end-date, zone, start-zone, end-zone and ignore, "
                         "but not '%s'",
                         role_name);
    }
    if ((*named >> role & 1) != 0) {
        return fault_set(error, "names the %s twice", column_role_name(role));
    }
    *named |= 1U << role;
    g_free(choice->titles[role]);
    choice->titles[role] = g_strdup(title);
    char **parts = g_strsplit(title, "+", -1);
    const size_t count = g_strv_length(parts);
    for (size_t part = 0; part < count; part++) {
        choice->numbered &=
            g_ascii_string_to_unsigned(text_trim(parts[part]), 10, 1, ORACLE_LINE_MAX, NULL, NULL);
    }
    g_strfreev(parts);
    if (count > COLUMN_MOST_PARTS) {
        return fault_set(error, "joins at most %d columns", COLUMN_MOST_PARTS);
    }
    return count > 0 || (role != COLUMN_START && role != COLUMN_END) ||
           fault_set(error, "cannot leave out the %s", column_role_name(role));
}

/* Two or three titles in order may come first. */
static bool parse_list(column_choice *choice, const char *list, oracle_error *error)
{
    char **items = g_strsplit(list, ",", -1);
    size_t in_order = 0;
    while (items[in_order] != NULL && strchr(items[in_order], '=') == NULL) {
        in_order++;
    }
    uint32_t named = 0;
    bool good = true;
    for (size_t index = 0; good && items[index] != NULL; index++) {
        char *equals = strchr(items[index], '=');
        if (index < in_order && (in_order == 2 || in_order == 3)) {
            good =
                choose(choice, column_role_name((column_role)(COLUMN_END + 1 - in_order + index)),
                       text_trim(items[index]), &named, error);
        } else if (equals == NULL) {
            good = fault_set(error, "takes a list such as id=flight,start=from,end=to");
        } else {
            *equals = '\0';
            good = choose(choice, text_trim(items[index]), text_trim(equals + 1), &named, error);
        }
    }
    g_strfreev(items);
    return good;
}

bool column_choice_parse(column_choice *choice, const char *lists, oracle_error *error)
{
    *choice = (column_choice){.given = true, .numbered = true};
    if (!g_utf8_validate(lists, -1, NULL)) {
        return fault_set(error, "must be UTF-8");
    }
    char **lines = g_strsplit(lists, "\n", -1);
    bool good = true;
    for (char **line = lines; good && *line != NULL; line++) {
        good = parse_list(choice, *line, error);
    }
    g_strfreev(lines);
    choice->numbered &= choice->titles[COLUMN_START] != NULL && choice->titles[COLUMN_END] != NULL;
    return good;
}

void column_choice_clear(column_choice *choice)
{
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        g_clear_pointer(&choice->titles[role], g_free);
    }
    g_clear_pointer(&choice->ignored, g_ptr_array_unref);
}

#include "cli/input/notation/zone.h"

#include "cli/input/notation/scan.h"

#include <stdlib.h>
#include <string.h>

bool zone_parse_offset(const char *text, int32_t *offset)
{
    *offset = 0;
    if (scan_skip(&text, "Z")) {
        return *text == '\0';
    }
    if ((scan_skip(&text, "UTC") || scan_skip(&text, "GMT")) && *text == '\0') {
        return true;
    }
    const bool west = scan_skip(&text, "-");
    uint32_t hours = 0, minutes = 0;
    if (!(west || scan_skip(&text, "+")) || scan_digits(&text, 2, &hours) == 0 ||
        ((scan_skip(&text, ":") || *text != '\0') && scan_digits(&text, 2, &minutes) != 2)) {
        return false;
    }
    *offset = (int32_t)(hours * SECONDS_PER_HOUR + minutes * SECONDS_PER_MINUTE) * (west ? -1 : 1);
    return *text == '\0' && hours < HOURS_PER_DAY && minutes < SECONDS_PER_MINUTE;
}

void zone_write_offset(char text[ZONE_OFFSET_SIZE], int32_t offset)
{
    g_snprintf(text, ZONE_OFFSET_SIZE, "%c%02d:%02d", offset < 0 ? '-' : '+',
               abs(offset) / SECONDS_PER_HOUR, abs(offset) % SECONDS_PER_HOUR / SECONDS_PER_MINUTE);
}

bool zone_is_abbreviation(const char *text)
{
    return scan_is_one_of(text, " EST EDT CST CDT MST MDT PST PDT ET CT MT PT AKST AKDT HST AST ADT"
                                " BST IST WET WEST CET CEST MET MEZ MESZ EET EEST MSK SAST JST KST"
                                " HKT SGT AEST AEDT ACST AWST NZST NZDT BRT ") &&
           g_ascii_isupper(text[1]);
}

bool zone_plausible(const char *text)
{
    static const char *const regions[] = {"Africa/",   "America/",   "Antarctica/", "Asia/",
                                          "Atlantic/", "Australia/", "Canada/",     "Etc/",
                                          "Europe/",   "Indian/",    "Pacific/",    "US/"};
    for (size_t index = 0; index < G_N_ELEMENTS(regions); index++) {
        if (scan_skip(&text, regions[index])) {
            return g_ascii_isalpha(*text);
        }
    }
    int32_t offset = 0;
    /* Z and +1 could be anything. Windows names its zones in the last ways. */
    return (zone_parse_offset(text, &offset) &&
            (g_ascii_isalpha(*text) ? text[1] != '\0' : strchr(text, ':') || text[1] == '0')) ||
           zone_is_abbreviation(text) || g_str_has_prefix(text, "(UTC") ||
           g_str_has_suffix(text, " Standard Time") || g_str_has_suffix(text, " Daylight Time") ||
           strstr(text, " Time (US") != NULL;
}

/* GLib would also take a path, or a rule such as EST5, in which the sign is the other way round. */
static bool could_be_in_database(const char *name)
{
    const char *allowed = strchr(name, '/') != NULL ? G_CSET_a_2_z G_CSET_A_2_Z DIGITS "/_+-"
                                                    : G_CSET_a_2_z G_CSET_A_2_Z;
    return g_ascii_isupper(*name) && name[strspn(name, allowed)] == '\0' &&
           strpbrk(name, G_CSET_a_2_z "/") != NULL;
}

GTimeZone *zone_named(const char *name, oracle_error *error)
{
    static GHashTable *loaded;
    loaded = loaded != NULL ? loaded : g_hash_table_new(g_str_hash, g_str_equal);
    GTimeZone *zone = g_hash_table_lookup(loaded, name);
    if (zone != NULL) {
        return zone;
    }
    int32_t offset = 0;
    if (zone_parse_offset(name, &offset)) {
        zone = g_time_zone_new_offset(offset);
    } else if (could_be_in_database(name)) {
        zone = g_time_zone_new_identifier(name);
    }
    if (zone != NULL) {
        g_hash_table_insert(loaded, g_strdup(name), zone);
        return zone;
    }
    fault_set(error, "%s. Write a name such as America/New_York, or an offset such as -05:00",
              zone_is_abbreviation(name)
                  ? "is an abbreviation, and people use those for more than one offset"
                  : "is not in the system's database of time zones (tzdata)");
    return NULL;
}

bool zone_is_fixed(GTimeZone *zone)
{
    const char *name = g_time_zone_get_identifier(zone);
    return !g_ascii_isalpha(*name) || g_str_equal(name, "UTC") || g_str_has_prefix(name, "Etc/");
}

int32_t zone_offset_at(GTimeZone *zone, int64_t universal)
{
    return g_time_zone_get_offset(
        zone, g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, universal));
}

size_t zone_readings(GTimeZone *zone, int64_t local, int32_t offsets[2])
{
    const int32_t before = zone_offset_at(zone, local - SECONDS_PER_DAY);
    const int32_t after = zone_offset_at(zone, local + SECONDS_PER_DAY);
    const bool early = zone_offset_at(zone, local - before) == before;
    const bool late = before != after && zone_offset_at(zone, local - after) == after;
    offsets[0] = late && !early ? after : before;
    offsets[1] = early && !late ? before : after;
    return (size_t)early + (size_t)late;
}

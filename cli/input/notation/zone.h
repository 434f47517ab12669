/* Time zones: offsets such as +01:00, and names from the system's database. */
#ifndef CLI_INPUT_ZONE_H
#define CLI_INPUT_ZONE_H

#include "cli/input/fault.h"

enum { ZONE_OFFSET_SIZE = sizeof "+01:00" };

/* All of `text` as Z, UTC, +01:00, -0500 or GMT+1. Offsets are in seconds east of UTC. */
bool zone_parse_offset(const char *text, int32_t *offset);
void zone_write_offset(char text[ZONE_OFFSET_SIZE], int32_t offset);

/* An offset or a name. The zone lasts as long as the program. Null on failure. */
GTimeZone *zone_named(const char *name, oracle_error *error);

/* These go by shape, and open no file. */
bool zone_plausible(const char *text);
bool zone_is_abbreviation(const char *text);

bool zone_is_fixed(GTimeZone *zone);
int32_t zone_offset_at(GTimeZone *zone, int64_t universal);

/*
 * How many times the zone's clocks show `local`: 0, 1 or 2. For 1, both `offsets` are the one in
 * force. Otherwise they are those before and after the change.
 */
size_t zone_readings(GTimeZone *zone, int64_t local, int32_t offsets[2]);

#endif

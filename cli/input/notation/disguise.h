/* Notices plain numbers that may be something else: 0945, 9.45, 20260304 or 46085.375. */
#ifndef CLI_INPUT_DISGUISE_H
#define CLI_INPUT_DISGUISE_H

#include "cli/input/notation/scan.h"

typedef enum disguise_odds {
    DISGUISE_NONE,
    DISGUISE_POSSIBLE, /* 1015 is also a count of minutes, and 9.25 of hours */
    DISGUISE_LIKELY,   /* 9.45 */
    DISGUISE_GLARING   /* nobody counts with 0945 */
} disguise_odds;

/* What all the values so far could be. All zero has seen none. */
typedef struct disguise {
    bool ruled_out;
    bool diluted; /* some values, such as 9, are too short to show anything */
    disguise_odds odds;
    const char *format, *meaning; /* for --time-format, and in words */
    char example[24];
    uint64_t line; /* of the example */
} disguise;

void disguise_observe(disguise *self, const char *text, uint64_t line);

#endif

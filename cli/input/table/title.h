/* What a column's title says: the words that name it, and any remark on how it is written. */
#ifndef CLI_INPUT_TITLE_H
#define CLI_INPUT_TITLE_H

#include "cli/input/notation/date.h"
#include "cli/input/notation/duration.h"
#include "cli/input/notation/format.h"

/* All zero is no remark. */
typedef struct title_hint {
    const time_unit *unit; /* length (min) */
    time_format format;    /* duration (mm:ss) */
    date_order order;      /* date (dd/mm/yyyy) */
    char zone[40];         /* start (UTC) */
    char other[64];        /* length (weeks): a word that may be a unit, and is none of ours */
} title_hint;

/* Adds what a remark says, with or without its brackets. False if it says nothing known. */
bool title_read_remark(title_hint *hint, const char *remark);

/* The letters and digits of some text, folded, with a space at each end, for g_free. */
char *title_fold(const char *text, size_t length);

/* The same for a title less its remark, which goes to `hint`. */
char *title_key(const char *title, title_hint *hint);

/* Is any word of a title among `words`? startDate has two, and so has start_date. */
bool title_has_word(const char *title, const char *words);

typedef enum title_aspect { ASPECT_PLAIN, ASPECT_TIME, ASPECT_DATE, ASPECT_ZONE } title_aspect;

/* Cuts "date", "time" or "time zone" out of a key, so that "due date" and "due time" are equal. */
title_aspect title_cut_aspect(char *key);

#endif

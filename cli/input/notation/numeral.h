/* Numbers as spreadsheets write them: decimal points or commas, grouped digits, exponents. */
#ifndef CLI_INPUT_NUMERAL_H
#define CLI_INPUT_NUMERAL_H

#include "cli/input/notation/scan.h"

/* What is known of a file's decimal mark. All zero is nothing. */
typedef struct number_style {
    char stated;                     /* '.' or ',', by the user */
    uint64_t point_line, comma_line; /* the first that can be read with that mark only */
    bool semicolons;                 /* then 1.234 is as doubtful as 1,234 */
} number_style;

/* Learns from the number at the start of `text`, if there is one. */
void numeral_observe(number_style *style, const char *text, uint64_t line);

/* '.' or ',', or zero when nothing shows which or the file has both. */
char numeral_decimal_mark(const number_style *style);

/* Is `text` made of nothing but what numbers are made of? */
bool numeral_plausible(const char *text);

/* In this folder, the cause of a failure completes "'TEXT' ...". */
bool numeral_parse(const char *text, const number_style *style, mpq_ptr value, oracle_error *error);

/* A decimal if there is an exact one, and otherwise a fraction. */
void numeral_append(GString *text, mpq_srcptr value);

#endif

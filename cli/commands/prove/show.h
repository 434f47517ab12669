/* How `reslot prove` shows claims and findings: as a table, as JSON, and in files. */
#ifndef CLI_COMMANDS_PROVE_SHOW_H
#define CLI_COMMANDS_PROVE_SHOW_H

#include "cli/junit.h"
#include "proofs/prove.h"

#include <jansson.h>

/* The claim's name, followed by the reading if there is one. For g_free. */
char *prove_label(const prove_line *line);

/* The finding's scope with its tallies filled in. For g_free. */
char *prove_scope(const claim_finding *finding);

/* Where the evidence is. Failing anything better, that is the check itself. For g_free. */
char *prove_evidence(const prove_line *line);

/* A sentence on the line's theorem, or null if it has none. For g_free. */
char *prove_proof(const prove_line *line);

/* Prints `text` in a column `indent` from the left, with `heading` before its first line. */
void prove_say_wrapped(const char *heading, int indent, const char *text);

/* Prints each claim's statement and recorded verdict. */
void prove_show_list(const GArray *lines, bool json);

/*
 * Prints the table of verdicts. `partial` is as for prove_standing_of. A `brief` table has rows
 * only for the verdicts that are not as recorded, and leaves the others to prove_show_groups.
 */
void prove_show_table(const GArray *lines, bool partial, bool brief);

/* Prints the names of the claims whose verdicts are as recorded, grouped by what is known. */
void prove_show_groups(const GArray *lines, bool partial);

/* A new object. For a line with no finding it holds only the names. */
json_t *prove_line_json(const prove_line *line);

/* Adds the line as a test, which passes when its verdict is the one on record. */
void prove_add_test(junit *suite, const prove_line *line, bool partial);

/* These complain when they fail. */
bool prove_save_traces(const GArray *lines, const char *folder);
bool prove_save_html(const GArray *lines, const claim_run *run, const char *path);

#endif

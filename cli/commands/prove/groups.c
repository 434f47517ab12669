/* The short form of the verdicts: the claims' names, grouped by what is known of them. */
#include "cli/commands/prove/show.h"

#include "cli/output.h"

typedef enum group { PROVED, TESTED, FLAWED, REFUTED, OPEN, GROUP_COUNT } group;

static const char *const headings[GROUP_COUNT] = {
    [PROVED] = "Proved in Coq for any number of tasks, and the C code passed its check",
    [TESTED] = "No exception in the cases tried, which is not a proof",
    [FLAWED] = "The claim stands, but the paper's proof or example has an error",
    [REFUTED] = "Refuted by a counterexample",
    [OPEN] = "Still open"};

static group group_of(const prove_line *line)
{
    switch (line->recorded) {
    case CLAIM_HOLDS:
        return line->theorem != NULL ? PROVED : TESTED;
    case CLAIM_ERRATUM:
        return FLAWED;
    case CLAIM_REFUTED:
        return REFUTED;
    default:
        return OPEN;
    }
}

static void show_group(const GArray *lines, bool partial, group shown)
{
    GString *names = g_string_new(NULL);
    const claim *last = NULL;
    for (guint index = 0; index < lines->len; index++) {
        const prove_line *line = &g_array_index(lines, prove_line, index);
        if (line->finding == NULL || prove_standing_of(line, partial) != PROVE_AS_RECORDED ||
            group_of(line) != shown) {
            continue;
        }
        g_string_append(names, last != NULL ? ", " : "");
        if (line->claim != last) {
            g_string_append(names, line->claim->name);
            g_string_append(names, line->reading != NULL ? ", read as " : "");
        }
        g_string_append(names, line->reading != NULL ? line->reading : "");
        g_string_append(names, line->theorem != NULL && shown != PROVED ? " (also in Coq)" : "");
        last = line->claim;
    }
    if (names->len > 0) {
        cli_say("%s:", headings[shown]);
        prove_say_wrapped("", 4, names->str);
    }
    g_string_free(names, TRUE);
}

void prove_show_groups(const GArray *lines, bool partial)
{
    for (group shown = PROVED; shown < GROUP_COUNT; shown++) {
        show_group(lines, partial, shown);
    }
}

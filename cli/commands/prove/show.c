#include "cli/commands/prove/show.h"

#include "cli/output.h"

#include <string.h>

enum { VERDICT_COLUMNS = 11 };

char *prove_label(const prove_line *line)
{
    return g_strjoin(" ", line->claim->name, line->reading, NULL);
}

char *prove_scope(const claim_finding *finding)
{
    return claim_fill(finding, finding->scope != NULL ? finding->scope : "stopped early");
}

char *prove_evidence(const prove_line *line)
{
    if (line->finding->evidence != NULL) {
        return g_strdup(line->finding->evidence);
    }
    return g_strdelimit(g_strdup_printf("proofs/claims/%s.c", line->claim->name), "-", '_');
}

char *prove_proof(const prove_line *line)
{
    if (line->theorem == NULL) {
        return NULL;
    }
    const char *what = line->recorded == CLAIM_REFUTED ? "Refuted" : "Proved for all n";
    return g_strdup_printf("%s in Coq: %s in " CLAIM_THEOREMS ".", what, line->theorem);
}

static json_t *names_json(const prove_line *line)
{
    return json_pack("{s:s, s:s*, s:s*}", "claim", line->claim->name, "reading", line->reading,
                     "theorem", line->theorem);
}

static void say_proof(const prove_line *line, int indent)
{
    char *proof = prove_proof(line);
    if (proof != NULL) {
        prove_say_wrapped("", indent, proof);
    }
    g_free(proof);
}

static void list_claim(const claim *listed)
{
    cli_say("%s (%s)", listed->name, listed->source);
    prove_say_wrapped("", 4, listed->statement);
}

void prove_show_list(const GArray *lines, bool json)
{
    const claim *listed = NULL;
    for (guint index = 0; index < lines->len; index++) {
        const prove_line *line = &g_array_index(lines, prove_line, index);
        const char *recorded = claim_verdict_name(line->recorded);
        if (json) {
            json_t *object = names_json(line);
            json_object_set_new(object, "source", json_string(line->claim->source));
            json_object_set_new(object, "statement", json_string(line->claim->statement));
            json_object_set_new(object, "recorded", json_string(recorded));
            cli_print_json(object);
            continue;
        }
        if (line->claim != listed) {
            listed = line->claim;
            list_claim(listed);
        }
        cli_say("    On record%s%s: %s", line->reading != NULL ? " for " : "",
                line->reading != NULL ? line->reading : "", recorded);
        say_proof(line, 4);
    }
}

json_t *prove_line_json(const prove_line *line)
{
    json_t *object = names_json(line);
    const claim_finding *finding = line->finding;
    if (finding == NULL) {
        return object;
    }
    json_t *notes = json_array();
    for (guint index = 0; index < finding->notes->len; index++) {
        json_array_append_new(notes,
                              cli_json_take(claim_fill(finding, finding->notes->pdata[index])));
    }
    json_t *fields = json_pack(
        "{s:s, s:o, s:o, s:s, s:o, s:s*, s:s*}", "verdict", claim_verdict_name(finding->verdict),
        "scope", cli_json_take(prove_scope(finding)), "evidence",
        cli_json_take(prove_evidence(line)), "recorded", claim_verdict_name(line->recorded),
        "notes", notes, "allocator", finding->allocator, "trace", finding->trace);
    json_object_update(object, fields);
    json_decref(fields);
    return object;
}

void prove_add_test(junit *suite, const prove_line *line, bool partial)
{
    static const junit_result results[] = {[PROVE_AS_RECORDED] = JUNIT_PASSED,
                                           [PROVE_UNDECIDED] = JUNIT_UNDECIDED,
                                           [PROVE_CHANGED] = JUNIT_FAILED};
    const claim_finding *finding = line->finding;
    char *label = prove_label(line);
    if (finding == NULL) {
        junit_add(suite, label, partial ? JUNIT_SKIPPED : JUNIT_UNDECIDED,
                  "not checked in this run", NULL);
    } else {
        char *scope = prove_scope(finding);
        char *message =
            g_strdup_printf("%s (on record: %s): %s", claim_verdict_name(finding->verdict),
                            claim_verdict_name(line->recorded), scope);
        junit_add(suite, label, results[prove_standing_of(line, partial)], message, finding->trace);
        g_free(message);
        g_free(scope);
    }
    g_free(label);
}

static void show_row(const prove_line *line, int name_columns, prove_standing standing)
{
    const claim_finding *finding = line->finding;
    const int indent = name_columns + VERDICT_COLUMNS;
    char *heading = g_strdup_printf("%-*s%s", name_columns, line->claim->name,
                                    claim_verdict_name(finding->verdict));
    char *scope = prove_scope(finding);
    char *text = line->reading != NULL ? g_strdup_printf("Read as %s: %s", line->reading, scope)
                                       : g_strdup(scope);
    prove_say_wrapped(heading, indent, text);
    for (guint index = 0; index < finding->notes->len; index++) {
        char *note = claim_fill(finding, finding->notes->pdata[index]);
        prove_say_wrapped("", indent, note);
        g_free(note);
    }
    say_proof(line, indent);
    char *evidence = prove_evidence(line); /* on one line, since it may be a command to copy */
    cli_say("%*sEvidence: %s", indent, "", evidence);
    g_free(evidence);
    if (standing == PROVE_CHANGED) {
        cli_say("%*sCHANGED: the verdict on record is %s.%s", indent, "",
                claim_verdict_name(line->recorded),
                finding->trace != NULL ? " --out DIR saves the trace." : "");
    }
    g_free(text);
    g_free(scope);
    g_free(heading);
}

void prove_show_table(const GArray *lines, bool partial, bool brief)
{
    int name_columns = (int)strlen("claim  ");
    for (guint index = 0; index < lines->len; index++) {
        const char *name = g_array_index(lines, prove_line, index).claim->name;
        name_columns = MAX(name_columns, (int)strlen(name) + 2);
    }
    if (brief) {
        prove_show_groups(lines, partial);
    } else {
        cli_say("%-*s%-*s%s", name_columns, "claim", VERDICT_COLUMNS, "verdict",
                "scope and evidence");
    }

    size_t standings[PROVE_CHANGED + 1] = {0};
    for (guint index = 0; index < lines->len; index++) {
        const prove_line *line = &g_array_index(lines, prove_line, index);
        if (line->finding != NULL) {
            const prove_standing standing = prove_standing_of(line, partial);
            standings[standing]++;
            if (!brief || standing != PROVE_AS_RECORDED) {
                show_row(line, name_columns, standing);
            }
        }
    }
    cli_say("%s", "");
    cli_say("Verdicts: %zu %s, %zu changed, %zu undecided.%s", standings[PROVE_AS_RECORDED],
            partial ? "in line with the record" : "as recorded", standings[PROVE_CHANGED],
            standings[PROVE_UNDECIDED], partial ? " This is one shard: see --merge." : "");
}

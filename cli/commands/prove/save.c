/* The files that `reslot prove` writes: each piece of evidence as a trace, and the HTML report. */
#include "cli/commands/prove/show.h"

#include "cli/output.h"
#include "cli/report/report.h"
#include "cli/save.h"

#include <inttypes.h>
#include <string.h>

static bool save_trace(const prove_line *line, const char *folder)
{
    const claim_finding *finding = line->finding;
    char *label = prove_label(line);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "# Evidence for %s: %s\n", label, claim_verdict_name(finding->verdict));
    if (finding->allocator != NULL) {
        g_string_append_printf(text, "# Play it with --allocator %s\n", finding->allocator);
    }
    g_string_append(text, finding->trace);
    char *path = g_strdup_printf("%s/%s.trace", folder, g_strdelimit(label, " ", '.'));
    const bool saved = cli_save(path, text->str, text->len);
    g_free(path);
    g_string_free(text, TRUE);
    g_free(label);
    return saved;
}

bool prove_save_traces(const GArray *lines, const char *folder)
{
    if (!cli_folder_ready(folder)) {
        return false;
    }
    for (guint index = 0; index < lines->len; index++) {
        const prove_line *line = &g_array_index(lines, prove_line, index);
        if (line->finding != NULL && line->finding->trace != NULL && !save_trace(line, folder)) {
            return false;
        }
    }
    return true;
}

static void report_evidence(cli_report *report, const char *label, const claim_finding *finding)
{
    oracle_trace trace;
    if (!claim_evidence_trace(finding, &trace)) {
        return;
    }
    const reslot_allocator *allocator =
        finding->allocator != NULL ? reslot_allocator_named(finding->allocator) : NULL;
    if (allocator != NULL) {
        subject *played = subject_new_builtin(allocator, NULL);
        cli_report_play(report, label, played, &trace);
        played->destroy(played);
    } else {
        cli_report_instance(report, label, &trace);
    }
    oracle_trace_clear(&trace);
}

static void report_line(cli_report *report, const prove_line *line, bool partial)
{
    const claim_finding *finding = line->finding;
    char *proof = prove_proof(line);
    GString *notes = g_string_new(proof);
    g_free(proof);
    for (guint index = 0; index < finding->notes->len; index++) {
        g_string_append_printf(notes, "%s%s", notes->len > 0 ? " " : "",
                               (const char *)finding->notes->pdata[index]);
    }
    char *label = prove_label(line);
    char *scope = prove_scope(finding);
    char *evidence = prove_evidence(line);
    char *detail = notes->len > 0 ? claim_fill(finding, notes->str) : NULL;
    const bool expected = prove_standing_of(line, partial) == PROVE_AS_RECORDED;
    const cli_report_claim row = {.name = label,
                                  .statement = line->claim->statement,
                                  .verdict = claim_verdict_name(finding->verdict),
                                  .scope = scope,
                                  .detail = detail,
                                  .evidence = evidence,
                                  .expected = expected ? NULL : claim_verdict_name(line->recorded)};
    cli_report_add_claim(report, &row);
    report_evidence(report, label, finding);
    g_free(detail);
    g_free(evidence);
    g_free(scope);
    g_free(label);
    g_string_free(notes, TRUE);
}

bool prove_save_html(const GArray *lines, const claim_run *run, const char *path)
{
    cli_report *report = cli_report_new("prove", "Lim, Gilbert and Lim, arXiv 1507.01981");
    cli_report_fact(report, "effort", "%s", claim_effort_name(run->effort));
    cli_report_fact(report, "seed", "%" PRIu64, run->seed);
    const bool partial = run->shard.count > 1;
    if (partial) {
        cli_report_fact(report, "shard", "%" PRIu32 " of %" PRIu32, run->shard.index + 1,
                        run->shard.count);
    }
    for (guint index = 0; index < lines->len; index++) {
        const prove_line *line = &g_array_index(lines, prove_line, index);
        if (line->finding != NULL) {
            report_line(report, line, partial);
        }
    }
    const bool saved = cli_report_save(report, path);
    cli_report_free(report);
    return saved;
}

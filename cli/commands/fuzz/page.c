/* A campaign as a page: its figures, and the failure to step through. */
#include "cli/commands/fuzz/outcome.h"

#include "cli/commands/fuzz/coverage.h"
#include "cli/report/report.h"
#include "fuzz/play/failure.h"

#include <inttypes.h>

bool outcome_save_page(const campaign_plan *plan, const campaign_result *result,
                       const triage *found, const char *path)
{
    subject *tested = cli_subject_new(&plan->choice);
    cli_report *report =
        cli_report_new("fuzz", plan->given.library != NULL ? plan->given.library : tested->name);
    if (found != NULL) {
        cli_report_fact(report, "broken", "%s: %s", found->property, found->detail);
    } else {
        char *doubt = campaign_doubt(plan, result);
        cli_report_fact(report, "verdict", "%s%s",
                        doubt != NULL ? "undecided: " : "no promise was broken",
                        doubt != NULL ? doubt : "");
        g_free(doubt);
    }
    cli_report_fact(report, "seed", "%" PRIu64, plan->seed);
    cli_report_fact(report, "seconds", "%.1f", (double)result->milliseconds / 1000);
    cli_report_fact(report, "traces", "%" PRIu64, result->episodes);
    cli_report_fact(report, "operations checked", "%" PRIu64, result->operations);
    json_t *rows = coverage_rows(plan, result);
    for (void *row = json_object_iter(rows); row != NULL; row = json_object_iter_next(rows, row)) {
        cli_report_fact(report, json_object_iter_key(row), "%s",
                        json_string_value(json_object_iter_value(row)));
    }
    json_decref(rows);
    if (found != NULL && found->replay != NULL) {
        cli_report_fact(report, "replay", "%s", found->replay);
    }
    if (found != NULL && found->recurs && result->end == CAMPAIGN_BROKEN) {
        char *extremes = failure_extremes_text(&result->trace);
        if (extremes[0] != '\0') {
            cli_report_fact(report, "note", "%s", extremes);
        }
        g_free(extremes);
        cli_report_play(report, "the shrunk failure", tested, &result->trace);
    }
    const bool saved = cli_report_save(report, path);
    cli_report_free(report);
    tested->destroy(tested);
    return saved;
}

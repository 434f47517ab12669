/* A campaign as a page: its figures, and the failure to step through. */
#include "cli/commands/fuzz/outcome.h"

#include "cli/report/report.h"

#include <inttypes.h>

bool outcome_save_page(const campaign_plan *plan, const campaign_result *result,
                       const triage *found, const char *path)
{
    subject *tested = cli_subject_new(&plan->choice);
    cli_report *report = cli_report_new("fuzz", tested->name);
    if (found != NULL) {
        cli_report_fact(report, "broken", "%s: %s", found->property, found->detail);
    } else {
        const bool decided = result->undecided == 0 && result->operations > 0;
        cli_report_fact(report, "verdict", decided ? "no promise was broken" : "undecided");
    }
    cli_report_fact(report, "seed", "%" PRIu64, plan->seed);
    cli_report_fact(report, "seconds", "%.1f", (double)result->milliseconds / 1000);
    cli_report_fact(report, "traces", "%" PRIu64, result->episodes);
    cli_report_fact(report, "operations checked", "%" PRIu64, result->operations);
    cli_report_fact(report, "most moves", "%" PRIu64, result->most_moves);
    if (found != NULL && found->replay != NULL) {
        cli_report_fact(report, "replay", "%s", found->replay);
    }
    if (found != NULL && found->recurs && result->end == CAMPAIGN_BROKEN) {
        cli_report_play(report, "the shrunk failure", tested, &result->trace);
    }
    const bool saved = cli_report_save(report, path);
    cli_report_free(report);
    tested->destroy(tested);
    return saved;
}

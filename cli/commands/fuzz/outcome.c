#include "cli/commands/fuzz/outcome.h"

#include "cli/output.h"
#include "fuzz/play/failure.h"

#include <inttypes.h>

static void say_lines(char *text)
{
    char **lines = g_strsplit(g_strchomp(text), "\n", -1);
    for (char **line = lines; *line != NULL; line++) {
        cli_say("%s", *line);
    }
    g_strfreev(lines);
    g_free(text);
}

static void say_failure(const campaign_plan *plan, const campaign_result *result,
                        const triage *found)
{
    if (result->end == CAMPAIGN_CRASHED) {
        say_lines(g_strdup(result->log));
    }
    cli_say("Broken: %s, at step %" PRIu64 ": %s", found->property, found->step, found->detail);
    putchar('\n');
    if (found->playable) {
        subject *tested = cli_subject_new(&plan->choice);
        say_lines(failure_story(tested, &result->trace));
        tested->destroy(tested);
    } else {
        say_lines(failure_listing(&result->trace));
    }
    putchar('\n');
    if (found->recurs) {
        cli_say("Shrunk from %" PRIu64 " operations to %" PRIu64 ".", found->steps_before,
                found->step);
    } else if (campaign_interrupted()) {
        cli_say("Not shrunk: interrupted.");
    } else {
        cli_say(
            "Not shrunk: it did not recur in a fresh process, so it depends on time or chance.");
    }
    if (found->path != NULL) {
        cli_say("Saved:  %s", found->path);
        cli_say("Replay: %s", found->replay);
    }
}

void outcome_say(const campaign_plan *plan, const campaign_result *result, const triage *found)
{
    cli_say("%s %" PRIu64 " operations in %" PRIu64 " traces and %.1f s, with seed %" PRIu64
            ". Most moves: %" PRIu64 ".",
            campaign_interrupted() ? "Interrupted after" : "Checked", result->operations,
            result->episodes, (double)result->milliseconds / 1000, plan->seed, result->most_moves);
    if (found != NULL) {
        say_failure(plan, result, found);
    } else if (result->undecided > 0) {
        cli_say("Undecided: the oracle could not judge %" PRIu64 " of the traces.",
                result->undecided);
    } else if (result->operations == 0) {
        cli_say("Undecided: nothing was checked.");
    } else {
        cli_say("No promise was broken. The next run carries on from %s.", plan->corpus);
    }
}

void outcome_print_json(const campaign_plan *plan, const campaign_result *result,
                        const triage *found)
{
    if (found != NULL) {
        cli_print_json(json_pack("{ss sI so sb so? so?}", "violation", found->property, "step",
                                 (json_int_t)found->step, "detail",
                                 cli_json_take(g_strdup(found->detail)), "recurs", found->recurs,
                                 "trace", cli_json_take(g_strdup(found->path)), "replay",
                                 cli_json_take(g_strdup(found->replay))));
    }
    cli_print_json(json_pack(
        "{s{ss sI sI sI sI sI sI sb so}}", "summary", "allocator", plan->choice.allocator->name,
        "seed", (json_int_t)plan->seed, "milliseconds", (json_int_t)result->milliseconds, "traces",
        (json_int_t)result->episodes, "operations", (json_int_t)result->operations, "max_moves",
        (json_int_t)result->most_moves, "undecided", (json_int_t)result->undecided, "interrupted",
        campaign_interrupted(), "corpus", cli_json_take(g_strdup(plan->corpus))));
}

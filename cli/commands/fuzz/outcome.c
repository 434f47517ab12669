#include "cli/commands/fuzz/outcome.h"

#include "cli/commands/fuzz/coverage.h"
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
    if (result->end == CAMPAIGN_CLEAN) {
        say_lines(coverage_text(plan, result));
        cli_say("Broken: %s: %s", found->property, found->detail);
        return;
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
        cli_say("Shrunk from %" PRIu64 " operations to %" PRIu64 "%s.", found->steps_before,
                found->step, found->finished ? "" : ", and a longer --shrink-time may get further");
        say_lines(failure_extremes_text(&result->trace));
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
        return;
    }
    say_lines(coverage_text(plan, result));
    char *doubt = campaign_doubt(plan, result);
    if (doubt != NULL) {
        cli_say("Undecided: %s.", doubt);
    } else {
        cli_say("No promise was broken. The next run carries on from %s.", plan->corpus);
    }
    g_free(doubt);
}

static json_t *extremes_json(const campaign_result *result, const triage *found)
{
    json_t *list = json_array();
    const extent reached = found->recurs && result->end != CAMPAIGN_CLEAN
                               ? extent_of_trace(&result->trace)
                               : extent_of_nothing();
    for (dimension which = 0; which < DIMENSIONS; which++) {
        const dimension_row *row = &dimension_rows[which];
        if (failure_is_extreme(&reached, which)) {
            char *option = g_strdup_printf("--%s %" PRId64, row->option,
                                           dimension_short_of(which, reached.of[which]));
            json_array_append_new(list, json_pack("{ss so so}", "dimension", row->field, "value",
                                                  coverage_value_json(which, reached.of[which]),
                                                  "exclude", cli_json_take(option)));
        }
    }
    return list;
}

void outcome_print_json(const campaign_plan *plan, const campaign_result *result,
                        const triage *found)
{
    if (found != NULL) {
        cli_print_json(json_pack(
            "{ss sI so sb so? so? so}", "violation", found->property, "step",
            (json_int_t)found->step, "detail", cli_json_take(g_strdup(found->detail)), "recurs",
            found->recurs, "trace", cli_json_take(g_strdup(found->path)), "replay",
            cli_json_take(g_strdup(found->replay)), "extremes", extremes_json(result, found)));
    }
    cli_print_json(json_pack(
        "{s{ss sI sI sI sI sI sI sb so so}}", "summary", "allocator", plan->choice.allocator->name,
        "seed", (json_int_t)plan->seed, "milliseconds", (json_int_t)result->milliseconds, "traces",
        (json_int_t)result->episodes, "operations", (json_int_t)result->operations, "max_moves",
        (json_int_t)result->most_moves, "undecided", (json_int_t)result->undecided, "interrupted",
        campaign_interrupted(), "corpus", cli_json_take(g_strdup(plan->corpus)), "covered",
        coverage_json(plan, result)));
}

static char *failure_output(const campaign_result *result, const triage *found)
{
    char *listing = failure_listing(&result->trace);
    char *extremes = failure_extremes_text(&result->trace);
    char *output = g_strconcat(listing, found->recurs ? extremes : "",
                               found->replay != NULL ? "Replay: " : NULL, found->replay, NULL);
    g_free(extremes);
    g_free(listing);
    return output;
}

void outcome_add_tests(const campaign_plan *plan, const campaign_result *result,
                       const triage *found, junit *suite)
{
    char *name = cli_subject_words(&plan->given);
    char *message = found != NULL ? g_strdup_printf("%s: %s", found->property, found->detail)
                                  : campaign_doubt(plan, result);
    char *output = found != NULL && result->end != CAMPAIGN_CLEAN ? failure_output(result, found)
                                                                  : coverage_text(plan, result);
    junit_add(suite, name,
              found != NULL     ? JUNIT_FAILED
              : message != NULL ? JUNIT_UNDECIDED
                                : JUNIT_PASSED,
              message, output);
    g_free(output);
    g_free(message);
    g_free(name);
}

/* `reslot fuzz`: a libFuzzer campaign against one allocator, built in or not. */
#include "cli/commands/commands.h"
#include "cli/commands/fuzz/outcome.h"
#include "cli/save.h"
#include "cli/worker.h"

#include <string.h>

enum { DEFAULT_MILLISECONDS = 60000, DEFAULT_SHRINKING_MILLISECONDS = 20000, MOST_JOBS = 256 };

static const cli_option options[] = {
    {"time", "SECONDS", "how long to search (default: 60)"},
    {"shrink-time", "SECONDS", "how long to go on shrinking a failure (default: 20)"},
    {"jobs", "N", "how many processes search at once (default: 1)"},
    {"seed", "N", "repeats a run of one job from the same corpus (default: a new one)"},
    {"out", "DIR", "where failing traces go (default: reslot-fuzz)"},
    {"corpus", "DIR", "the inputs to carry on from and add to (default: corpus/NAME in --out)"},
    {"processors", "N", "use this many (default: 1, or 1 to 4 for an allocator made for several)"},
    {"loads", NULL, "send `insert ... at` to your program, or to VA, as well"},
    {"json", NULL, "write JSON Lines"},
    {"html", "FILE", "write a page that steps through the failure"},
    {0},
};

static bool read_plan(const cli_arguments *arguments, campaign_plan *plan)
{
    *plan = (campaign_plan){.out = cli_text(arguments, "out", "reslot-fuzz"),
                            .milliseconds = DEFAULT_MILLISECONDS,
                            .shrinking_milliseconds = DEFAULT_SHRINKING_MILLISECONDS,
                            .seed = g_random_int(),
                            .jobs = 1,
                            .loads = cli_has(arguments, "loads")};
    return cli_subject_choose(arguments, &plan->choice) &&
           cli_milliseconds(arguments, "time", &plan->milliseconds) &&
           cli_milliseconds(arguments, "shrink-time", &plan->shrinking_milliseconds) &&
           cli_count(arguments, "jobs", 1, MOST_JOBS, &plan->jobs) &&
           cli_count(arguments, "seed", 0, INT64_MAX, &plan->seed) &&
           cli_count(arguments, "processors", 1, RESLOT_PROCESSORS_MAX, &plan->processors);
}

static char *corpus_folder(const cli_arguments *arguments, const campaign_plan *plan)
{
    if (cli_has(arguments, "corpus")) {
        return g_strdup(cli_text(arguments, "corpus", NULL));
    }
    char *name = g_strconcat(plan->choice.outside.command != NULL ? "like-" : "",
                             plan->choice.allocator->name, NULL);
    char *folder = g_build_filename(plan->out, "corpus", name, NULL);
    g_free(name);
    return folder;
}

static cli_exit conclude(const cli_arguments *arguments, const campaign_plan *plan,
                         campaign_result *result)
{
    if (result->end == CAMPAIGN_FAILED) {
        char *complaint = worker_complaint(result->log != NULL ? result->log : "");
        cli_complain("undecided: the fuzz target %s did not run to its end. %s", plan->target,
                     complaint);
        g_free(complaint);
        return CLI_UNDECIDED;
    }
    const bool failed = result->end != CAMPAIGN_CLEAN;
    triage failure = failed ? triage_failure(plan, result) : (triage){0};
    const triage *found = failed ? &failure : NULL;
    (cli_has(arguments, "json") ? outcome_print_json : outcome_say)(plan, result, found);
    const char *page = cli_text(arguments, "html", NULL);
    const bool paged = page == NULL || outcome_save_page(plan, result, found, page);
    triage_clear(&failure);
    if (failed) {
        return CLI_BROKEN;
    }
    if (!paged) {
        return CLI_BAD_INPUT;
    }
    return result->undecided > 0 || result->operations == 0 ? CLI_UNDECIDED : CLI_OK;
}

static cli_exit run(const cli_arguments *arguments)
{
    campaign_plan plan;
    if (!read_plan(arguments, &plan)) {
        return CLI_BAD_INPUT;
    }
    plan.choice.outside.quiet = true;
    char *target = worker_find("operations");
    if (target == NULL) {
        return cli_complain("operations_fuzzer is missing; %s", worker_missing_advice);
    }
    char *corpus = corpus_folder(arguments, &plan);
    plan.target = target;
    plan.corpus = corpus;
    cli_exit status = CLI_BAD_INPUT;
    if (cli_folder_ready(plan.out) && cli_folder_ready(corpus)) {
        campaign_catch_interrupts();
        campaign_result result = campaign_run(&plan);
        status = conclude(arguments, &plan, &result);
        campaign_result_clear(&result);
    }
    g_free(corpus);
    g_free(target);
    return status;
}

const cli_command cli_fuzz_command = {
    .name = "fuzz",
    .operands = "",
    .summary = "search for operations that make an allocator break a promise",
    .description =
        "Plays generated traces under the referee, steering toward tight and crowded schedules.\n"
        "A failure is shrunk, saved as a trace and explained, and the exit code is 1. Ctrl-C ends\n"
        "the search early and keeps all that it found.",
    .options = {cli_subject_options, options},
    .run = run,
};

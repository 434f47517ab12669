/* `reslot fuzz`: a libFuzzer campaign against one allocator, built in or not. */
#include "cli/commands/commands.h"
#include "cli/commands/fuzz/outcome.h"
#include "cli/commands/fuzz/stages.h"
#include "cli/commands/fuzz/workloads.h"
#include "cli/input/input.h"
#include "cli/save.h"
#include "cli/worker.h"

#include <string.h>

enum { DEFAULT_MILLISECONDS = 60000, DEFAULT_SHRINKING_MILLISECONDS = 20000, MOST_JOBS = 256 };

static const cli_option options[] = {
    CLI_GROUP("The search"),
    {"time", "SECONDS", "how long to search (default: 60)"},
    {"shrink-time", "SECONDS", "how long to go on shrinking a failure (default: 20)"},
    {"jobs", "N", "how many processes search at once (default: 1)"},
    {"seed", "N", "repeats a run of one job from the same corpus (default: a new one)"},
    {"out", "DIR", "where failing traces go (default: reslot-fuzz)"},
    {"corpus", "DIR", "the inputs to carry on from and add to (default: corpus/NAME in --out)"},
    CLI_GROUP("The allocator"),
    {"loads", NULL, "the same as --takes loads; VA too is sent loads only then"},
    CLI_GROUP("What it promises"),
    {"max-growth", "F",
     "promise that ten times the tasks take at most F times as long an operation"},
    CLI_GROUP("What it is made for"),
    {"processors", "N",
     "use just this many (default: up to 1025 for an allocator made for several, else 1)"},
    {"max-processors", "N", "use at most this many processors"},
    {"max-tasks", "N", "hold at most this many tasks at once"},
    {"max-operations", "N", "send at most this many operations between resets"},
    {"max-length", "TICKS", "keep tasks at most this long"},
    {"max-width", "TICKS", "keep windows at most this wide"},
    {"min-time", "TICKS", "use no earlier time"},
    {"max-time", "TICKS", "use no later time"},
    {"max-name-length", "BYTES", "keep names at most this long"},
    CLI_GROUP("Output"),
    {"json", NULL, "write JSON Lines"},
    {"html", "FILE", "write a page that steps through the failure"},
    {0},
};

static bool read_promises(const cli_arguments *arguments, campaign_plan *plan)
{
    terms *stated = &plan->given.terms;
    stated->taken |= (uint32_t)cli_has(arguments, "loads") << TAKES_LOADS;
    const char *factor = cli_text(arguments, "max-growth", NULL);
    if (factor != NULL && conjecture_parse_gamma(factor, &plan->most_growth) != NULL) {
        cli_complain("--max-growth takes a factor of at least 1, such as 4, and this is '%s'",
                     factor);
        return false;
    }
    if (plan->processors > (uint64_t)terms_limit(stated, DIMENSION_PROCESSORS)) {
        cli_complain("--processors asks for more than --max-processors allows");
        return false;
    }
    return true;
}

static bool read_plan(const cli_arguments *arguments, campaign_plan *plan)
{
    *plan = (campaign_plan){.out = cli_text(arguments, "out", "reslot-fuzz"),
                            .milliseconds = DEFAULT_MILLISECONDS,
                            .shrinking_milliseconds = DEFAULT_SHRINKING_MILLISECONDS,
                            .seed = g_random_int(),
                            .jobs = 1};
    return cli_subject_choose(arguments, &plan->given) &&
           cli_milliseconds(arguments, "time", &plan->milliseconds) &&
           cli_milliseconds(arguments, "shrink-time", &plan->shrinking_milliseconds) &&
           cli_count(arguments, "jobs", 1, MOST_JOBS, &plan->jobs) &&
           cli_count(arguments, "seed", 0, INT64_MAX, &plan->seed) &&
           cli_count(arguments, "processors", 1, RESLOT_PROCESSORS_MAX, &plan->processors) &&
           read_promises(arguments, plan);
}

/* A shared object may crash or hang, so `reslot run` plays it as a program. Gives that command, for
 * g_free. */
static char *isolate_library(campaign_plan *plan)
{
    plan->choice = plan->given;
    plan->choice.outside.quiet = true;
    if (plan->given.library == NULL) {
        return NULL;
    }
    char *self = g_file_read_link("/proc/self/exe", NULL);
    char *program = cli_shell_word(self != NULL ? self : "reslot");
    char *library = cli_shell_word(plan->given.library);
    char *command =
        g_strdup_printf("exec %s run - --json --no-check --library %s", program, library);
    plan->choice.outside.command = command;
    plan->choice.terms.taken = (uint32_t)(plan->given.linked->find != NULL) << TAKES_SCHEDULE;
    plan->choice.linked = NULL;
    plan->choice.library = NULL;
    g_free(library);
    g_free(program);
    g_free(self);
    return command;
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
                         const campaign_result *result, const triage *found, junit *suite)
{
    if (result->end == CAMPAIGN_FAILED) {
        char *complaint = worker_complaint(result->log != NULL ? result->log : "");
        cli_complain("undecided: the fuzz target %s did not run to its end. %s", plan->target,
                     complaint);
        g_free(complaint);
        return CLI_UNDECIDED;
    }
    (cli_has(arguments, "json") ? outcome_print_json : outcome_say)(plan, result, found);
    outcome_add_tests(plan, result, found, suite);
    const char *page = cli_text(arguments, "html", NULL);
    const bool paged = page == NULL || outcome_save_page(plan, result, found, page);
    char *doubt = campaign_doubt(plan, result);
    const cli_exit status = found != NULL   ? CLI_BROKEN
                            : !paged        ? CLI_BAD_INPUT
                            : doubt != NULL ? CLI_UNDECIDED
                                            : CLI_OK;
    g_free(doubt);
    return status;
}

static cli_exit run_plan(const cli_arguments *arguments, campaign_plan plan, junit *suite)
{
    char *target = subject_choice_is_builtin(&plan.given) ? worker_find("operations")
                                                          : worker_find_for_program();
    if (target == NULL) {
        return cli_complain("operations_fuzzer is missing; %s", worker_missing_advice);
    }
    char *command = isolate_library(&plan);
    char *corpus = corpus_folder(arguments, &plan);
    flat_trace *workloads = g_new(flat_trace, 1);
    flat_trace_empty(workloads);
    plan.target = target;
    plan.corpus = corpus;
    plan.workloads = workloads;
    cli_exit status = CLI_BAD_INPUT;
    if (workloads_gather(arguments, corpus, workloads) && cli_folder_ready(plan.out) &&
        cli_folder_ready(corpus)) {
        campaign_catch_interrupts();
        campaign_result result = campaign_result_of_nothing();
        triage failure = {0};
        const bool failed = stages_run(&plan, &result, &failure);
        status = conclude(arguments, &plan, &result, failed ? &failure : NULL, suite);
        triage_clear(&failure);
        campaign_result_clear(&result);
    }
    g_free(workloads);
    g_free(corpus);
    g_free(command);
    g_free(target);
    return status;
}

static cli_exit run(const cli_arguments *arguments)
{
    campaign_plan plan;
    junit *suite = junit_begin(arguments, "fuzz");
    return junit_end(suite, read_plan(arguments, &plan) ? run_plan(arguments, plan, suite)
                                                        : CLI_BAD_INPUT);
}

const cli_command cli_fuzz_command = {
    .name = "fuzz",
    .operands = "[FILE...]",
    .most_operands = SIZE_MAX,
    .summary = "search for operations that make an allocator break a promise",
    .description =
        "Plays generated traces under the referee: small and crowded ones, and ones with many "
        "tasks, many processors, extreme times and awkward names. Each FILE is a trace or table of "
        "your own, which is played, cut, spliced, shifted and scaled.\n"
        "\n"
        "A failure is shrunk, saved as a trace and explained, and the exit code is 1. A pass says "
        "what it covered. Ctrl-C ends the search early and keeps all that it found.",
    .examples = "reslot fuzz --allocator va\n"
                "reslot fuzz --exec ./allocator --like auto --skip bound --max-tasks 1000\n"
                "reslot fuzz day.csv --length 30m --time 10",
    .options = {cli_subject_options, options, cli_junit_options, cli_input_options},
    .run = run,
};

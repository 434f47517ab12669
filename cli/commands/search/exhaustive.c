/* Runs the exhaustive search as the command line asks. */
#include "cli/commands/search/search.h"

#include <string.h>

static subject *new_subject(const void *choice) { return cli_subject_new(choice); }

static bool read_notion(const cli_arguments *arguments, exhaustive_notion *notion)
{
    const char *name = cli_text(arguments, "state", NULL);
    if (name == NULL) {
        return true;
    }
    for (*notion = EXHAUSTIVE_SCHEDULE; *notion < EXHAUSTIVE_NOTION_COUNT; (*notion)++) {
        if (strcmp(name, exhaustive_notion_name(*notion)) == 0) {
            return true;
        }
    }
    cli_complain("--state: '%s' is none of schedule, ranks, ages and history", name);
    return false;
}

static bool read_options(const cli_search *search, const cli_arguments *arguments,
                         exhaustive_options *options)
{
    const cli_subject_choice *choice = &search->choice;
    uint64_t grid = 1;
    uint64_t processors = 1;
    if (!cli_count(arguments, "grid", 1, EXHAUSTIVE_TICKS_MAX, &grid) ||
        !cli_count(arguments, "processors", 1, EXHAUSTIVE_PROCESSORS_MAX, &processors)) {
        return false;
    }
    if (grid * search->horizon > EXHAUSTIVE_TICKS_MAX) {
        cli_complain("--horizon times --grid can be at most %d; beyond that, use --guided",
                     EXHAUSTIVE_TICKS_MAX);
        return false;
    }
    const terms *stated = &choice->terms;
    bool as_built = subject_choice_is_builtin(choice) && !stated->conjecture.limits_moves &&
                    stated->conjecture.gamma.denominator == 0 &&
                    stated->most_ratio.denominator == 0 && stated->skipped == 0;
    *options = (exhaustive_options){.allocator = choice->allocator,
                                    .new_subject = as_built ? NULL : new_subject,
                                    .context = choice,
                                    .horizon = search->horizon,
                                    .grid = (uint32_t)grid,
                                    .processors = (uint32_t)processors,
                                    .jobs = search->jobs,
                                    .all = cli_has(arguments, "all"),
                                    .shard = search->shard,
                                    .limits = search->limits};
    return read_notion(arguments, &options->notion);
}

cli_exit cli_search_exhaustive(const cli_search *search, const cli_arguments *arguments)
{
    exhaustive_options options;
    if (!read_options(search, arguments, &options)) {
        return CLI_BAD_INPUT;
    }
    exhaustive_result result = exhaustive_search(&options);
    json_t *line = cli_search_summary(&result.summary);
    cli_search_identify(search, line);
    json_object_update_new(line, json_pack("{si si ss*}", "grid", (int)options.grid, "processors",
                                           (int)options.processors, "limit",
                                           watch_stop_name(result.stop)));
    if (result.doubted) {
        const oracle_verdict *verdict = &result.played.verdict;
        json_object_set_new(line, "doubt",
                            json_string(verdict->ruling == ORACLE_UNSURE
                                            ? "the referee could not judge an operation"
                                            : "a failure did not repeat when it was played again"));
    }
    bool saved =
        result.summary.shortest == 0 ||
        cli_keep_trace(&search->choice, &result.trace, &result.played, search->folder, line);
    oracle_trace_clear(&result.trace);
    cli_exit exit = cli_search_report(line, search->json);
    return saved ? exit : CLI_BAD_INPUT;
}

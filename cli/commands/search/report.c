/* A search's line of results, as JSON and in words. */
#include "cli/commands/search/search.h"
#include "cli/output.h"

static json_int_t number(const json_t *line, const char *field)
{
    return json_integer_value(json_object_get(line, field));
}

static const char *text(const json_t *line, const char *field)
{
    return json_string_value(json_object_get(line, field));
}

static bool is_set(const json_t *line, const char *field)
{
    return json_is_true(json_object_get(line, field));
}

void cli_search_identify(const cli_search *search, json_t *line)
{
    char *words = cli_subject_words(&search->choice);
    char *printable = cli_printable(words);
    json_object_update_new(line,
                           json_pack("{ss ss si}", "allocator", search->choice.allocator->name,
                                     "subject", printable, "horizon", (int)search->horizon));
    if (search->shard.count > 1) {
        json_object_update_new(line, json_pack("{si si}", "shard", (int)search->shard.index + 1,
                                               "shards", (int)search->shard.count));
    }
    g_free(printable);
    g_free(words);
}

json_t *cli_search_summary(const exhaustive_summary *summary)
{
    json_t *found = summary->shortest != 0 ? json_integer(summary->shortest) : json_null();
    bool is_shortest = summary->shortest <= summary->depth + 1;
    return json_pack("{sI sb sO so sI ss}", "states", (json_int_t)summary->states, "complete",
                     summary->complete, "shortest", is_shortest ? found : json_null(), "found",
                     found, "depth", (json_int_t)summary->depth, "state",
                     exhaustive_notion_name(summary->notion));
}

static void say_exhaustive(const json_t *line)
{
    bool is_shard = number(line, "shards") != 0;
    cli_say("%s%lld state%s within %lld operations, in [0,%lld].",
            number(line, "merged") > 1 ? "At least " : "", number(line, "states"),
            number(line, "states") == 1 ? "" : "s", number(line, "depth"), number(line, "horizon"));
    if (is_shard) {
        cli_say("This is shard %lld of %lld: what follows holds for its part alone.",
                number(line, "shard"), number(line, "shards"));
    }
    if (is_set(line, "complete")) {
        cli_say("No other state can be reached.");
    }
    if (number(line, "shortest") != 0) {
        cli_say("A shortest counterexample has %lld operations.", number(line, "shortest"));
    } else if (number(line, "found") != 0) {
        cli_say("A counterexample has %lld operations. None has %lld or fewer.",
                number(line, "found"), number(line, "depth"));
    } else if (is_set(line, "complete")) {
        cli_say("No sequence of operations there breaks a promise.");
    } else {
        cli_say("Undecided: no counterexample has %lld operations or fewer.",
                number(line, "depth"));
    }
}

static void say_guided(const json_t *line)
{
    const json_t *fullest = json_object_get(line, "fullest");
    cli_say("%lld operations tried in [0,%lld], in %lld rounds and %lld CPU-seconds.",
            number(line, "steps"), number(line, "horizon"), number(line, "rounds"),
            (number(line, "cpu_milliseconds") + 500) / 1000);
    cli_say("The most moves in one insertion: %lld.", number(line, "most_moves"));
    const json_t *ratio = json_object_get(line, "worst_ratio");
    if (ratio != NULL) {
        cli_say("The worst ratio of moves to the fewest: %lld to %lld.",
                json_integer_value(json_array_get(ratio, 0)),
                json_integer_value(json_array_get(ratio, 1)));
    }
    if (number(line, "undecided") != 0) {
        cli_say("In %lld traces, the referee could not judge a reply.", number(line, "undecided"));
    }
    if (json_integer_value(json_array_get(fullest, 0)) != 0) {
        cli_say("%10s  %10s  %7s", "block", "most tasks", "density");
    }
    for (size_t level = 1; level < json_array_size(fullest) && level < 32; level++) {
        json_int_t tasks = json_integer_value(json_array_get(fullest, level));
        if (tasks != 0) {
            cli_say("%10lld  %10lld  %7.3f", 1LL << level, tasks,
                    (double)tasks / (double)(1LL << level));
        }
    }
    if (number(line, "found") != 0) {
        cli_say("Seed %lld gave a counterexample of %lld operations, perhaps not the shortest.",
                number(line, "seed"), number(line, "found"));
    } else {
        cli_say("Undecided: no counterexample was found, which proves nothing.");
    }
}

cli_exit cli_search_report(json_t *line, bool json)
{
    cli_exit exit = CLI_UNDECIDED;
    if (number(line, "found") != 0) {
        exit = CLI_BROKEN;
    } else if (is_set(line, "complete")) {
        exit = CLI_OK;
    }
    cli_progress_end();
    if (json) {
        cli_print_json(line);
        return exit;
    }
    (is_set(line, "guided") ? say_guided : say_exhaustive)(line);
    cli_say_trace(line);
    if (text(line, "doubt") != NULL) {
        cli_say("The search stopped in doubt: %s", text(line, "doubt"));
    }
    if (text(line, "limit") != NULL) {
        cli_say("The search reached its limit: raise --%s to go further.", text(line, "limit"));
    }
    json_decref(line);
    return exit;
}

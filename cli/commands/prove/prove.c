/* reslot prove: a verdict on each claim in the paper. */
#include "cli/commands/commands.h"
#include "cli/commands/prove/shards.h"
#include "cli/commands/prove/show.h"
#include "cli/output.h"
#include "cli/paths.h"

#include <string.h>

enum { JOBS_MAX = 1024 };

static const cli_option options[] = {
    CLI_GROUP("What to check"),
    {"list", NULL, "give each claim's statement and recorded verdict, and check nothing"},
    {"thorough", NULL, "widen every scope"},
    {"quick", NULL, "narrow every scope, to try out a setup in seconds"},
    {"seed", "N", "seed the samples (default 0)"},
    CLI_GROUP("Sharing the work"),
    {"jobs", "N", "use this many threads (default: one a core)"},
    {"shard", "I/N", "do part I of N, counting from 1"},
    {"merge", NULL, "merge the --json output of all N shards; the operands are then files"},
    CLI_GROUP("What to check"),
    {"corpus", "DIR", "look for counterexamples here, not in the corpus that came with reslot"},
    CLI_GROUP("Output"),
    {"out", "DIR", "save each piece of evidence there as a trace"},
    {"html", "FILE", "also write a report"},
    {"brief", NULL, "group the claims by verdict, and leave out the scopes"},
    {"json", NULL, "write JSON Lines"},
    {NULL, NULL, NULL},
};

static bool options_agree(const cli_arguments *arguments)
{
    static const char *const clashes[][2] = {
        {"quick", "thorough"}, {"merge", "list"}, {"merge", "shard"},  {"merge", "thorough"},
        {"merge", "quick"},    {"merge", "seed"}, {"merge", "corpus"}, {"list", "html"},
        {"list", "out"},       {"list", "shard"}, {"list", "junit"},   {"list", "brief"},
        {"brief", "json"},     {"brief", "shard"}};
    for (size_t index = 0; index < G_N_ELEMENTS(clashes); index++) {
        if (cli_has(arguments, clashes[index][0]) && cli_has(arguments, clashes[index][1])) {
            cli_complain("--%s does not go with --%s", clashes[index][0], clashes[index][1]);
            return false;
        }
    }
    return true;
}

static bool is_named(const cli_arguments *arguments, const claim *row)
{
    for (size_t index = 0; index < arguments->operand_count; index++) {
        if (strcmp(arguments->operands[index], row->name) == 0) {
            return true;
        }
    }
    return arguments->operand_count == 0;
}

/* In the table's order, so that shards agree however their claims were listed. */
static bool choose_claims(const cli_arguments *arguments, GArray *lines)
{
    GPtrArray *names = g_ptr_array_new();
    for (size_t index = 0; claim_at(index) != NULL; index++) {
        g_ptr_array_add(names, (void *)claim_at(index)->name);
        if (is_named(arguments, claim_at(index))) {
            prove_lines_add(lines, claim_at(index));
        }
    }
    bool known = true;
    for (size_t index = 0; known && index < arguments->operand_count; index++) {
        known = claim_named(arguments->operands[index]) != NULL;
        if (!known) {
            cli_complain_unknown("claim", arguments->operands[index], names);
        }
    }
    g_ptr_array_unref(names);
    return known;
}

static bool check_claims(const cli_arguments *arguments, GArray *lines, claim_run *run)
{
    uint64_t jobs = g_get_num_processors();
    if (!cli_count(arguments, "jobs", 1, JOBS_MAX, &jobs) ||
        !cli_count(arguments, "seed", 0, UINT64_MAX, &run->seed) ||
        !cli_shard(arguments, &run->shard)) {
        return false;
    }
    const char *given = cli_text(arguments, "corpus", NULL);
    if (given != NULL && !g_file_test(given, G_FILE_TEST_IS_DIR)) {
        cli_complain("--corpus: '%s' is not a folder", given);
        return false;
    }
    run->effort = cli_has(arguments, "thorough") ? CLAIM_THOROUGH
                  : cli_has(arguments, "quick")  ? CLAIM_TINY
                                                 : CLAIM_STANDARD;
    char *corpus = given != NULL ? g_strdup(given) : cli_corpus_path();
    run->corpus = corpus;
    prove_run(lines, run, (uint32_t)jobs, cli_progress_line);
    cli_progress_end();
    run->corpus = NULL;
    g_free(corpus);
    return true;
}

static bool merge_shards(const cli_arguments *arguments, GArray *lines, claim_run *run)
{
    if (arguments->operand_count == 0) {
        cli_complain("--merge needs the shards' files, or - for standard input");
        return false;
    }
    return prove_merge_files(arguments->operands, arguments->operand_count, lines, run);
}

/* Prints before it saves, so that a file which cannot be written costs no verdict. */
static cli_exit present(const cli_arguments *arguments, const GArray *lines, const claim_run *run,
                        junit *suite)
{
    const bool partial = run->shard.count > 1;
    const bool json = cli_has(arguments, "json");
    prove_standing worst = PROVE_AS_RECORDED;
    for (guint index = 0; index < lines->len; index++) {
        const prove_line *line = &g_array_index(lines, prove_line, index);
        worst = MAX(worst, prove_standing_of(line, partial));
        prove_add_test(suite, line, partial);
        if (json) {
            json_t *object = prove_line_json(line);
            if (run->shard.count > 0) {
                prove_add_shard_json(object, line, run);
            }
            cli_print_json(object);
        }
    }
    if (!json) {
        prove_show_table(lines, partial, cli_has(arguments, "brief"));
    }
    const char *folder = cli_text(arguments, "out", NULL);
    const char *page = cli_text(arguments, "html", NULL);
    const bool traces_saved = folder == NULL || prove_save_traces(lines, folder);
    const bool page_saved = page == NULL || prove_save_html(lines, run, page);
    if (!traces_saved || !page_saved) {
        return CLI_BAD_INPUT;
    }
    static const cli_exit exits[] = {[PROVE_AS_RECORDED] = CLI_OK,
                                     [PROVE_UNDECIDED] = CLI_UNDECIDED,
                                     [PROVE_CHANGED] = CLI_BROKEN};
    return exits[worst];
}

static cli_exit prove_into(const cli_arguments *arguments, GArray *lines, junit *suite)
{
    claim_run run = {0};
    if (cli_has(arguments, "merge")) {
        return merge_shards(arguments, lines, &run) ? present(arguments, lines, &run, suite)
                                                    : CLI_BAD_INPUT;
    }
    if (!choose_claims(arguments, lines)) {
        return CLI_BAD_INPUT;
    }
    if (cli_has(arguments, "list")) {
        prove_show_list(lines, cli_has(arguments, "json"));
        return CLI_OK;
    }
    return check_claims(arguments, lines, &run) ? present(arguments, lines, &run, suite)
                                                : CLI_BAD_INPUT;
}

static cli_exit prove(const cli_arguments *arguments)
{
    GArray *lines = prove_lines_new();
    cli_exit status = CLI_BAD_INPUT;
    if (options_agree(arguments)) {
        junit *suite = junit_begin(arguments, "prove");
        status = junit_end(suite, prove_into(arguments, lines, suite));
    }
    g_array_unref(lines);
    return status;
}

const cli_command cli_prove_command = {
    .name = "prove",
    .operands = "[CLAIM...]",
    .most_operands = SIZE_MAX,
    .summary = "compute a verdict on each claim in the paper",
    .description =
        "Checks the claims named, or all of them, and prints each verdict with the scope that it "
        "covers. A verdict is holds (within that scope), erratum (the claim stands, but its "
        "printed proof or example does not), refuted, or open. A claim that Coq has proved for all "
        "n also names its theorem. Exits with 0 when every verdict is the one on record, 1 when "
        "one has changed, and 3 when one is undecided.",
    .examples = "reslot prove --list\n"
                "reslot prove va-conjecture\n"
                "reslot prove --quick --brief --html report.html",
    .options = {options, cli_junit_options},
    .run = prove,
};

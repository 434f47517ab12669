/* reslot search: looks for a broken promise inside a horizon, exhaustively or with guidance. */
#include "cli/commands/search/search.h"

#include "cli/commands/commands.h"
#include "cli/save.h"

#include <string.h>

enum { JOBS_MAX = 1024 };

static const cli_option own_options[] = {
    CLI_GROUP("The search"),
    {"horizon", "H", "keep every window inside [0, H], in task lengths"},
    {"all", NULL, "go on past the first counterexample, and count every state"},
    {"grid", "N", "put window ends on multiples of 1/N of a task length (default: 1)"},
    {"processors", "N", "the number of processors (default: 1)"},
    {"state", "NOTION", "start from this notion of state: schedule, ranks, ages or history"},
    CLI_GROUP("The guided search"),
    {"guided", NULL, "attack the allocator in a horizon that is too large to exhaust"},
    {"seed", "N", "for --guided: the first job's seed (default: 1)"},
    {"steps", "N", "for --guided: stop each job after this many operations"},
    {"patience", "N", "for --guided: shorten until this many operations bring no gain"},
    CLI_GROUP("Sharing the work"),
    {"jobs", "N", "the number of threads (default: one for each core)"},
    {"shard", "I/N", "do part I of N, counting from 1"},
    {"merge", NULL, "join the --json lines of all the shards, read from each FILE"},
    CLI_GROUP("Output"),
    {"out", "DIR", "where to save a counterexample (default: the current folder)"},
    {"json", NULL, "write the result as a line of JSON"},
    {0},
};

/* Complains of the first of these options that is given. */
static bool lacks(const cli_arguments *arguments, const char *const *options, const char *why)
{
    for (; *options != NULL; options++) {
        if (cli_has(arguments, *options)) {
            cli_complain("--%s %s", *options, why);
            return false;
        }
    }
    return true;
}

static bool options_agree(const cli_arguments *arguments)
{
    static const char *const guided_only[] = {"seed", "steps", "patience", NULL};
    static const char *const exhaustive_only[] = {"all", "grid", "state", "memory", NULL};
    if (arguments->operand_count != 0) {
        cli_complain("search takes files only with --merge, and got '%s'", arguments->operands[0]);
        return false;
    }
    if (!cli_has(arguments, "horizon")) {
        cli_complain("search needs --horizon H, as in: reslot search --allocator va --horizon 8");
        return false;
    }
    return cli_has(arguments, "guided")
               ? lacks(arguments, exhaustive_only, "is for the exhaustive search: drop --guided")
               : lacks(arguments, guided_only, "needs --guided");
}

static cli_exit run(const cli_arguments *arguments)
{
    cli_search search = {.shard = {0, 1},
                         .folder = cli_text(arguments, "out", "."),
                         .json = cli_has(arguments, "json")};
    if (cli_has(arguments, "merge")) {
        return g_hash_table_size(arguments->values) > 1U + search.json
                   ? cli_complain("--merge takes no option but --json: the lines say the rest")
                   : cli_search_merge(arguments);
    }
    uint64_t horizon = 0;
    uint64_t jobs = MIN(g_get_num_processors(), JOBS_MAX);
    if (!options_agree(arguments) || !cli_subject_choose(arguments, &search.choice) ||
        !cli_count(arguments, "horizon", 1, INT32_MAX, &horizon) ||
        !cli_count(arguments, "jobs", 1, JOBS_MAX, &jobs) || !cli_shard(arguments, &search.shard) ||
        !cli_limits_read(arguments, &search.limits) ||
        (cli_has(arguments, "out") && !cli_folder_ready(search.folder))) {
        return CLI_BAD_INPUT;
    }
    search.horizon = (uint32_t)horizon;
    search.jobs = (uint32_t)jobs;
    return cli_has(arguments, "guided") ? cli_search_guided(&search, arguments)
                                        : cli_search_exhaustive(&search, arguments);
}

const cli_command cli_search_command = {
    .name = "search",
    .operands = "[FILE...]",
    .most_operands = SIZE_MAX,
    .summary = "explore every state that an allocator can reach in a small horizon",
    .description = "Plays every insertion and deletion inside [0, H] from every state that the "
                   "allocator can reach, breadth-first. With --guided it attacks a horizon that is "
                   "too large for that. Exits with 1 and saves a counterexample if it finds one, "
                   "with 0 if there is none, and with 3 if a limit comes first.",
    .examples = "reslot search --allocator va --horizon 8\n"
                "reslot search --allocator fa --horizon 4 --grid 2\n"
                "reslot search --allocator va-parent --horizon 64 --guided --time 30\n"
                "reslot search --guided --horizon 1024 --exec ./allocator --like va",
    .options = {own_options, cli_subject_options, cli_limit_options},
    .run = run,
};

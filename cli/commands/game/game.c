/* reslot game: the fewest moves per insertion that any allocator can guarantee. */
#include "cli/commands/game/game.h"

#include "cli/commands/commands.h"
#include "cli/save.h"

static const cli_option own_options[] = {
    CLI_GROUP("The game"),
    {"horizon", "H", "keep every window inside [0, H], in task lengths"},
    {"gamma", "G", "the adversary keeps gamma at least this, such as 2 or 4/3"},
    {"grid", "N", "allow any windows, not only aligned, with ends on 1/N of a task length"},
    {"no-deletions", NULL, "let the adversary only insert"},
    {"check", "FILE", "check an evidence file, in place of solving"},
    CLI_GROUP("Output"),
    {"out", "DIR", "save the evidence, and the trace of a play, in this folder"},
    {"json", NULL, "write the result as JSON Lines"},
    {0},
};

static bool read_gamma(const char *text, oracle_ratio *gamma)
{
    const char *problem = conjecture_parse_gamma(text, gamma);
    if (problem == NULL && gamma->numerator > GAME_RATIO_MAX) {
        problem = "has a numerator above 1000000";
    }
    if (problem != NULL) {
        cli_complain("--gamma: '%s' %s", text, problem);
    }
    return problem == NULL;
}

static bool read_rules(const cli_arguments *arguments, game_rules *rules)
{
    if (!cli_has(arguments, "horizon") || !cli_has(arguments, "gamma")) {
        cli_complain("game needs --horizon H and --gamma G, as in --horizon 8 --gamma 2, "
                     "or else --check FILE");
        return false;
    }
    uint64_t horizon = 0;
    uint64_t grid = 1;
    if (!cli_count(arguments, "horizon", 1, GAME_HORIZON_MAX, &horizon) ||
        !cli_count(arguments, "grid", 1, GAME_GRID_MAX, &grid)) {
        return false;
    }
    *rules = (game_rules){.horizon = (uint32_t)horizon,
                          .grid = (uint32_t)grid,
                          .aligned = !cli_has(arguments, "grid"),
                          .deletions = !cli_has(arguments, "no-deletions")};
    return read_gamma(cli_text(arguments, "gamma", ""), &rules->gamma);
}

static cli_exit run(const cli_arguments *arguments)
{
    cli_game game = {.folder = cli_text(arguments, "out", NULL),
                     .json = cli_has(arguments, "json")};
    for (const cli_option *option = cli_subject_options; option->name != NULL; option++) {
        game.has_opponent = game.has_opponent || cli_has(arguments, option->name);
    }
    const char *path = cli_text(arguments, "check", NULL);
    if (path != NULL && (cli_has(arguments, "horizon") || cli_has(arguments, "gamma") ||
                         cli_has(arguments, "grid") || cli_has(arguments, "no-deletions"))) {
        return cli_complain(
            "--check takes the rules from its file: drop the options that set them");
    }
    game_rules rules = {0};
    if ((path == NULL && !read_rules(arguments, &rules)) ||
        !cli_subject_choose(arguments, &game.opponent) ||
        !cli_limits_read(arguments, &game.limits) ||
        (game.folder != NULL && !cli_folder_ready(game.folder))) {
        return CLI_BAD_INPUT;
    }
    return path != NULL ? cli_game_check(&game, path) : cli_game_solve(&game, &rules);
}

const cli_command cli_game_command = {
    .name = "game",
    .operands = "",
    .summary = "find the fewest moves per insertion that any allocator can guarantee",
    .description =
        "Solves the game between an adversary, who inserts and deletes while gamma stays at least "
        "G, and any allocator that moves nothing on a deletion. A separate checker verifies the "
        "evidence for both bounds. With --allocator or --exec, the adversary's strategy is then "
        "played against that allocator. At a limit it gives the bounds so far, and exits with 3.",
    .examples = "reslot game --horizon 8 --gamma 2 --out evidence\n"
                "reslot game --horizon 4 --gamma 4/3 --grid 3\n"
                "reslot game --horizon 8 --gamma 2 --allocator va",
    .options = {own_options, cli_subject_options, cli_limit_options},
    .run = run,
};

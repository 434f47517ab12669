/* Solves a game, saves its evidence, and reports the bounds. */
#include "cli/commands/game/game.h"

#include "cli/output.h"
#include "cli/save.h"

static char *proof_path(const cli_game *game, const evidence_summary *summary)
{
    const game_rules *rules = &summary->rules;
    char *gamma = g_strdelimit(conjecture_gamma_text(rules->gamma), "/", '_');
    char *grid = g_strdup_printf("grid-%u", rules->grid);
    char *name =
        g_strdup_printf("%s-horizon-%u-gamma-%s%s-moves-%u.%s", rules->aligned ? "aligned" : grid,
                        rules->horizon, gamma, rules->deletions ? "" : "-no-deletions",
                        summary->moves, evidence_kind_name(summary->kind));
    char *path = g_build_filename(game->folder, name, NULL);
    g_free(name);
    g_free(grid);
    g_free(gamma);
    return path;
}

/* Saves the proof if files are asked for, and describes it. Null if there is none. */
static json_t *keep_proof(const cli_game *game, const game_proof *proof, bool *saved)
{
    if (proof->text == NULL) {
        return json_null();
    }
    const evidence_summary *summary = &proof->summary;
    json_t *described =
        json_pack("{ss si sI}", "evidence", evidence_kind_name(summary->kind), "horizon",
                  (int)summary->rules.horizon, "positions", (json_int_t)summary->positions);
    if (game->folder != NULL) {
        char *path = proof_path(game, summary);
        char *printable = cli_printable(path);
        if (cli_save(path, proof->text->str, proof->text->len)) {
            json_object_set_new(described, "file", json_string(printable));
        } else {
            *saved = false;
        }
        g_free(printable);
        g_free(path);
    }
    return described;
}

static void say_proof(const game_proof *proof, const json_t *described)
{
    static const char *const phrases[EVIDENCE_KINDS] = {
        [EVIDENCE_STRATEGY] = "too few, by an adversary's strategy",
        [EVIDENCE_SAFE] = "enough, by a closed set of safe positions",
        [EVIDENCE_LADDER] = "enough, by the ladder argument",
        [EVIDENCE_COUNT] = "enough, since there are no more tasks to move"};
    const evidence_summary *summary = &proof->summary;
    const char *file = json_string_value(json_object_get(described, "file"));
    if (proof->text == NULL) {
        return;
    }
    GString *text = g_string_new(NULL);
    g_string_printf(text, "  %u: %s", summary->moves, phrases[summary->kind]);
    if (summary->positions != 0) {
        g_string_append_printf(text, " (%" G_GUINT64_FORMAT " in [0,%u])", summary->positions,
                               summary->rules.horizon);
    }
    cli_say("%s, checked%s%s", text->str, file != NULL ? ": " : "", file != NULL ? file : "");
    g_string_free(text, true);
}

static void say_result(const game_rules *rules, const game_result *result, const json_t *line)
{
    char *words = cli_game_rules_text(rules);
    cli_say("The fewest moves per insertion that an allocator can guarantee");
    if (result->least == result->most) {
        cli_say("for %s: %u", words, result->most);
    } else {
        cli_say("for %s: undecided, from %u to %u", words, result->least, result->most);
    }
    g_free(words);
    say_proof(&result->strategy, json_object_get(line, "lower"));
    say_proof(&result->defence, json_object_get(line, "upper"));
    if (result->least != result->most && result->stop != WATCH_RUNNING) {
        cli_say("The solver reached its limit: raise --%s to go further.",
                watch_stop_name(result->stop));
    } else if (result->least != result->most) {
        cli_say("This game is beyond the solver.");
    }
}

cli_exit cli_game_solve(const cli_game *game, const game_rules *rules)
{
    game_result result = game_solve(rules, &game->limits);
    cli_progress_end();
    bool decided = result.least == result.most;
    bool saved = true;
    json_t *line =
        json_pack("{so si si}", "moves", decided ? json_integer(result.most) : json_null(), "least",
                  (int)result.least, "most", (int)result.most);
    json_object_update_new(line, cli_game_rules_json(rules));
    json_object_set_new(line, "lower", keep_proof(game, &result.strategy, &saved));
    json_object_set_new(line, "upper", keep_proof(game, &result.defence, &saved));
    if (!decided) {
        const char *limit = result.stop != WATCH_RUNNING ? watch_stop_name(result.stop) : "solver";
        json_object_set_new(line, "limit", json_string(limit));
    }
    if (game->json) {
        cli_print_json(line);
    } else {
        say_result(rules, &result, line);
        json_decref(line);
    }
    cli_exit exit = decided ? CLI_OK : CLI_UNDECIDED;
    const GString *strategy = result.strategy.text;
    if (game->has_opponent && strategy != NULL) {
        cli_exit played = cli_game_duel(game, strategy->str, strategy->len);
        exit = played != CLI_OK ? played : exit;
    } else if (game->has_opponent && !game->json) {
        cli_say("No strategy forces a move, so there is none to play.");
    }
    game_result_clear(&result);
    return saved ? exit : CLI_BAD_INPUT;
}

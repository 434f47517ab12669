/* Checks an evidence file, and plays a strategy against an allocator. */
#include "cli/commands/game/game.h"

#include "cli/output.h"
#include "proofs/game/duel.h"

#include <inttypes.h>
#include <string.h>

static void report_check(const cli_game *game, const char *path, const evidence_summary *summary,
                         const evidence_verdict *verdict, watch_stop stop)
{
    bool sound = verdict->ruling == EVIDENCE_SOUND;
    if (verdict->ruling == EVIDENCE_UNCHECKED && game->json) {
        cli_print_json(json_pack("{sn ss}", "valid", "limit", watch_stop_name(stop)));
    } else if (verdict->ruling == EVIDENCE_UNCHECKED) {
        cli_say("%s: undecided; raise --%s to finish the check", path, watch_stop_name(stop));
    } else if (game->json) {
        json_t *line = json_pack("{sb ss si sI}", "valid", sound, "evidence",
                                 evidence_kind_name(summary->kind), "moves", (int)summary->moves,
                                 "positions", (json_int_t)summary->positions);
        json_object_update_new(line, cli_game_rules_json(&summary->rules));
        if (!sound) {
            json_t *number = verdict->line != 0 ? json_integer((json_int_t)verdict->line) : NULL;
            json_object_update_new(line,
                                   json_pack("{so* ss}", "line", number, "detail", verdict->cause));
        }
        cli_print_json(line);
    } else if (sound) {
        char *words = cli_game_rules_text(&summary->rules);
        cli_say("%s: valid. A limit of %u on the moves per insertion %s be kept for %s.", path,
                summary->moves, summary->kind == EVIDENCE_STRATEGY ? "cannot" : "can", words);
        g_free(words);
    } else if (verdict->line != 0) {
        cli_say("%s:%" PRIu64 ": invalid: %s", path, verdict->line, verdict->cause);
    } else {
        cli_say("%s: invalid: %s", path, verdict->cause);
    }
}

static cli_exit check_text(const cli_game *game, const char *path, const char *text, size_t size)
{
    watch limits;
    watch_start(&limits, &game->limits);
    evidence_summary summary;
    evidence_verdict verdict = evidence_check(text, size, &limits, &summary);
    cli_progress_end();
    if (verdict.ruling == EVIDENCE_MALFORMED) {
        return cli_complain("%s:%" PRIu64 ": %s", path, MAX(verdict.line, 1), verdict.cause);
    }
    if (game->has_opponent && summary.kind != EVIDENCE_STRATEGY) {
        return cli_complain("%s: only a strategy can be played, and this evidence is '%s'", path,
                            evidence_kind_name(summary.kind));
    }
    report_check(game, path, &summary, &verdict, limits.stop);
    if (verdict.ruling != EVIDENCE_SOUND) {
        return verdict.ruling == EVIDENCE_FLAWED ? CLI_BROKEN : CLI_UNDECIDED;
    }
    return game->has_opponent ? cli_game_duel(game, text, size) : CLI_OK;
}

cli_exit cli_game_check(const cli_game *game, const char *path)
{
    char *text = NULL;
    gsize size = 0;
    GError *error = NULL;
    if (!g_file_get_contents(strcmp(path, "-") == 0 ? "/dev/stdin" : path, &text, &size, &error)) {
        cli_complain("%s", error->message);
        g_error_free(error);
        return CLI_BAD_INPUT;
    }
    cli_exit exit = check_text(game, path, text, size);
    g_free(text);
    return exit;
}

static void say_duel(const duel_result *duel, const json_t *line)
{
    uint64_t steps = duel->played.totals.steps;
    if (duel->ending == DUEL_FORCED) {
        cli_say("The strategy forced the allocator to move %" PRIu64 " at operation %" PRIu64 ".",
                duel->played.totals.max_moves, steps);
    } else if (duel->ending == DUEL_REFUSED) {
        cli_say("The allocator refused operation %" PRIu64 ", as its promise allows.", steps);
    } else if (duel->ending == DUEL_UNSURE) {
        cli_say("Undecided at operation %" PRIu64 ". %s", steps, duel->played.verdict.detail);
    }
    cli_say_trace(line);
}

cli_exit cli_game_duel(const cli_game *game, const char *text, size_t size)
{
    static const char *const endings[] = {[DUEL_FORCED] = "forced",
                                          [DUEL_REFUSED] = "refused",
                                          [DUEL_BROKEN] = "broken",
                                          [DUEL_UNSURE] = "undecided"};
    subject *opponent = cli_subject_new(&game->opponent);
    duel_result duel = duel_play(text, size, opponent);
    opponent->destroy(opponent);
    json_t *line = json_pack("{ss sI sI}", "play", endings[duel.ending], "operations",
                             (json_int_t)duel.played.totals.steps, "max_moves",
                             (json_int_t)duel.played.totals.max_moves);
    bool saved = true;
    if (duel.ending == DUEL_BROKEN || (game->folder != NULL && duel.ending != DUEL_UNSURE)) {
        saved = cli_keep_trace(&game->opponent, &duel.trace, &duel.played,
                               game->folder != NULL ? game->folder : ".", line);
    }
    if (game->json) {
        cli_print_json(line);
    } else {
        say_duel(&duel, line);
        json_decref(line);
    }
    oracle_trace_clear(&duel.trace);
    if (!saved) {
        return CLI_BAD_INPUT;
    }
    return duel.ending == DUEL_UNSURE ? CLI_UNDECIDED : cli_exit_for(duel.played.verdict.ruling);
}

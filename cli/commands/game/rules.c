/* Words the rules of a game, for people and for programs. */
#include "cli/commands/game/game.h"

json_t *cli_game_rules_json(const game_rules *rules)
{
    char *gamma = conjecture_gamma_text(rules->gamma);
    json_t *fields = json_pack("{ss si si ss sb}", "windows", rules->aligned ? "aligned" : "any",
                               "horizon", (int)rules->horizon, "grid", (int)rules->grid, "gamma",
                               gamma, "deletions", rules->deletions);
    g_free(gamma);
    return fields;
}

char *cli_game_rules_text(const game_rules *rules)
{
    char *gamma = conjecture_gamma_text(rules->gamma);
    GString *text = g_string_new(rules->aligned ? "aligned windows" : "windows");
    if (!rules->aligned) {
        g_string_append_printf(text, " on a grid of 1/%u", rules->grid);
    }
    g_string_append_printf(text, " in [0,%u], gamma >= %s%s", rules->horizon, gamma,
                           rules->deletions ? "" : ", no deletions");
    g_free(gamma);
    return g_string_free(text, false);
}

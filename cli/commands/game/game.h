/* The parts of `reslot game`. */
#ifndef CLI_COMMANDS_GAME_GAME_H
#define CLI_COMMANDS_GAME_GAME_H

#include "cli/search_options.h"
#include "proofs/game/game.h"

typedef struct cli_game {
    watch_limits limits;
    const char *folder; /* null unless files are asked for */
    bool json;
    bool has_opponent;
    cli_subject_choice opponent;
} cli_game;

cli_exit cli_game_solve(const cli_game *game, const game_rules *rules);

/* Checks an evidence file. With an opponent, it must be a strategy, which is then played. */
cli_exit cli_game_check(const cli_game *game, const char *path);

/* Plays a checked strategy against the opponent, and reports. */
cli_exit cli_game_duel(const cli_game *game, const char *text, size_t size);

/* The rules as JSON fields, and as words for g_free. */
json_t *cli_game_rules_json(const game_rules *rules);
char *cli_game_rules_text(const game_rules *rules);

#endif

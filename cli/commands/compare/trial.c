#include "cli/commands/compare/trial.h"

#include <time.h>

static const oracle_statement *statement_at(const GArray *statements, size_t index)
{
    return &g_array_index(statements, oracle_statement, index);
}

/* A length of a task's own is refused by every allocator, so it rules out none of them. */
static const oracle_statement *find_misfit(subject *played, const GArray *statements)
{
    oracle_time length = 0;
    for (size_t index = 0; index < statements->len; index++) {
        const oracle_statement *statement = statement_at(statements, index);
        oracle_reply reply;
        if (statement->verb == ORACLE_BEGIN) {
            length = statement->task.length;
            played->begin(played, statement, NULL);
        } else if (played->answer(played, statement, &reply) && !reply.ok &&
                   reply.reason == ORACLE_REASON_DOMAIN &&
                   (statement->task.length == length || oracle_verb_is_live(statement->verb))) {
            return statement;
        }
    }
    return NULL;
}

/* Item k of `tally` counts the insertions that made k moves. */
static void count_insertion(GArray *tally, size_t moves)
{
    if (moves >= tally->len) {
        g_array_set_size(tally, (guint)moves + 1);
    }
    g_array_index(tally, uint64_t, moves)++;
}

static uint64_t percentile_99(const GArray *tally, uint64_t insertions)
{
    uint64_t moves = 0;
    for (uint64_t within = 0; moves + 1 < tally->len; moves++) {
        within += g_array_index(tally, uint64_t, moves);
        if (within * 100 >= insertions * 99) {
            break;
        }
    }
    return moves;
}

/* Returns how many statements it played. */
static size_t referee(cli_trial *trial, subject *played, const GArray *statements,
                      const cli_input *input, cli_report *report)
{
    player game;
    player_init(&game, played, cli_input_names(input), cli_input_scale(input), PLAY_CHECKED);
    cli_input_word_referee(input, game.referee);
    if (trial->tallied) {
        oracle_referee_tally_moves(game.referee, &trial->tally);
    }
    cli_recording *recording = cli_report_record(report, played->name, &game, input);
    GArray *tally = g_array_new(FALSE, TRUE, sizeof(uint64_t));
    size_t count = 0;
    for (bool kept = true; kept && count < statements->len; count++) {
        const oracle_statement *statement = statement_at(statements, count);
        kept = player_step(&game, statement);
        cli_recording_step(recording, statement);
        if (statement->verb == ORACLE_INSERT && game.answered && game.reply.ok) {
            trial->insertions++;
            count_insertion(tally, game.reply.move_count);
        }
        /* A pinned row of a table is two statements, and its pin falls with its task. */
        count += game.answered && !game.reply.ok && statement->line != 0 &&
                 count + 1 < statements->len &&
                 statement_at(statements, count + 1)->line == statement->line;
    }
    player_finish(&game);
    cli_recording_finish(recording);
    trial->outcome = game.outcome;
    trial->p99_moves = percentile_99(tally, trial->insertions);
    g_array_unref(tally);
    player_clear(&game);
    return count;
}

static uint64_t time_alone(const reslot_allocator *allocator, const GArray *statements,
                           size_t count)
{
    subject *played = subject_new_builtin(allocator, NULL);
    player game;
    player_init(&game, played, NULL, ORACLE_WHOLE_TICKS, PLAY_UNCHECKED);
    const clock_t began = clock();
    for (size_t index = 0; index < count; index++) {
        player_step(&game, statement_at(statements, index));
    }
    const uint64_t spent = (uint64_t)(clock() - began);
    player_clear(&game);
    played->destroy(played);
    return spent * G_USEC_PER_SEC / CLOCKS_PER_SEC;
}

cli_trial cli_trial_run(const reslot_allocator *allocator, const GArray *statements,
                        const cli_input *input, cli_report *report, bool tallied)
{
    subject *played = subject_new_builtin(allocator, NULL);
    cli_trial trial = {
        .allocator = allocator, .tallied = tallied, .misfit = find_misfit(played, statements)};
    const size_t count = trial.misfit ? 0 : referee(&trial, played, statements, input, report);
    played->destroy(played);
    trial.microseconds = time_alone(allocator, statements, count);
    return trial;
}

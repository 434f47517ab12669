#include "fuzz/engine/episode.h"

#include "fuzz/engine/target.h"

bool episode_play(episode *self, const oracle_statement *statement)
{
    shared_log *log = self->log;
    self->over |= log->stop && log->operations > 0;
    if (self->over) {
        return false;
    }
    if (log->count < SHARED_LOG_STATEMENTS) {
        log->statements[log->count++] = *statement;
    }
    if (self->echo) {
        oracle_writer_put(&self->writer, stderr, statement);
    }
    if (self->target->watch != NULL) {
        self->target->watch(&self->game, statement);
    }
    const play_totals *totals = &self->game.outcome.totals;
    const uint64_t earlier_record = totals->max_moves;
    self->over = !player_step(&self->game, statement);
    if (statement->verb == ORACLE_BEGIN) {
        self->begin = *statement;
        log->episodes++;
        return false;
    }
    log->operations += self->game.answered;
    log->most_moves = MAX(log->most_moves, totals->max_moves);
    if (!self->over && statement->verb != ORACLE_DELETE && !fuzz_is_uniform()) {
        episode_reward(self, statement, totals->max_moves > earlier_record);
    }
    return !self->over && self->game.reply.ok;
}

#include "fuzz/harness/episode.h"

#include "fuzz/target.h"

bool episode_play(episode *self, const oracle_statement *statement)
{
    logbook *book = self->book;
    self->over |= book->stop && book->operations > 0;
    if (self->over) {
        return false;
    }
    if (book->count < LOGBOOK_STATEMENTS) {
        book->statements[book->count++] = *statement;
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
        book->episodes++;
        return false;
    }
    book->operations += self->game.answered;
    book->most_moves = MAX(book->most_moves, totals->max_moves);
    if (!self->over && statement->verb != ORACLE_DELETE && !fuzz_is_uniform()) {
        episode_reward(self, statement, totals->max_moves > earlier_record);
    }
    return !self->over && self->game.reply.ok;
}

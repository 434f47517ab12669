/* What makes a state worth keeping. All of it comes from the referee, so it suits any subject. */
#include "fuzz/harness/episode.h"

#include "fuzz/harness/archive.h"
#include "fuzz/target.h"
#include "oracle/solve.h"

typedef enum feature { REFUSAL, MOVES, SLACK, BOUND, RUN, BLOCK, FEATURES } feature;

static void reward(const episode *self, feature kind, uint64_t first, uint64_t second)
{
    fuzz_reward(self->reward_salt * FEATURES + kind, first << 24 | second);
}

/* Also keeps the script so far, for the mutator to extend. */
static void promote(const episode *self, feature kind, uint64_t state, int64_t merit)
{
    const uint64_t bucket = (uint64_t)(self->reward_salt * FEATURES + kind) << 40 | state;
    archive_offer(&(archive_entry){bucket, merit, self->game.outcome.totals.steps, self->script,
                                   self->script_played});
}

/* Low slack, and moves that come near the bound. Solving is dear, so only records get here. */
static void reward_slack(const episode *self, uint64_t moves)
{
    const oracle_referee *referee = self->game.referee;
    const size_t count = oracle_referee_count(referee);
    oracle_task *tasks = g_new(oracle_task, count);
    for (size_t index = 0; index < count; index++) {
        tasks[index] = oracle_referee_entry(referee, index)->task;
    }
    mpq_t slack;
    mpq_init(slack);
    if (oracle_gamma(&(oracle_instance){tasks, count, self->begin.processors}, NULL, slack)) {
        mpz_sub(mpq_numref(slack), mpq_numref(slack), mpq_denref(slack));
        const oracle_promise *promise = &self->game.subject->promise;
        const uint64_t bound =
            promise->moves == ORACLE_FIXED_MOVES ? promise->most_moves : oracle_fa_bound(slack);
        reward(self, BOUND, 0, 64 * moves / MAX(bound, 1));
        if (mpq_sgn(slack) > 0) {
            mpz_fdiv_q(mpq_denref(slack), mpq_denref(slack), mpq_numref(slack));
            reward(self, SLACK, g_bit_storage(mpz_get_ui(mpq_denref(slack))), g_bit_storage(moves));
        }
    }
    mpq_clear(slack);
    g_free(tasks);
}

typedef struct block_census {
    uint64_t tasks;
    uint64_t visitors; /* tasks whose windows are larger than the block */
    uint64_t residents_cells;
} block_census;

enum { LOWEST_LEVEL = 3, LEVELS = 2 };

/*
 * Aligned allocators fail in blocks that are crowded with tasks that could be elsewhere. So this
 * counts them in the blocks of 8 and 16 cells round the new task, and notes whether two
 * neighbouring cells hold tasks that cannot leave the smaller block.
 */
static void reward_blocks(const episode *self)
{
    const oracle_referee *referee = self->game.referee;
    const oracle_time length = self->begin.task.length;
    const uint64_t centre = (uint64_t)(self->game.reply.place.slot / length);
    block_census blocks[LEVELS] = {{0}};
    for (size_t index = 0; index < oracle_referee_count(referee); index++) {
        const oracle_entry *entry = oracle_referee_entry(referee, index);
        const uint64_t cell = (uint64_t)(entry->place.slot / length);
        const oracle_time cells = (entry->task.end - entry->task.start) / length;
        for (int level = LOWEST_LEVEL; level < LOWEST_LEVEL + LEVELS; level++) {
            block_census *block = &blocks[level - LOWEST_LEVEL];
            if (cell >> level == centre >> level) {
                block->tasks++;
                block->visitors += cells >= 2 << level;
                block->residents_cells |= (uint64_t)(cells < 2 << level) << cell % (1U << level);
            }
        }
    }
    const uint64_t residents = blocks[0].residents_cells;
    const bool paired = (residents & residents >> 1 & 0x55) != 0;
    const uint64_t inner = blocks[0].tasks << 9 | blocks[0].visitors << 1 | paired;
    reward(self, BLOCK, inner, blocks[1].tasks);
    /* The fewer tasks the other half holds, the more room is left to crowd this one. */
    const int64_t outside = (int64_t)(blocks[1].tasks - blocks[0].tasks);
    promote(self, BLOCK, inner << 16 | blocks[1].tasks << 8 | blocks[1].visitors,
            2 * (int64_t)blocks[0].tasks + 4 * paired - outside);
}

/* The tasks that lie in the new one's window. */
static uint64_t crowding(const oracle_referee *referee, const oracle_task *task)
{
    uint64_t inside = 0;
    for (size_t index = 0; index < oracle_referee_count(referee); index++) {
        const oracle_time slot = oracle_referee_entry(referee, index)->place.slot;
        inside += task->start <= slot && slot < task->end;
    }
    return inside;
}

void episode_reward(const episode *self, const oracle_statement *statement, bool record_moves)
{
    const oracle_reply *reply = &self->game.reply;
    const uint64_t size = g_bit_storage(oracle_referee_count(self->game.referee));
    const oracle_domain domain = self->game.subject->promise.domain;
    if (!reply->ok) {
        reward(self, REFUSAL, reply->reason, size);
        return;
    }
    if (statement->verb == ORACLE_LOAD) {
        return;
    }
    reward(self, MOVES, fuzz_magnitude(reply->move_count), self->begin.processors);
    if (domain == ORACLE_ALIGNED_WINDOWS || domain == ORACLE_ALIGNS_WINDOWS) {
        if (self->begin.processors == 1) {
            reward_blocks(self);
        }
        return;
    }
    reward(self, RUN, fuzz_magnitude(crowding(self->game.referee, &statement->task)),
           reply->move_count > 0);
    if (record_moves && reply->move_count > 1) {
        reward_slack(self, reply->move_count);
        promote(self, MOVES, fuzz_magnitude(reply->move_count) << 20 | self->begin.processors, 8);
    }
}

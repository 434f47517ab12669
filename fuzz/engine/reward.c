#include "fuzz/engine/reward.h"

#include "fuzz/engine/archive.h"
#include "fuzz/engine/target.h"
#include "oracle/aligned.h"
#include "oracle/solve.h"

enum { BLOCK_CELLS = 8 };

typedef enum feature { REFUSAL, MOVES, SLACK, BOUND, RUN, BLOCK, RATIO, FEATURES } feature;

static void reward(const episode *self, feature kind, uint64_t first, uint64_t second)
{
    fuzz_reward(self->reward_salt * FEATURES + kind, first << 24 | second);
}

/* Also keeps the script so far, for the mutator to extend in the block round the new slot. */
static void promote(const episode *self, feature kind, uint64_t state, int64_t merit)
{
    if (self->script == NULL) {
        return;
    }
    const scene *place = self->scene;
    const oracle_time cells = (oracle_time)1 << place->height;
    const oracle_time cell =
        self->game.reply.place.slot / place->length - place->origin / place->length;
    const oracle_time focus = CLAMP(cell, 0, cells - 1) / BLOCK_CELLS * BLOCK_CELLS;
    const oracle_time breadth = MAX(SCENE_POSITIONS * BLOCK_CELLS / cells, 1);
    const uint64_t bucket = (uint64_t)(self->reward_salt * FEATURES + kind) << 40 | state;
    archive_offer(&(archive_entry){bucket, merit, self->game.outcome.totals.steps, self->script,
                                   self->script_played, (uint32_t)(SCENE_POSITIONS * focus / cells),
                                   (uint32_t)breadth});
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

/* Who sits in the aligned block of 8 cells round a slot. */
typedef struct census {
    int64_t tasks, on_the_left;
    int64_t visitors;      /* whose windows are larger than the block */
    int64_t narrow;        /* whose windows are smaller */
    int64_t next_door;     /* tasks in the other half of the 16-cell block */
    uint32_t native_cells; /* a bit for each task that is no visitor */
} census;

static census take_census(const episode *self, oracle_time slot)
{
    const oracle_referee *referee = self->game.referee;
    const oracle_time length = self->begin.task.length;
    const uint64_t block = (uint64_t)(slot / length) / BLOCK_CELLS;
    census found = {0};
    for (size_t index = 0; index < oracle_referee_count(referee); index++) {
        const oracle_entry *entry = oracle_referee_entry(referee, index);
        const uint64_t cell = (uint64_t)(entry->place.slot / length);
        found.next_door += cell / BLOCK_CELLS == (block ^ 1);
        if (cell / BLOCK_CELLS == block) {
            oracle_task aligned = entry->task;
            oracle_align(&aligned);
            const oracle_time cells = (aligned.end - aligned.start) / length;
            found.tasks++;
            found.on_the_left += cell % BLOCK_CELLS < BLOCK_CELLS / 2;
            found.visitors += cells >= 2 * BLOCK_CELLS;
            found.narrow += cells < BLOCK_CELLS;
            found.native_cells |= (uint32_t)(cells < 2 * BLOCK_CELLS) << cell % BLOCK_CELLS;
        }
    }
    return found;
}

/*
 * An aligned allocator is hard pressed where a block is dense, two neighbouring cells hold tasks
 * that cannot leave it, and the promise still admits more tasks there.
 */
static void reward_block(const episode *self, oracle_time slot)
{
    const census block = take_census(self, slot);
    const uint32_t pairs = block.native_cells & block.native_cells >> 1 & 0x55;
    const bool paired = pairs != 0;
    const int64_t balance = block.on_the_left << 1 | (pairs > 0xf);
    const bool admits_more = 2 * (block.tasks - block.visitors) < BLOCK_CELLS;
    const uint64_t state = (uint64_t)(block.tasks << 12 | block.visitors << 4 | paired);
    reward(self, BLOCK, state, 0);
    promote(self, BLOCK, state << 16 | (uint64_t)(balance << 8 | MIN(block.next_door, 2)),
            2 * block.tasks + 5 * paired + 3 * admits_more - block.narrow - block.next_door);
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

/* A plan that is worse than it need be tends to lie a few operations from a much worse one. */
static void reward_ratio(const episode *self, uint64_t moves)
{
    const uint64_t fewest = MAX(oracle_referee_fewest(self->game.referee), 1);
    if (moves > fewest) {
        reward(self, RATIO, fuzz_magnitude(moves), fuzz_magnitude(fewest));
        promote(self, RATIO, fuzz_magnitude(moves) << 20 | fuzz_magnitude(fewest),
                8 + (int64_t)MIN(4 * moves / fewest, 24));
    }
}

static void reward_state(const episode *self, const oracle_statement *statement, bool record_moves)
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
    if (self->game.subject->terms.most_ratio.denominator != 0) {
        reward_ratio(self, reply->move_count);
    }
    if (domain == ORACLE_ALIGNED_WINDOWS || domain == ORACLE_ALIGNS_WINDOWS) {
        if (self->begin.processors == 1) {
            reward_block(self, reply->place.slot);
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

bool reward_play(episode *self, const oracle_statement *statement)
{
    const play_totals before = self->game.outcome.totals;
    const bool accepted = episode_play(self, statement);
    const play_totals *after = &self->game.outcome.totals;
    const bool adds = statement->verb == ORACLE_INSERT || statement->verb == ORACLE_LOAD;
    if (adds && !self->over && after->steps > before.steps && !fuzz_is_uniform()) {
        reward_state(self, statement, after->max_moves > before.max_moves);
    }
    return accepted;
}

/* The properties that limit an insertion's moves: `gap` and `bound`. */
#include "referee/state.h"

#include "oracle/solve.h"
#include "referee/neighbourhood.h"
#include "referee/reduction.h"

#include <inttypes.h>

static oracle_ruling check_gap(const oracle_referee *referee, const oracle_statement *statement,
                               oracle_verdict *verdict)
{
    oracle_place gap = {0};
    if (!oracle_ledger_any_gap(&referee->book, statement->task, referee->precondition.processors,
                               &gap)) {
        return ORACLE_KEPT;
    }
    return oracle_rule(verdict, ORACLE_BROKEN, ORACLE_GAP,
                       "tasks moved for %s, although it fits in the free gap at %s",
                       oracle_say_name(referee, statement->id).text,
                       oracle_say_place(referee, gap).text);
}

static bool promises_fa_bound(const oracle_referee *referee)
{
    return referee->promise.moves == ORACLE_FA_MOVES && !referee->has_rules &&
           (referee->precondition.processors == 1 || referee->precondition.reduced);
}

/* FA's bound for a schedule of these tasks, at least one. False when undecided. */
static bool fa_bound_of(const oracle_referee *referee, const GArray *tasks, uint64_t *bound)
{
    const oracle_instance instance = {&g_array_index(tasks, oracle_task, 0), tasks->len,
                                      referee->precondition.processors};
    mpq_t slack;
    mpq_init(slack);
    const bool decided = oracle_gamma(&instance, NULL, slack);
    if (decided) {
        if (referee->precondition.reduced) {
            oracle_reduce_gamma(slack, referee->precondition.processors);
        }
        mpz_sub(mpq_numref(slack), mpq_numref(slack), mpq_denref(slack));
        *bound = oracle_fa_bound(slack);
    }
    mpq_clear(slack);
    return decided;
}

/* The bound only grows as slack falls, so what a part of the tasks allows, the whole allows. */
static oracle_ruling check_fa_bound(oracle_referee *referee, const oracle_task *task, size_t moves,
                                    oracle_verdict *verdict)
{
    uint64_t bound = ORACLE_FA_LEAST_BOUND;
    if (moves <= bound || !promises_fa_bound(referee) ||
        !oracle_precondition_has_one_span(&referee->precondition, task)) {
        return ORACLE_KEPT;
    }
    referee->tested[ORACLE_BOUND]++;
    neighbourhood near;
    oracle_neighbourhood_init(&near, &referee->book, task);
    bool decided = true;
    while (moves > bound && oracle_neighbourhood_grow(&near)) {
        decided = near.tasks->len == 0 || fa_bound_of(referee, near.tasks, &bound);
    }
    oracle_neighbourhood_clear(&near);
    if (moves <= bound) {
        return ORACLE_KEPT;
    }
    if (!decided) {
        return oracle_rule(verdict, ORACLE_UNSURE, ORACLE_BOUND,
                           "%zu moves, at a slack that could not be decided", moves);
    }
    return oracle_rule(verdict, ORACLE_BROKEN, ORACLE_BOUND,
                       "%zu moves, where the slack before the insertion allows %" PRIu64, moves,
                       bound);
}

/* The size of the aligned window that the allocator works with, or 0 for none. */
static oracle_time aligned_span(const oracle_referee *referee, oracle_task task)
{
    const bool usable = (!referee->precondition.reduced ||
                         oracle_reduce_task(&task, referee->precondition.processors)) &&
                        oracle_align(&task);
    return usable ? task.end - task.start : 0;
}

static oracle_ruling check_move_per_size(const oracle_referee *referee, const oracle_reply *reply,
                                         oracle_verdict *verdict)
{
    uint64_t sizes_seen = 0; /* aligned spans are distinct powers of two times the length */
    for (size_t index = 0; index < reply->move_count; index++) {
        const oracle_entry *moved = oracle_referee_find(referee, reply->moves[index].id);
        const uint64_t size = (uint64_t)(aligned_span(referee, moved->task) / moved->task.length);
        if ((sizes_seen & size) != 0) {
            return oracle_rule(verdict, ORACLE_BROKEN, ORACLE_BOUND,
                               "%s moved, and so did another task whose window is the size of %s",
                               oracle_say_name(referee, moved->id).text,
                               oracle_say_window(referee, &moved->task).text);
        }
        sizes_seen |= size;
    }
    return ORACLE_KEPT;
}

static oracle_ruling check_bound(oracle_referee *referee, const oracle_statement *statement,
                                 const oracle_reply *reply, oracle_verdict *verdict)
{
    const oracle_promise *promise = &referee->promise;
    referee->tested[ORACLE_BOUND] +=
        promise->moves == ORACLE_FIXED_MOVES || promise->moves == ORACLE_MOVE_PER_SIZE;
    if (promise->moves == ORACLE_FIXED_MOVES && reply->move_count > promise->most_moves) {
        return oracle_rule(verdict, ORACLE_BROKEN, ORACLE_BOUND,
                           "%zu move%s, where the promise is at most %" PRIu64, reply->move_count,
                           reply->move_count == 1 ? "" : "s", promise->most_moves);
    }
    if (promise->moves == ORACLE_MOVE_PER_SIZE) {
        return check_move_per_size(referee, reply, verdict);
    }
    return check_fa_bound(referee, &statement->task, reply->move_count, verdict);
}

uint64_t oracle_referee_bound(const oracle_referee *referee)
{
    const guint spans = g_hash_table_size(referee->precondition.spans);
    if (referee->promise.moves == ORACLE_FIXED_MOVES) {
        return referee->promise.most_moves;
    }
    if (referee->promise.moves == ORACLE_MOVE_PER_SIZE && !referee->precondition.reduced) {
        return spans;
    }
    if (!promises_fa_bound(referee) || spans > 1 || referee->precondition.strays > 0) {
        return ORACLE_UNBOUNDED;
    }
    GArray *tasks = g_array_new(FALSE, FALSE, sizeof(oracle_task));
    oracle_ledger_gather(&referee->book, -ORACLE_TIME_MAX, ORACLE_TIME_MAX, tasks, NULL);
    uint64_t bound = ORACLE_FA_LEAST_BOUND;
    if (tasks->len > 0 && !fa_bound_of(referee, tasks, &bound)) {
        bound = ORACLE_UNBOUNDED;
    }
    g_array_unref(tasks);
    return bound;
}

oracle_ruling oracle_check_cost(oracle_referee *referee, const oracle_statement *statement,
                                const oracle_reply *reply, oracle_verdict *verdict)
{
    if (reply->move_count == 0) {
        return ORACLE_KEPT;
    }
    if (referee->tally != NULL) {
        oracle_tally_request(referee, statement, reply->move_count);
    }
    /* A closing has no window of its own, and has to move all that are in its way. */
    const bool closing = statement->verb == ORACLE_CLOSE;
    if (!closing && referee->promise.uses_gaps && !referee->precondition.reduced) {
        referee->tested[ORACLE_GAP]++;
        if (check_gap(referee, statement, verdict) == ORACLE_BROKEN) {
            return ORACLE_BROKEN;
        }
    }
    const oracle_ruling ruling =
        closing ? ORACLE_KEPT : check_bound(referee, statement, reply, verdict);
    return ruling != ORACLE_KEPT || referee->most_ratio.denominator == 0
               ? ruling
               : oracle_check_ratio(referee, statement, reply->move_count, verdict);
}

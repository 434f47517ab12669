/* The property `ratio`: a request's moves, held against the fewest that the oracle can find. */
#include "referee/state.h"

enum { SOLVING_MILLISECONDS = 5000 };

static bool exceeds(size_t moves, size_t fewest, oracle_ratio most)
{
    mpz_t allowed;
    mpz_init_set_ui(allowed, fewest);
    mpz_mul_ui(allowed, allowed, most.numerator);
    mpz_fdiv_q_ui(allowed, allowed, most.denominator);
    const bool over = mpz_cmp_ui(allowed, moves) < 0;
    mpz_clear(allowed);
    return over;
}

static oracle_moves solve(const oracle_referee *referee, const oracle_statement *request)
{
    const ledger *book = &referee->book;
    const size_t held = book->rows->len;
    oracle_live_task *tasks = g_new(oracle_live_task, held + 1);
    for (guint index = 0; index < held; index++) {
        tasks[index] = oracle_ledger_live_task(book, g_ptr_array_index(book->rows, index));
    }
    tasks[held] = (oracle_live_task){.task = request->task};
    const bool closing = request->verb == ORACLE_CLOSE;
    oracle_moves fewest = {0, ORACLE_MOVES_UNKNOWN};
    const oracle_truth decided = oracle_live_fewest_moves(
        &(oracle_live_instance){tasks, held + !closing, referee->precondition.processors,
                                &book->rules},
        closing ? ORACLE_NO_TASK : held, &(oracle_options){.milliseconds = SOLVING_MILLISECONDS},
        &fewest, NULL);
    g_free(tasks);
    /* A request that cannot be met at all is for `valid` to rule on. */
    return decided == ORACLE_NO ? (oracle_moves){0, ORACLE_MOVES_UNKNOWN} : fewest;
}

oracle_ruling oracle_check_ratio(oracle_referee *referee, const oracle_statement *statement,
                                 size_t moves, oracle_verdict *verdict)
{
    const oracle_moves fewest = solve(referee, statement);
    referee->fewest = MIN(fewest.at_most, moves);
    referee->tested[ORACLE_RATIO]++;
    if (exceeds(moves, referee->fewest, referee->most_ratio)) {
        return oracle_rule(verdict, ORACLE_BROKEN, ORACLE_RATIO,
                           "%zu move%s for %s, where %zu would do", moves, moves == 1 ? "" : "s",
                           statement->verb == ORACLE_CLOSE
                               ? "the closing"
                               : oracle_say_name(referee, statement->id).text,
                           referee->fewest);
    }
    if (exceeds(moves, fewest.at_least, referee->most_ratio)) {
        return oracle_rule(verdict, ORACLE_UNSURE, ORACLE_RATIO,
                           "%zu moves, where the oracle puts the fewest between %zu and %zu", moves,
                           fewest.at_least, referee->fewest);
    }
    return ORACLE_KEPT;
}

void oracle_referee_tally_moves(oracle_referee *referee, oracle_move_tally *tally)
{
    referee->tally = tally;
}

void oracle_tally_request(const oracle_referee *referee, const oracle_statement *statement,
                          size_t moves)
{
    const oracle_moves fewest = solve(referee, statement);
    const size_t enough = MIN(fewest.at_most, moves);
    oracle_move_tally *tally = referee->tally;
    tally->moves += moves;
    tally->at_least += fewest.at_least;
    tally->at_most += enough;
    const uint64_t ratio = (uint64_t)moves * tally->worst_fewest;
    const uint64_t worst = (uint64_t)tally->worst_moves * enough;
    if (ratio > worst || (ratio == worst && moves > tally->worst_moves)) {
        tally->worst_moves = moves;
        tally->worst_fewest = enough;
    }
}

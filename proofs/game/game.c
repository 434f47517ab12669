/*
 * Closes in on the answer. Counting arguments give a first upper bound. A strategy that wins on a
 * small horizon wins on any larger, so the lower bound climbs through the horizons in turn.
 */
#include "proofs/game/game.h"

#include "proofs/game/solver/solver.h"

/* Once the answer is known, a list of safe positions replaces an argument only if it is cheap. */
enum { CHEAP_POSITIONS = 1 << 20, LARGEST_UNFOLDED_HORIZON = 8 };

typedef enum round_outcome { ROUND_SAFE, ROUND_LOST, ROUND_UNSETTLED } round_outcome;

static void clear_proof(game_proof *proof)
{
    if (proof->text != NULL) {
        g_string_free(proof->text, true);
    }
    *proof = (game_proof){0};
}

void game_result_clear(game_result *result)
{
    clear_proof(&result->strategy);
    clear_proof(&result->defence);
}

/* Takes over the text, which may be null. True if the checker accepts it, and a bound follows. */
static bool submit(game_result *result, GString *text, watch *limits)
{
    if (text == NULL) {
        return false;
    }
    game_proof proof = {.text = text};
    evidence_verdict verdict = evidence_check(text->str, text->len, limits, &proof.summary);
    if (verdict.ruling != EVIDENCE_SOUND) {
        clear_proof(&proof);
        return false;
    }
    bool is_strategy = proof.summary.kind == EVIDENCE_STRATEGY;
    game_proof *kept = is_strategy ? &result->strategy : &result->defence;
    clear_proof(kept);
    *kept = proof;
    *(is_strategy ? &result->least : &result->most) = proof.summary.moves + is_strategy;
    return true;
}

/* The arithmetic of an argument is the checker's alone, so the best one is found by asking it. */
static game_result argue(const game_rules *rules)
{
    game_result result = {0};
    watch unlimited;
    watch_start(&unlimited, &(watch_limits){0});
    if (!rules->aligned) {
        uint64_t tasks = rules->horizon * rules->gamma.denominator / rules->gamma.numerator;
        submit(&result, solver_write_count_argument(rules, (uint32_t)MAX(tasks, 1) - 1),
               &unlimited);
        return result;
    }
    /* The plain ladder holds with a move for each window size, so this ends. */
    for (uint32_t moves = 0;; moves++) {
        for (uint32_t block = rules->horizon; block != 0; block /= 2) {
            if (submit(&result, solver_write_ladder_argument(rules, moves, block), &unlimited)) {
                return result;
            }
        }
    }
}

static round_outcome play_round(game_result *result, arena *field, uint32_t moves, bool final)
{
    if (!fixpoint_solve(field, moves, LEGAL_IN_SOME_IMAGE)) {
        return ROUND_UNSETTLED;
    }
    if (arena_start_is_safe(field)) {
        if (final) {
            submit(result, solver_write_safe_set(field, moves), field->limits);
        }
        return ROUND_SAFE;
    }
    if (submit(result, solver_write_strategy(field, moves), field->limits)) {
        return ROUND_LOST;
    }
    /* That strategy counted on an insertion which is legal in only some of its mirror images. */
    return field->board->folded && fixpoint_solve(field, moves, LEGAL_IN_EVERY_IMAGE) &&
                   !arena_start_is_safe(field) &&
                   submit(result, solver_write_strategy(field, moves), field->limits)
               ? ROUND_LOST
               : ROUND_UNSETTLED;
}

/* `enough` moves are known to suffice on this board. False if some round stayed unsettled. */
static bool play_board(game_result *result, const board *layout, uint32_t enough, bool final,
                       watch *limits)
{
    arena *field = arena_new(layout, result->least < enough ? UINT32_MAX : CHEAP_POSITIONS, limits);
    if (field == NULL) {
        return false;
    }
    bool settled = true;
    uint32_t end = enough + (final && field->size <= CHEAP_POSITIONS);
    for (uint32_t moves = result->least; moves < end; moves++) {
        round_outcome outcome = play_round(result, field, moves, final);
        settled = settled && outcome != ROUND_UNSETTLED;
        if (outcome == ROUND_SAFE) {
            break;
        }
    }
    arena_free(field);
    return settled;
}

static void play_horizon(game_result *result, const game_rules *rules, bool final, watch *limits)
{
    game_result argued = argue(rules);
    uint32_t enough = MIN(argued.most, result->most);
    game_result_clear(&argued);
    board *layout = board_new(rules, rules->aligned && rules->horizon > 1);
    if (layout == NULL) {
        return;
    }
    if (layout->folded && rules->gamma.numerator == rules->gamma.denominator &&
        result->least < enough) {
        submit(result, solver_write_opening(layout, enough - 1, limits), limits);
    }
    if ((final || result->least < enough) && !play_board(result, layout, enough, final, limits) &&
        layout->folded && rules->horizon <= LARGEST_UNFOLDED_HORIZON) {
        board *unfolded = board_new(rules, false);
        play_board(result, unfolded, MIN(enough, result->most), final, limits);
        g_free(unfolded);
    }
    g_free(layout);
}

game_result game_solve(const game_rules *rules, const watch_limits *limits)
{
    game_rules whole = *rules;
    if (whole.aligned) {
        whole.horizon = 1U << (g_bit_storage(whole.horizon) - 1);
    }
    watch overseer;
    watch_start(&overseer, limits);
    game_result result = argue(&whole);
    game_rules part = whole;
    for (part.horizon = 1; part.horizon <= MIN(whole.horizon, GAME_TICKS_MAX / whole.grid) &&
                           overseer.stop == WATCH_RUNNING;
         part.horizon += part.aligned ? part.horizon : 1) {
        play_horizon(&result, &part, part.horizon == whole.horizon, &overseer);
    }
    result.stop = overseer.stop;
    return result;
}

#include "proofs/claims/requirement.h"

#include "oracle/solve.h"
#include "proofs/game/duel.h"
#include "proofs/game/game.h"

const requirement_variant *requirement_variant_of(const claim_run *run)
{
    static const requirement_variant as_printed = {0};
    return run->variant != NULL ? run->variant : &as_printed;
}

bool requirement_fits(const reslot_allocator *allocator, uint32_t gamma, bool aligned)
{
    return allocator->gamma <= gamma && allocator->domain != RESLOT_EQUAL_WINDOWS &&
           (aligned || allocator->domain == RESLOT_ANY_WINDOWS);
}

bool requirement_insert(claim_finding *finding, driver *game, oracle_time start, oracle_time end)
{
    if (driver_insert(game, start, end) && driver_ruling(game) == ORACLE_KEPT) {
        return true;
    }
    claim_because(finding, CLAIM_UNDECIDED, "%s did not take an insertion. %s",
                  game->player.subject->name, game->player.outcome.verdict.detail);
    return false;
}

bool requirement_expect_gamma(claim_finding *finding, const driver *game, uint32_t gamma)
{
    oracle_task *tasks = g_new(oracle_task, game->tasks->len);
    for (guint index = 0; index < game->tasks->len; index++) {
        tasks[index] = driver_task(game, index)->task;
    }
    mpq_t wanted;
    mpq_init(wanted);
    mpq_set_ui(wanted, gamma, 1);
    oracle_truth fits = oracle_fits(&(oracle_instance){tasks, game->tasks->len, 1}, wanted, NULL);
    mpq_clear(wanted);
    g_free(tasks);
    return claim_expect(finding, fits, "the adversary's tasks have a gamma of at least %u", gamma);
}

static void expect_duels(claim_finding *finding, const game_rules *rules, const GString *strategy)
{
    const reslot_allocator *allocator;
    for (size_t row = 0; (allocator = reslot_allocator_at(row)) != NULL; row++) {
        if (requirement_fits(allocator, (uint32_t)rules->gamma.numerator, rules->aligned)) {
            subject *opponent = subject_new_builtin(allocator, NULL);
            duel_result duel = duel_play(strategy->str, strategy->len, opponent);
            claim_expect(finding, duel.ending == DUEL_FORCED ? ORACLE_YES : ORACLE_UNDECIDED,
                         "the game's strategy in [0, %u] forces the moves on %s", rules->horizon,
                         allocator->name);
            oracle_trace_clear(&duel.trace);
            opponent->destroy(opponent);
        }
    }
}

void requirement_expect_game(claim_finding *finding, const game_rules *rules, uint32_t moves)
{
    game_result result = game_solve(rules, &(watch_limits){0});
    oracle_truth forced = result.least >= moves ? ORACLE_YES : ORACLE_UNDECIDED;
    if (claim_expect(finding, result.most < moves ? ORACLE_NO : forced,
                     "in [0, %u] at gamma %u, every allocator can be forced to move %u",
                     rules->horizon, (uint32_t)rules->gamma.numerator, moves) &&
        result.strategy.text != NULL) {
        expect_duels(finding, rules, result.strategy.text);
    }
    game_result_clear(&result);
}

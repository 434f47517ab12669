#include "proofs/game/duel.h"

#include "proofs/game/checker/evidence.h"
#include "proofs/search/driver.h"

#include <string.h>

static evidence_position position_of(const driver *game)
{
    evidence_position position = {.count = game->tasks->len};
    for (uint32_t index = 0; index < position.count; index++) {
        const oracle_entry *entry = driver_task(game, index);
        position.tasks[index] = (evidence_task){
            (uint8_t)entry->task.start, (uint8_t)entry->task.end, (uint8_t)entry->place.slot};
    }
    return position;
}

/* Finds the operation that is to `real` as `operation` is to its mirror image `listed`. */
static evidence_operation reflect(const evidence_summary *summary, const evidence_position *listed,
                                  evidence_operation operation, const evidence_position *real)
{
    evidence_key wanted;
    evidence_key_of(summary, listed, &operation, &wanted);
    uint32_t span = (uint32_t)(operation.end - operation.start);
    for (uint32_t cell = 0; cell < summary->rules.horizon; cell += MAX(span, 1)) {
        evidence_operation image = {(uint8_t)cell, (uint8_t)(span == 0 ? 0 : cell + span),
                                    (uint8_t)cell};
        evidence_key key;
        evidence_key_of(summary, real, &image, &key);
        if (strcmp(key.text, wanted.text) == 0) {
            return image;
        }
    }
    return operation;
}

static duel_ending fight(const evidence *strategy, driver *game)
{
    /* Each operation leads to an earlier line. */
    for (size_t above = SIZE_MAX;;) {
        evidence_position real = position_of(game);
        size_t number = evidence_find(strategy, &real);
        if (number == 0 || number >= above) {
            return DUEL_UNSURE;
        }
        above = number;
        evidence_position listed;
        evidence_operation operation;
        evidence_entry_at(strategy, number - 1, &listed, &operation);
        if (strategy->summary.symmetry) {
            operation = reflect(&strategy->summary, &listed, operation, &real);
        }
        bool accepted = operation.end == 0
                            ? driver_delete(game, (oracle_place){.slot = operation.slot})
                            : driver_insert(game, operation.start, operation.end);
        if (driver_ruling(game) != ORACLE_KEPT) {
            return driver_ruling(game) == ORACLE_BROKEN ? DUEL_BROKEN : DUEL_UNSURE;
        }
        if (!accepted) {
            return DUEL_REFUSED;
        }
        if (game->player.reply.move_count > strategy->summary.moves) {
            return DUEL_FORCED;
        }
    }
}

duel_result duel_play(const char *text, size_t size, subject *opponent)
{
    watch unlimited;
    watch_start(&unlimited, &(watch_limits){0});
    evidence strategy;
    bool readable = evidence_read(&strategy, text, size, &unlimited).ruling == EVIDENCE_SOUND &&
                    strategy.summary.kind == EVIDENCE_STRATEGY;
    driver game;
    driver_init(&game, opponent, PLAY_CHECKED, readable ? strategy.summary.rules.grid : 1, 1);
    duel_result result = {.ending = readable ? fight(&strategy, &game) : DUEL_UNSURE};
    result.played = game.player.outcome;
    result.trace = driver_take_trace(&game);
    driver_clear(&game);
    evidence_clear(&strategy);
    return result;
}

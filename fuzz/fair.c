#include "fuzz/fair.h"

#include "oracle/aligned.h"

bool fair_load(const oracle_referee *referee, const oracle_task *task, oracle_place place)
{
    bool fits = task->start <= place.slot && place.slot <= task->end - task->length;
    for (size_t index = 0; fits && index < oracle_referee_count(referee); index++) {
        const oracle_place other = oracle_referee_entry(referee, index)->place;
        fits = other.processor != place.processor || ABS(other.slot - place.slot) >= task->length;
    }
    return fits;
}

static bool in_domain(const player *game, const oracle_task *task)
{
    const oracle_domain domain = game->subject->promise.domain;
    const oracle_time span = task->end - task->start;
    if (domain == ORACLE_ALIGNED_WINDOWS) {
        return oracle_is_aligned(task);
    }
    if (domain == ORACLE_EQUAL_WINDOWS && oracle_referee_count(game->referee) > 0) {
        const oracle_task *other = &oracle_referee_entry(game->referee, 0)->task;
        return span == other->end - other->start;
    }
    return domain == ORACLE_ANY_WINDOWS || span >= task->length;
}

static bool is_fair(const player *game, const oracle_statement *next)
{
    if (next->verb == ORACLE_BEGIN || next->verb == ORACLE_DELETE ||
        subject_schedule_of(game->subject) != NULL) {
        return true;
    }
    return in_domain(game, &next->task) &&
           (next->verb != ORACLE_LOAD || fair_load(game->referee, &next->task, next->place));
}

bool fair_trace_breaks(subject *tested, const oracle_trace *trace, oracle_property property)
{
    player game;
    player_init(&game, tested, trace->names, trace->scale, PLAY_CHECKED);
    size_t index = 0;
    while (index < trace->count && is_fair(&game, &trace->statements[index]) &&
           player_step(&game, &trace->statements[index])) {
        index++;
    }
    player_finish(&game);
    player_clear(&game);
    const oracle_verdict *verdict = &game.outcome.verdict;
    return verdict->ruling == ORACLE_BROKEN && verdict->property == property;
}

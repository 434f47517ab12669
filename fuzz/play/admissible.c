#include "fuzz/play/admissible.h"

#include "oracle/aligned.h"

bool admissible_load(const oracle_referee *referee, const oracle_task *task, oracle_place place)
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

static bool is_admissible(const player *game, const oracle_statement *next)
{
    if (next->verb == ORACLE_BEGIN || next->verb == ORACLE_DELETE ||
        subject_schedule_of(game->subject) != NULL) {
        return true;
    }
    return in_domain(game, &next->task) &&
           (next->verb != ORACLE_LOAD || admissible_load(game->referee, &next->task, next->place));
}

bool admissible_trace_breaks(subject *tested, const oracle_trace *trace, oracle_property property)
{
    const oracle_verdict verdict = play_trace_while(tested, trace, is_admissible).verdict;
    return verdict.ruling == ORACLE_BROKEN && verdict.property == property;
}

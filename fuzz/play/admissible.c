#include "fuzz/play/admissible.h"

#include "oracle/aligned.h"

/* Each of these asks what is certain even if `pending` statements are played first. */

static bool in_domain(const player *game, const oracle_task *task, size_t pending)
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
    return domain == ORACLE_ANY_WINDOWS ||
           (span >= task->length && (domain != ORACLE_EQUAL_WINDOWS || pending == 0));
}

static bool within_terms(const player *game, const oracle_statement *next, size_t pending)
{
    const terms *stated = &game->subject->terms;
    const bool adds = next->verb == ORACLE_INSERT || next->verb == ORACLE_LOAD;
    if (terms_skip(stated, ORACLE_IDS) && oracle_verb_has_name(next->verb) &&
        (pending > 0 || adds != (oracle_referee_find(game->referee, next->id) == NULL))) {
        return false;
    }
    if (oracle_verb_is_live(next->verb) && !oracle_referee_allows(game->referee, next)) {
        return false;
    }
    if (stated->limited == 0) {
        return -ORACLE_TIME_MAX <= next->task.start && next->task.end <= ORACLE_TIME_MAX;
    }
    extent reached = extent_of_nothing();
    extent_add(&reached, next, game->names,
               adds ? oracle_referee_count(game->referee) + pending + 1 : 0,
               next->verb == ORACLE_BEGIN
                   ? 0
                   : game->episode_steps + pending + oracle_verb_has_reply(next->verb));
    bool within = true;
    for (dimension which = 0; which < DIMENSIONS; which++) {
        within &= !dimension_exceeds(which, reached.of[which], terms_limit(stated, which));
    }
    return within;
}

static bool is_certain(const player *game, const oracle_statement *next, size_t pending)
{
    if (!within_terms(game, next, pending)) {
        return false;
    }
    const oracle_verb verb = next->verb;
    if (verb == ORACLE_BEGIN || verb == ORACLE_DELETE ||
        subject_schedule_of(game->subject) != NULL) {
        return true;
    }
    if (oracle_verb_is_live(verb) &&
        !terms_take(&game->subject->terms, optional_statement_for(verb))) {
        return false;
    }
    if ((verb == ORACLE_INSERT || verb == ORACLE_LOAD) && next->task.length != game->length) {
        return false;
    }
    const oracle_task task = {next->task.start, next->task.end, game->length};
    return (!oracle_verb_has_place(verb) || in_domain(game, &task, pending)) &&
           (verb != ORACLE_LOAD || oracle_referee_is_free(game->referee, &next->task, next->place));
}

bool admissible_by_terms(const player *game, const oracle_statement *next)
{
    return within_terms(game, next, 0);
}

bool admissible(const player *game, const oracle_statement *next)
{
    return game->ahead > 0 || is_certain(game, next, 0);
}

void admissible_send_ahead(player *game, const oracle_statement *next, const oracle_statement *end)
{
    subject *played = game->subject;
    /* Statements go in batches, since each write and each wait costs more than a reply. */
    if (played->send_ahead == NULL || game->ahead > SUBJECT_MOST_AHEAD / 2) {
        return;
    }
    for (next += game->ahead; next < end && game->ahead < SUBJECT_MOST_AHEAD; next++) {
        if ((next->verb != ORACLE_INSERT && next->verb != ORACLE_DELETE) ||
            !is_certain(game, next, game->ahead)) {
            return;
        }
        played->send_ahead(played, next);
        game->ahead++;
    }
}

bool admissible_trace_breaks(subject *tested, const oracle_trace *trace, oracle_property property)
{
    player game;
    player_init(&game, tested, trace->names, trace->scale, PLAY_CHECKED);
    const oracle_statement *end = &trace->statements[trace->count];
    for (const oracle_statement *next = trace->statements;
         next < end && admissible(&game, next) && player_step(&game, next);) {
        next++;
    }
    player_finish(&game);
    player_clear(&game);
    return game.outcome.verdict.ruling == ORACLE_BROKEN &&
           game.outcome.verdict.property == property;
}

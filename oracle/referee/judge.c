/* Judges one reply: its id, loads and deletions here, and requests for room elsewhere. */
#include "referee/hearing.h"

static oracle_ruling check_id(const hearing *step, bool held)
{
    const oracle_reason given = step->reply->ok ? ORACLE_REASON_NONE : step->reply->reason;
    const oracle_verb verb = step->statement->verb;
    const bool adds = verb == ORACLE_INSERT || verb == ORACLE_LOAD;
    step->referee->tested[ORACLE_IDS] += held == adds;
    const bool right = held != adds
                           ? given != ORACLE_REASON_UNKNOWN && given != ORACLE_REASON_DUPLICATE
                           : given == (adds ? ORACLE_REASON_DUPLICATE : ORACLE_REASON_UNKNOWN);
    const char *request = verb == ORACLE_DELETE ? "deletion" : oracle_verb_name(verb);
    return right ? ORACLE_KEPT
                 : oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_IDS,
                               "%s is %sin the schedule, but the reply to its %s is '%s'",
                               oracle_name_in(step).text, held ? "" : "not ",
                               adds ? "insertion" : request,
                               step->reply->ok ? "ok" : oracle_reason_name(given));
}

/* The reduction cannot hold every schedule, and aligning allocators know only their own grid. */
static bool must_take_load(const hearing *step)
{
    const oracle_referee *referee = step->referee;
    const oracle_place place = step->statement->place;
    oracle_task task = step->statement->task;
    return !referee->precondition.reduced &&
           oracle_precondition_in_domain(&referee->precondition, &task) &&
           (!referee->precondition.aligns ||
            (oracle_align(&task) && place.slot % task.length == 0)) &&
           oracle_referee_is_free(referee, &task, place);
}

/*
 * By Non-Genericity, some schedules need more than any fixed number of moves, so whoever promises
 * one must be able to decline them. VA's conjecture, at gamma 2, makes no such exception.
 */
static bool may_decline_load(const hearing *step)
{
    const oracle_promise *promise = &step->referee->promise;
    return step->reply->reason == ORACLE_REASON_TIGHT && step->referee->precondition.aligns &&
           promise->moves == ORACLE_FIXED_MOVES &&
           mpq_cmp_ui(step->referee->precondition.gamma, 2, 1) > 0;
}

static oracle_ruling judge_load(const hearing *step)
{
    const oracle_statement *statement = step->statement;
    if (!step->reply->ok) {
        return !must_take_load(step) || may_decline_load(step) || oracle_is_excused(step)
                   ? ORACLE_KEPT
                   : oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_ACCEPTS,
                                 "%s was refused (%s), but the slot given for it, %s, is free",
                                 oracle_name_in(step).text, oracle_reason_name(step->reply->reason),
                                 oracle_say_place(step->referee, statement->place).text);
    }
    if (!oracle_same_place(statement->place, step->reply->place)) {
        return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_VALID,
                           "%s was to be loaded at %s, but went to %s", oracle_name_in(step).text,
                           oracle_say_place(step->referee, statement->place).text,
                           oracle_say_place(step->referee, step->reply->place).text);
    }
    const oracle_entry entry = {statement->id, statement->task, statement->place};
    return oracle_check_place(step, &entry, true) == ORACLE_BROKEN
               ? ORACLE_BROKEN
               : oracle_follow_reply(step, &entry);
}

static oracle_ruling judge_deletion(const hearing *step, ledger_row *row)
{
    if (!step->reply->ok) {
        return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_ACCEPTS,
                           "the deletion of %s was refused (%s)", oracle_name_in(step).text,
                           oracle_reason_name(step->reply->reason));
    }
    oracle_forget_row(step->referee, row);
    return ORACLE_KEPT;
}

static oracle_ruling judge_reply(const hearing *step)
{
    const oracle_verb verb = step->statement->verb;
    const oracle_reply *reply = step->reply;
    const bool named = oracle_verb_has_name(verb);
    ledger_row *row = named ? oracle_ledger_find(&step->referee->book, step->statement->id) : NULL;
    step->referee->tested[ORACLE_PROTOCOL]++;
    if (named && check_id(step, row != NULL) == ORACLE_BROKEN) {
        return ORACLE_BROKEN;
    }
    if (reply->move_count > 0 &&
        !(reply->ok && oracle_verb_has_moves(verb) && verb != ORACLE_LOAD)) {
        return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_UNCHANGED,
                           "%s moved, but only an accepted %s may move tasks",
                           oracle_say_name(step->referee, reply->moves[0].id).text,
                           oracle_verb_is_live(verb) ? "insertion, update or closing"
                                                     : "insertion");
    }
    if (verb == ORACLE_INSERT || verb == ORACLE_LOAD) {
        if (row != NULL) {
            return ORACLE_KEPT;
        }
        if (verb == ORACLE_LOAD) {
            return judge_load(step);
        }
        return reply->ok ? oracle_judge_acceptance(step) : oracle_judge_refusal(step);
    }
    if (named && row == NULL) {
        return ORACLE_KEPT;
    }
    return verb == ORACLE_DELETE ? judge_deletion(step, row) : oracle_judge_live(step, row);
}

oracle_ruling oracle_referee_judge(oracle_referee *referee, const oracle_statement *statement,
                                   const oracle_reply *reply, oracle_verdict *verdict)
{
    const hearing step = {referee, statement, reply, verdict};
    const oracle_verb verb = statement->verb;
    if (oracle_verb_is_live(verb) && !oracle_referee_allows(referee, statement)) {
        return oracle_rule(verdict, ORACLE_UNSURE, ORACLE_PROTOCOL,
                           "the trace has a '%s' that is out of place or out of range",
                           oracle_verb_name(verb));
    }
    referee->refused.verb = ORACLE_BEGIN;
    referee->operating |= !oracle_verb_is_setting(verb);
    if (oracle_verb_has_reply(verb)) {
        return judge_reply(&step);
    }
    return oracle_verb_is_live(verb) ? oracle_judge_live(&step, NULL) : ORACLE_KEPT;
}

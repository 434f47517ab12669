/* Judges the statements of live schedules. */
#include "referee/hearing.h"

static oracle_ruling refuse_wrongly(const hearing *step, const char *grounds)
{
    return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_ACCEPTS, "'%s %s' was refused (%s)%s",
                       oracle_verb_name(step->statement->verb), oracle_name_in(step).text,
                       oracle_reason_name(step->reply->reason), grounds);
}

static oracle_ruling judge_pin(const hearing *step, ledger_row *row)
{
    if (!step->reply->ok) {
        return oracle_is_excused(step) ? ORACLE_KEPT : refuse_wrongly(step, "");
    }
    oracle_ledger_pin(&step->referee->book, row, step->statement->verb == ORACLE_PIN);
    step->referee->has_rules |= row->pinned;
    return ORACLE_KEPT;
}

static void put_back(const hearing *step, const ledger_row *old, const oracle_task *task)
{
    ledger *book = &step->referee->book;
    oracle_follow_reply(step, &(oracle_entry){old->entry.id, *task, old->entry.place});
    oracle_ledger_pin(book, oracle_ledger_find(book, old->entry.id), old->pinned);
}

static oracle_ruling judge_refused_update(const hearing *step, const ledger_row *old)
{
    const oracle_referee *referee = step->referee;
    const oracle_task *task = &step->statement->task;
    if (!oracle_window_holds(task, old->entry.place.slot)) {
        return oracle_ledger_is_fixed(&referee->book, old) ? ORACLE_KEPT
                                                           : oracle_judge_refusal(step);
    }
    /* No search is needed, so giving up is no excuse. */
    const bool excused = step->reply->reason != ORACLE_REASON_UNDECIDED && oracle_is_excused(step);
    const precondition *covered = &referee->precondition;
    if (excused || referee->waives_refusals || !oracle_precondition_in_domain(covered, task)) {
        return ORACLE_KEPT;
    }
    return oracle_precondition_is_exact(covered)
               ? refuse_wrongly(step, ", but its slot lies in the new window")
               : oracle_judge_refusal(step);
}

/* An update is judged as the insertion of its task into the rest of the schedule. */
static oracle_ruling judge_update(const hearing *asked, ledger_row *row)
{
    oracle_referee *referee = asked->referee;
    const oracle_reply *reply = asked->reply;
    const ledger_row old = *row;
    oracle_statement statement = *asked->statement;
    statement.task.length = old.entry.task.length;
    const hearing step = {referee, &statement, reply, asked->verdict};
    const bool fits = oracle_window_holds(&statement.task, old.entry.place.slot);
    referee->tested[ORACLE_KEEPS_SLOT] += fits && reply->ok;
    referee->tested[ORACLE_KEEPS_PINS] += !fits && old.pinned;
    referee->tested[ORACLE_KEEPS_CLOCK] += !fits && old.entry.place.slot < referee->book.rules.now;
    const bool moved = reply->ok && !oracle_same_place(reply->place, old.entry.place);
    if (moved && oracle_check_free_to_move(&step, row, reply->place) == ORACLE_BROKEN) {
        return ORACLE_BROKEN;
    }
    if (fits && (moved || reply->move_count > 0)) {
        return oracle_rule(step.verdict, ORACLE_BROKEN, ORACLE_KEEPS_SLOT,
                           "%s moved, although the slot of %s, %s, lies in its new window",
                           oracle_say_name(referee, moved ? old.entry.id : reply->moves[0].id).text,
                           oracle_name_in(&step).text,
                           oracle_say_place(referee, old.entry.place).text);
    }
    oracle_forget_row(referee, row);
    if (reply->ok && !fits) {
        return oracle_judge_acceptance(&step);
    }
    const oracle_ruling ruling = reply->ok ? ORACLE_KEPT : judge_refused_update(&step, &old);
    put_back(&step, &old, reply->ok ? &statement.task : &old.entry.task);
    return ruling;
}

static oracle_ruling judge_closing(const hearing *step)
{
    oracle_referee *referee = step->referee;
    const oracle_task *time = &step->statement->task;
    if (!step->reply->ok) {
        return oracle_judge_refusal(step);
    }
    const bool was_empty = oracle_ledger_row_within(&referee->book, time) == NULL;
    referee->tested[was_empty ? ORACLE_KEEPS_SLOT : ORACLE_KEEPS_CLOSED]++;
    if (was_empty && step->reply->move_count > 0) {
        return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_KEEPS_SLOT,
                           "%s moved, although no task was in the closed time",
                           oracle_say_name(referee, step->reply->moves[0].id).text);
    }
    oracle_rules_follow(&referee->book.rules, step->statement);
    referee->has_rules |= time->start < time->end;
    oracle_verdict charge;
    const oracle_ruling ruling =
        oracle_judge_acceptance(&(hearing){referee, step->statement, step->reply, &charge});
    const ledger_row *left =
        ruling != ORACLE_BROKEN ? oracle_ledger_row_within(&referee->book, time) : NULL;
    if (left != NULL) {
        return oracle_check_place(step, &left->entry, true);
    }
    if (ruling != ORACLE_KEPT) {
        *step->verdict = charge;
    }
    return ruling;
}

oracle_ruling oracle_judge_live(const hearing *step, ledger_row *row)
{
    const oracle_verb verb = step->statement->verb;
    if (verb == ORACLE_UPDATE) {
        return judge_update(step, row);
    }
    if (verb == ORACLE_PIN || verb == ORACLE_UNPIN) {
        return judge_pin(step, row);
    }
    if (verb == ORACLE_CLOSE) {
        return judge_closing(step);
    }
    oracle_rules *rules = &step->referee->book.rules;
    oracle_rules_follow(rules, step->statement);
    step->referee->has_rules |= verb == ORACLE_NOW || rules->grid > 1 || rules->buffer > 0;
    return ORACLE_KEPT;
}

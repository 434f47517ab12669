/* Judges one reply, and follows it in the ledger. */
#include "referee/state.h"

#include <inttypes.h>

/* One operation and its reply, under judgement. */
typedef struct hearing {
    oracle_referee *referee;
    const oracle_statement *statement;
    const oracle_reply *reply;
    oracle_verdict *verdict;
} hearing;

static phrase name_in(const hearing *step)
{
    return oracle_say_name(step->referee, step->statement->id);
}

static oracle_ruling check_id(const hearing *step, bool live)
{
    const oracle_reason given = step->reply->ok ? ORACLE_REASON_NONE : step->reply->reason;
    const bool deleting = step->statement->verb == ORACLE_DELETE;
    const oracle_reason id_fault = deleting ? ORACLE_REASON_UNKNOWN : ORACLE_REASON_DUPLICATE;
    step->referee->tested[ORACLE_IDS] += live != deleting;
    const bool right = live == deleting
                           ? given != ORACLE_REASON_UNKNOWN && given != ORACLE_REASON_DUPLICATE
                           : given == id_fault;
    return right ? ORACLE_KEPT
                 : oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_IDS,
                               "%s is %sin the schedule, but the reply to its %s is '%s'",
                               name_in(step).text, live ? "" : "not ",
                               deleting ? "deletion" : "insertion",
                               step->reply->ok ? "ok" : oracle_reason_name(given));
}

static bool lies_within(const oracle_referee *referee, const oracle_task *task, oracle_place place)
{
    return place.processor < referee->precondition.processors && place.slot >= task->start &&
           place.slot <= task->end - task->length;
}

static oracle_ruling check_place(const hearing *step, oracle_id id, const oracle_task *task,
                                 oracle_place place)
{
    const oracle_referee *referee = step->referee;
    if (lies_within(referee, task, place)) {
        return ORACLE_KEPT;
    }
    if (place.processor >= referee->precondition.processors) {
        return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_VALID,
                           "%s is on processor %" PRIu32 ", but the last one is %" PRIu32,
                           oracle_say_name(referee, id).text, place.processor,
                           referee->precondition.processors - 1);
    }
    return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_VALID,
                       "%s at %s does not lie within its window %s",
                       oracle_say_name(referee, id).text, oracle_say_place(referee, place).text,
                       oracle_say_window(referee, task).text);
}

/* Is each listed move a real one, to a place in the task's window? */
static oracle_ruling check_listed_moves(const hearing *step)
{
    const uint64_t mark = ++step->referee->mark;
    for (size_t index = 0; index < step->reply->move_count; index++) {
        const oracle_allocation *move = &step->reply->moves[index];
        ledger_row *row = oracle_ledger_find(&step->referee->book, move->id);
        const char *fault = row == NULL         ? "was not in the schedule"
                            : row->mark == mark ? "is listed twice"
                            : oracle_same_place(row->entry.place, move->place)
                                ? "stays where it was"
                                : NULL;
        if (fault != NULL) {
            return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_MOVES,
                               "the reply lists a move of %s, which %s",
                               oracle_say_name(step->referee, move->id).text, fault);
        }
        if (check_place(step, move->id, &row->entry.task, move->place) == ORACLE_BROKEN) {
            return ORACLE_BROKEN;
        }
        row->mark = mark;
    }
    return ORACLE_KEPT;
}

static oracle_ruling seat(const hearing *step, ledger_row *row)
{
    const oracle_referee *referee = step->referee;
    const ledger_row *other = oracle_ledger_seat(&step->referee->book, row);
    return other == NULL ? ORACLE_KEPT
                         : oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_VALID,
                                       "%s at %s overlaps %s at %s",
                                       oracle_say_name(referee, row->entry.id).text,
                                       oracle_say_place(referee, row->entry.place).text,
                                       oracle_say_name(referee, other->entry.id).text,
                                       oracle_say_place(referee, other->entry.place).text);
}

/* Moves happen all at once, so every mover leaves before any arrives. */
static oracle_ruling follow_acceptance(const hearing *step)
{
    ledger *book = &step->referee->book;
    const oracle_reply *reply = step->reply;
    for (size_t index = 0; index < reply->move_count; index++) {
        ledger_row *row = oracle_ledger_find(book, reply->moves[index].id);
        oracle_ledger_unseat(book, row);
        row->entry.place = reply->moves[index].place;
    }
    const oracle_entry entry = {step->statement->id, step->statement->task, reply->place};
    oracle_precondition_add(&step->referee->precondition, &entry.task);
    step->referee->tested[ORACLE_VALID]++;
    step->referee->tested[ORACLE_MOVES] += reply->move_count > 0;
    oracle_ruling ruling = seat(step, oracle_ledger_add(book, &entry));
    for (size_t index = 0; ruling == ORACLE_KEPT && index < reply->move_count; index++) {
        ruling = seat(step, oracle_ledger_find(book, reply->moves[index].id));
    }
    return ruling;
}

static oracle_truth promise_binds(const hearing *step)
{
    return oracle_precondition_binds(&step->referee->precondition, &step->referee->book,
                                     &step->statement->task, step->reply->ok);
}

static oracle_ruling judge_accepted_insertion(const hearing *step)
{
    oracle_referee *referee = step->referee;
    const oracle_statement *statement = step->statement;
    if (check_place(step, statement->id, &statement->task, step->reply->place) == ORACLE_BROKEN ||
        check_listed_moves(step) == ORACLE_BROKEN) {
        return ORACLE_BROKEN;
    }

    /* Cost and order are judged from the state before, but an invalid schedule is graver. */
    oracle_verdict charge;
    oracle_ruling ruling = oracle_check_cost(referee, statement, step->reply, &charge);
    const bool owes_order = referee->book.counts_inversions && referee->book.inversions == 0;
    const oracle_truth binds =
        ruling != ORACLE_KEPT || owes_order ? promise_binds(step) : ORACLE_NO;

    referee->tested[ORACLE_ORDER] += owes_order && referee->book.rows->len > 0;
    referee->inserted_since_audit = true;
    if (follow_acceptance(step) == ORACLE_BROKEN) {
        return ORACLE_BROKEN;
    }
    if (owes_order && referee->book.inversions > 0) {
        ruling = oracle_rule(&charge, ORACLE_BROKEN, ORACLE_ORDER,
                             "with %s in, the slots are no longer in the order of their windows",
                             name_in(step).text);
    }
    if (ruling == ORACLE_KEPT || binds == ORACLE_NO) {
        return ORACLE_KEPT;
    }
    *step->verdict = charge;
    step->verdict->ruling = binds == ORACLE_YES ? ruling : ORACLE_UNSURE;
    return step->verdict->ruling;
}

static oracle_ruling judge_refused_insertion(const hearing *step)
{
    if (step->referee->waives_refusals) {
        return ORACLE_KEPT;
    }
    step->referee->tested[ORACLE_ACCEPTS]++;
    const oracle_truth binds = promise_binds(step);
    if (binds == ORACLE_NO) {
        return ORACLE_KEPT;
    }
    const precondition *covered = &step->referee->precondition;
    phrase grounds = {"a schedule with it exists"};
    if (binds == ORACLE_UNDECIDED) {
        grounds = (phrase){"the oracle cannot tell whether that is right"};
    } else if (mpq_cmp_ui(covered->gamma, 1, 1) > 0) {
        gmp_snprintf(grounds.text, sizeof grounds.text, "the %sinstance with it has gamma >= %Qd",
                     covered->aligns ? "aligned " : "", covered->gamma);
    }
    return oracle_rule(step->verdict, binds == ORACLE_YES ? ORACLE_BROKEN : ORACLE_UNSURE,
                       ORACLE_ACCEPTS, "%s with window %s was refused (%s), but %s",
                       name_in(step).text,
                       oracle_say_window(step->referee, &step->statement->task).text,
                       oracle_reason_name(step->reply->reason), grounds.text);
}

/* The reduction cannot hold every schedule, and aligning allocators know only their own grid. */
static bool must_take_load(const hearing *step)
{
    const oracle_referee *referee = step->referee;
    const oracle_place place = step->statement->place;
    oracle_task task = step->statement->task;
    if (referee->precondition.reduced ||
        !oracle_precondition_in_domain(&referee->precondition, &task) ||
        (referee->precondition.aligns && (!oracle_align(&task) || place.slot % task.length != 0)) ||
        !lies_within(referee, &task, place)) {
        return false;
    }
    const oracle_task pinned = {place.slot, place.slot + task.length, task.length};
    oracle_time slot = 0;
    return oracle_ledger_gap(&referee->book, &pinned, place.processor, &slot);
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
        return !must_take_load(step) || may_decline_load(step)
                   ? ORACLE_KEPT
                   : oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_ACCEPTS,
                                 "%s was refused (%s), but the slot given for it, %s, is free",
                                 name_in(step).text, oracle_reason_name(step->reply->reason),
                                 oracle_say_place(step->referee, statement->place).text);
    }
    if (!oracle_same_place(statement->place, step->reply->place)) {
        return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_VALID,
                           "%s was to be loaded at %s, but went to %s", name_in(step).text,
                           oracle_say_place(step->referee, statement->place).text,
                           oracle_say_place(step->referee, step->reply->place).text);
    }
    return check_place(step, statement->id, &statement->task, statement->place) == ORACLE_BROKEN
               ? ORACLE_BROKEN
               : follow_acceptance(step);
}

static oracle_ruling judge_deletion(const hearing *step, ledger_row *row)
{
    if (!step->reply->ok) {
        return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_ACCEPTS,
                           "the deletion of %s was refused (%s)", name_in(step).text,
                           oracle_reason_name(step->reply->reason));
    }
    oracle_precondition_remove(&step->referee->precondition, &row->entry.task);
    oracle_ledger_unseat(&step->referee->book, row);
    oracle_ledger_remove(&step->referee->book, row);
    return ORACLE_KEPT;
}

oracle_ruling oracle_referee_judge(oracle_referee *referee, const oracle_statement *statement,
                                   const oracle_reply *reply, oracle_verdict *verdict)
{
    const hearing step = {referee, statement, reply, verdict};
    ledger_row *row = oracle_ledger_find(&referee->book, statement->id);
    referee->tested[ORACLE_PROTOCOL]++;
    if (check_id(&step, row != NULL) == ORACLE_BROKEN) {
        return ORACLE_BROKEN;
    }
    if (reply->move_count > 0 && !(reply->ok && statement->verb == ORACLE_INSERT)) {
        return oracle_rule(verdict, ORACLE_BROKEN, ORACLE_UNCHANGED,
                           "%s moved, but only an accepted insertion may move tasks",
                           oracle_say_name(referee, reply->moves[0].id).text);
    }
    if (statement->verb == ORACLE_DELETE) {
        return row == NULL ? ORACLE_KEPT : judge_deletion(&step, row);
    }
    if (row != NULL) {
        return ORACLE_KEPT;
    }
    if (statement->verb == ORACLE_LOAD) {
        return judge_load(&step);
    }
    return reply->ok ? judge_accepted_insertion(&step) : judge_refused_insertion(&step);
}

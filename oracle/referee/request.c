/* Judges the answer to a request for room: is an acceptance cheap enough, and a refusal right? */
#include "referee/hearing.h"

static bool is_closing(const hearing *step) { return step->statement->verb == ORACLE_CLOSE; }

static oracle_truth promise_binds(const hearing *step)
{
    oracle_referee *referee = step->referee;
    return referee->has_rules || is_closing(step)
               ? oracle_binds_under_rules(referee, step->statement, step->reply->ok,
                                          &referee->crowded)
               : oracle_precondition_binds(&referee->precondition, &referee->book,
                                           &step->statement->task, step->reply->ok,
                                           &referee->crowded);
}

/* Without a gap to hand, an allocator that ignored the pins might have moved a pinned task. */
static void count_pressure(const hearing *step)
{
    step->referee->tested[ORACLE_KEEPS_PINS] +=
        step->referee->book.pins > 0 && (!step->reply->ok || step->reply->move_count > 0);
}

oracle_ruling oracle_judge_acceptance(const hearing *step)
{
    oracle_referee *referee = step->referee;
    const oracle_entry entry = {step->statement->id, step->statement->task, step->reply->place};
    count_pressure(step);
    if ((!is_closing(step) && oracle_check_place(step, &entry, false) == ORACLE_BROKEN) ||
        oracle_check_listed_moves(step) == ORACLE_BROKEN) {
        return ORACLE_BROKEN;
    }

    /* Cost and order are judged from the state before, but an invalid schedule is graver. */
    oracle_verdict charge;
    oracle_ruling ruling = oracle_check_cost(referee, step->statement, step->reply, &charge);
    const bool owes_order = referee->promise.keeps_order && referee->book.counts_inversions &&
                            referee->book.inversions == 0 && !referee->has_rules;
    const oracle_truth binds =
        ruling != ORACLE_KEPT || owes_order ? promise_binds(step) : ORACLE_NO;

    referee->tested[ORACLE_ORDER] += owes_order && referee->book.rows->len > 0;
    referee->inserted_since_audit = true;
    if (oracle_follow_reply(step, is_closing(step) ? NULL : &entry) == ORACLE_BROKEN) {
        return ORACLE_BROKEN;
    }
    if (owes_order && referee->book.inversions > 0) {
        ruling = oracle_rule(&charge, ORACLE_BROKEN, ORACLE_ORDER,
                             "with %s in, the slots are no longer in the order of their windows",
                             oracle_name_in(step).text);
    }
    if (ruling == ORACLE_KEPT || binds == ORACLE_NO) {
        return ORACLE_KEPT;
    }
    *step->verdict = charge;
    step->verdict->ruling = binds == ORACLE_YES ? ruling : ORACLE_UNSURE;
    return step->verdict->ruling;
}

static bool has_future_pin(const ledger *book)
{
    for (guint index = book->rows->len; book->pins > 0 && index-- > 0;) {
        const ledger_row *row = g_ptr_array_index(book->rows, index);
        if (row->pinned && row->entry.place.slot >= book->rules.now) {
            return true;
        }
    }
    return false;
}

/* Has the allocator promised to meet this request with no move, and so with no search? */
static bool needs_no_search(const hearing *step)
{
    const oracle_referee *referee = step->referee;
    const oracle_task *task = &step->statement->task;
    if (is_closing(step)) {
        return oracle_ledger_row_within(&referee->book, task) == NULL;
    }
    oracle_place gap = {0};
    return referee->promise.uses_gaps && !referee->precondition.reduced &&
           oracle_ledger_any_gap(&referee->book, *task, referee->precondition.processors, &gap);
}

bool oracle_is_excused(const hearing *step)
{
    const oracle_referee *referee = step->referee;
    const oracle_rules *rules = &referee->book.rules;
    const oracle_verb verb = step->statement->verb;
    switch (step->reply->reason) {
    case ORACLE_REASON_DOMAIN:
        return referee->waives_live && (referee->has_rules || oracle_verb_is_live(verb));
    case ORACLE_REASON_RANGE: {
        const oracle_time last = ORACLE_TIME_MAX - rules->buffer - (rules->grid - 1);
        return oracle_verb_has_place(verb) &&
               MAX(step->statement->task.end, referee->precondition.length) > last;
    }
    case ORACLE_REASON_UNDECIDED:
        return oracle_verb_has_moves(verb) && verb != ORACLE_LOAD &&
               referee->precondition.processors > 1 && has_future_pin(&referee->book) &&
               !needs_no_search(step);
    default:
        return false;
    }
}

oracle_ruling oracle_judge_refusal(const hearing *step)
{
    if (step->referee->waives_refusals || oracle_is_excused(step)) {
        return ORACLE_KEPT;
    }
    step->referee->tested[ORACLE_ACCEPTS]++;
    count_pressure(step);
    step->referee->crowded.start = ORACLE_NEVER;
    const oracle_truth binds = promise_binds(step);
    if (binds == ORACLE_NO) {
        if (step->referee->crowded.start != ORACLE_NEVER &&
            oracle_precondition_is_exact(&step->referee->precondition)) {
            step->referee->refused = *step->statement;
        }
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
                       ORACLE_ACCEPTS, "%s%s %s was refused (%s), but %s",
                       is_closing(step) ? "closing" : oracle_name_in(step).text,
                       is_closing(step) ? "" : " with window",
                       oracle_say_window(step->referee, &step->statement->task).text,
                       oracle_reason_name(step->reply->reason), grounds.text);
}

/* Checks the places in a reply against the windows and the rules, and follows it in the ledger. */
#include "referee/hearing.h"

#include <inttypes.h>

static oracle_ruling check_rules(const hearing *step, const oracle_entry *entry, bool loaded)
{
    oracle_referee *referee = step->referee;
    const oracle_rules *rules = &referee->book.rules;
    const oracle_task *task = &entry->task;
    const oracle_time slot = entry->place.slot;
    referee->tested[ORACLE_KEEPS_CLOCK] += !loaded && task->start < rules->now;
    referee->tested[ORACLE_KEEPS_GRID] += rules->grid > 1;
    referee->tested[ORACLE_KEEPS_CLOSED] +=
        oracle_rules_closed_in(rules, (oracle_span){task->start, task->end}) != NULL;
    if (!loaded && slot < rules->now) {
        return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_KEEPS_CLOCK,
                           "%s was put at %s, but the time is already %s",
                           oracle_say_name(referee, entry->id).text,
                           oracle_say_place(referee, entry->place).text,
                           oracle_say_time(referee, rules->now).text);
    }
    if (slot % rules->grid != 0) {
        return oracle_rule(
            step->verdict, ORACLE_BROKEN, ORACLE_KEEPS_GRID, "%s at %s does not start on the grid",
            oracle_say_name(referee, entry->id).text, oracle_say_place(referee, entry->place).text);
    }
    const oracle_span *closed =
        oracle_rules_closed_in(rules, (oracle_span){slot, slot + task->length});
    return closed == NULL ? ORACLE_KEPT
                          : oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_KEEPS_CLOSED,
                                        "%s at %s overlaps the closed time %s",
                                        oracle_say_name(referee, entry->id).text,
                                        oracle_say_place(referee, entry->place).text,
                                        oracle_say_window(
                                            referee, &(oracle_task){closed->start, closed->end, 0})
                                            .text);
}

oracle_ruling oracle_check_place(const hearing *step, const oracle_entry *entry, bool loaded)
{
    const oracle_referee *referee = step->referee;
    if (entry->place.processor >= referee->precondition.processors) {
        return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_VALID,
                           "%s is on processor %" PRIu32 ", but the last one is %" PRIu32,
                           oracle_say_name(referee, entry->id).text, entry->place.processor,
                           referee->precondition.processors - 1);
    }
    if (!oracle_window_holds(&entry->task, entry->place.slot)) {
        return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_VALID,
                           "%s at %s does not lie within its window %s",
                           oracle_say_name(referee, entry->id).text,
                           oracle_say_place(referee, entry->place).text,
                           oracle_say_window(referee, &entry->task).text);
    }
    return referee->has_rules ? check_rules(step, entry, loaded) : ORACLE_KEPT;
}

oracle_ruling oracle_check_free_to_move(const hearing *step, const ledger_row *row, oracle_place to)
{
    const oracle_referee *referee = step->referee;
    if (!oracle_ledger_is_fixed(&referee->book, row)) {
        return ORACLE_KEPT;
    }
    return oracle_rule(
        step->verdict, ORACLE_BROKEN, row->pinned ? ORACLE_KEEPS_PINS : ORACLE_KEEPS_CLOCK,
        "%s %s at %s, but was moved to %s", oracle_say_name(referee, row->entry.id).text,
        row->pinned ? "is pinned" : "has started", oracle_say_place(referee, row->entry.place).text,
        oracle_say_place(referee, to).text);
}

static const char *fault_in_listing(const hearing *step, const oracle_allocation *move,
                                    const ledger_row *row)
{
    if (row == NULL) {
        return step->statement->verb == ORACLE_UPDATE && move->id == step->statement->id
                   ? "is the updated task itself"
                   : "was not in the schedule";
    }
    if (row->mark == step->referee->mark) {
        return "is listed twice";
    }
    return oracle_same_place(row->entry.place, move->place) ? "stays where it was" : NULL;
}

oracle_ruling oracle_check_listed_moves(const hearing *step)
{
    step->referee->mark++;
    for (size_t index = 0; index < step->reply->move_count; index++) {
        const oracle_allocation *move = &step->reply->moves[index];
        ledger_row *row = oracle_ledger_find(&step->referee->book, move->id);
        const char *fault = fault_in_listing(step, move, row);
        if (fault != NULL) {
            return oracle_rule(step->verdict, ORACLE_BROKEN, ORACLE_MOVES,
                               "the reply lists a move of %s, which %s",
                               oracle_say_name(step->referee, move->id).text, fault);
        }
        const oracle_entry moved = {move->id, row->entry.task, move->place};
        if (oracle_check_free_to_move(step, row, move->place) == ORACLE_BROKEN ||
            oracle_check_place(step, &moved, false) == ORACLE_BROKEN) {
            return ORACLE_BROKEN;
        }
        row->mark = step->referee->mark;
    }
    return ORACLE_KEPT;
}

static oracle_ruling seat(const hearing *step, ledger_row *row)
{
    const oracle_referee *referee = step->referee;
    const ledger_row *other = oracle_ledger_seat(&step->referee->book, row);
    if (other == NULL) {
        return ORACLE_KEPT;
    }
    const bool overlaps = oracle_slot_end(row) > other->entry.place.slot &&
                          oracle_slot_end(other) > row->entry.place.slot;
    return oracle_rule(step->verdict, ORACLE_BROKEN, overlaps ? ORACLE_VALID : ORACLE_KEEPS_BUFFER,
                       "%s at %s %s %s at %s", oracle_say_name(referee, row->entry.id).text,
                       oracle_say_place(referee, row->entry.place).text,
                       overlaps ? "overlaps" : "is less than the buffer away from",
                       oracle_say_name(referee, other->entry.id).text,
                       oracle_say_place(referee, other->entry.place).text);
}

/* Moves happen all at once, so every mover leaves before any arrives. */
oracle_ruling oracle_follow_reply(const hearing *step, const oracle_entry *entry)
{
    ledger *book = &step->referee->book;
    const oracle_reply *reply = step->reply;
    for (size_t index = 0; index < reply->move_count; index++) {
        ledger_row *row = oracle_ledger_find(book, reply->moves[index].id);
        oracle_ledger_unseat(book, row);
        row->entry.place = reply->moves[index].place;
    }
    oracle_ruling ruling = ORACLE_KEPT;
    if (entry != NULL) {
        oracle_precondition_add(&step->referee->precondition, &entry->task);
        ruling = seat(step, oracle_ledger_add(book, entry));
    }
    for (size_t index = 0; ruling == ORACLE_KEPT && index < reply->move_count; index++) {
        ruling = seat(step, oracle_ledger_find(book, reply->moves[index].id));
    }
    if (reply->ok && (entry != NULL || reply->move_count > 0)) {
        uint64_t *tested = step->referee->tested;
        tested[ORACLE_VALID]++;
        tested[ORACLE_MOVES] += reply->move_count > 0;
        tested[ORACLE_KEEPS_BUFFER] += book->rules.buffer > 0 && book->rows->len > 1;
    }
    return ruling;
}

void oracle_forget_row(oracle_referee *referee, ledger_row *row)
{
    oracle_precondition_remove(&referee->precondition, &row->entry.task);
    oracle_ledger_unseat(&referee->book, row);
    oracle_ledger_remove(&referee->book, row);
}

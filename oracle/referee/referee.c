/* The referee's life cycle, and the audit of a whole schedule. */
#include "referee/state.h"

static void open_books(oracle_referee *referee, oracle_time length, uint32_t processors)
{
    oracle_ledger_init(&referee->book, referee->promise.keeps_order && processors == 1);
    oracle_precondition_init(&referee->precondition, &referee->promise, length, processors);
    referee->inserted_since_audit = referee->operating = referee->has_rules = false;
    referee->refused.verb = ORACLE_BEGIN;
}

static void close_books(oracle_referee *referee)
{
    oracle_ledger_clear(&referee->book);
    oracle_precondition_clear(&referee->precondition);
}

oracle_referee *oracle_referee_new(const oracle_promise *promise, const oracle_names *names,
                                   oracle_scale scale)
{
    oracle_referee *referee = g_new(oracle_referee, 1);
    *referee = (oracle_referee){.promise = *promise,
                                .names = names,
                                .scale = scale,
                                .obstacles = g_array_new(FALSE, FALSE, sizeof(oracle_id))};
    open_books(referee, 1, 1);
    return referee;
}

void oracle_referee_free(oracle_referee *referee)
{
    if (referee != NULL) {
        close_books(referee);
        g_array_unref(referee->obstacles);
        g_free(referee);
    }
}

void oracle_referee_waive(oracle_referee *referee, oracle_property property)
{
    oracle_promise *promise = &referee->promise;
    referee->waives_refusals |= property == ORACLE_ACCEPTS;
    promise->uses_gaps &= property != ORACLE_GAP;
    promise->keeps_order &= property != ORACLE_ORDER;
    promise->moves = property == ORACLE_BOUND ? ORACLE_ANY_MOVES : promise->moves;
}

void oracle_referee_waive_live(oracle_referee *referee) { referee->waives_live = true; }

void oracle_referee_limit_ratio(oracle_referee *referee, oracle_ratio most)
{
    referee->most_ratio = most;
}

void oracle_referee_word_processors(oracle_referee *referee, oracle_processor_words *words)
{
    referee->processor_words = words;
}

void oracle_referee_word_times(oracle_referee *referee, oracle_time_words *words,
                               const void *context)
{
    referee->words = words;
    referee->words_context = context;
}

uint64_t oracle_referee_tested(const oracle_referee *referee, oracle_property property)
{
    return referee->tested[property];
}

size_t oracle_referee_fewest(const oracle_referee *referee) { return referee->fewest; }

void oracle_referee_begin(oracle_referee *referee, oracle_time length, uint32_t processors)
{
    close_books(referee);
    open_books(referee, length, processors);
}

size_t oracle_referee_count(const oracle_referee *referee) { return referee->book.rows->len; }

const oracle_entry *oracle_referee_entry(const oracle_referee *referee, size_t index)
{
    const ledger_row *row = g_ptr_array_index(referee->book.rows, index);
    return &row->entry;
}

const oracle_entry *oracle_referee_find(const oracle_referee *referee, oracle_id id)
{
    const ledger_row *row = oracle_ledger_find(&referee->book, id);
    return row != NULL ? &row->entry : NULL;
}

const oracle_rules *oracle_referee_rules(const oracle_referee *referee)
{
    return &referee->book.rules;
}

bool oracle_referee_is_pinned(const oracle_referee *referee, oracle_id id)
{
    const ledger_row *row = oracle_ledger_find(&referee->book, id);
    return row != NULL && row->pinned;
}

bool oracle_referee_allows(const oracle_referee *referee, const oracle_statement *statement)
{
    const oracle_task *task = &statement->task;
    const oracle_verb verb = statement->verb;
    if (oracle_verb_is_setting(verb)) {
        return (verb == ORACLE_BEGIN || !referee->operating) &&
               task->length >= (verb == ORACLE_BUFFER ? 0 : 1) && task->length <= ORACLE_TIME_MAX;
    }
    const oracle_time earliest = verb == ORACLE_NOW ? referee->book.rules.now : -ORACLE_TIME_MAX;
    return !oracle_verb_has_times(verb) ||
           (earliest <= task->start && task->start <= task->end && task->end <= ORACLE_TIME_MAX);
}

bool oracle_referee_is_free(const oracle_referee *referee, const oracle_task *task,
                            oracle_place place)
{
    oracle_time slot = 0;
    return place.processor < referee->precondition.processors &&
           oracle_window_holds(task, place.slot) &&
           oracle_ledger_gap(&referee->book,
                             &(oracle_task){place.slot, place.slot + task->length, task->length},
                             place.processor, &slot);
}

oracle_ruling oracle_referee_audit(oracle_referee *referee, const oracle_allocation *schedule,
                                   size_t count, oracle_verdict *verdict)
{
    const oracle_property blamed = referee->inserted_since_audit ? ORACLE_MOVES : ORACLE_UNCHANGED;
    referee->inserted_since_audit = false;
    referee->tested[blamed] += referee->book.rows->len > 0;
    const uint64_t mark = ++referee->mark;
    for (size_t index = 0; index < count; index++) {
        const oracle_allocation *held = &schedule[index];
        ledger_row *row = oracle_ledger_find(&referee->book, held->id);
        if (row == NULL || row->mark == mark) {
            return oracle_rule(verdict, ORACLE_BROKEN, blamed,
                               "the allocator holds %s at %s, which no reply put there",
                               oracle_say_name(referee, held->id).text,
                               oracle_say_place(referee, held->place).text);
        }
        if (!oracle_same_place(row->entry.place, held->place)) {
            return oracle_rule(verdict, ORACLE_BROKEN, blamed,
                               "%s is at %s, but the replies left it at %s",
                               oracle_say_name(referee, held->id).text,
                               oracle_say_place(referee, held->place).text,
                               oracle_say_place(referee, row->entry.place).text);
        }
        row->mark = mark;
    }
    for (guint index = 0; count < referee->book.rows->len; index++) {
        const ledger_row *row = g_ptr_array_index(referee->book.rows, index);
        if (row->mark != mark) {
            return oracle_rule(verdict, ORACLE_BROKEN, blamed, "the allocator has lost %s",
                               oracle_say_name(referee, row->entry.id).text);
        }
    }
    return ORACLE_KEPT;
}

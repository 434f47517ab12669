/* The passes that bring times near to 0, and make windows narrow. */
#include "fuzz/play/shrink/shrinker.h"

enum { HASTY_BITS = 2 };

typedef enum edit { SLIDE, PULL_START, PULL_END, PULL_SLOT } edit;

typedef struct selection {
    size_t first, end;                   /* statements */
    oracle_time least_start, most_start; /* of their windows */
} selection;

static bool apply(shrinker *self, selection chosen, edit kind, oracle_time amount)
{
    oracle_trace *draft = shrinker_draft(self);
    for (size_t index = chosen.first; index < MIN(chosen.end, draft->count); index++) {
        oracle_statement *statement = &draft->statements[index];
        if (oracle_verb_has_times(statement->verb) && statement->task.start >= chosen.least_start &&
            statement->task.start <= chosen.most_start) {
            statement->task.start -= kind == SLIDE || kind == PULL_START ? amount : 0;
            statement->task.end -=
                kind == SLIDE || (kind == PULL_END && oracle_verb_has_reply(statement->verb))
                    ? amount
                    : 0;
            statement->place.slot -=
                (kind == SLIDE || kind == PULL_SLOT) && statement->verb == ORACLE_LOAD ? amount : 0;
        }
    }
    return shrinker_try(self);
}

/*
 * Takes off up to `room`, which is negative to move later: all at once, then whole tasks by powers
 * of two, then ticks likewise. The selection moves along with what it selects.
 */
static void reduce(shrinker *self, selection chosen, edit kind, oracle_time room)
{
    const oracle_time sign = room < 0 ? -1 : 1;
    room = MIN(ABS(room), ORACLE_TIME_MAX);
    if (room == 0 || apply(self, chosen, kind, sign * room)) {
        return;
    }
    const oracle_time length = self->best->length;
    const oracle_time units[] = {length, 1};
    const bool thorough = self->best->count <= SHRINK_THOROUGH_STATEMENTS;
    for (size_t which = 0; which < G_N_ELEMENTS(units); which++) {
        const oracle_time most = (which == 0 ? room : MIN(room, length - 1)) / units[which];
        const int top = g_bit_nth_msf((gulong)most, -1);
        for (int power = top; power >= 0 && (thorough || power > top - HASTY_BITS); power--) {
            const oracle_time amount = units[which] << power;
            if (amount <= room && apply(self, chosen, kind, sign * amount)) {
                room -= amount;
                chosen.least_start -=
                    kind == SLIDE && sign > 0 && chosen.least_start > 0 ? amount : 0;
                chosen.most_start +=
                    kind == SLIDE && sign < 0 && chosen.most_start < 0 ? amount : 0;
            }
        }
    }
}

static selection statements_from(size_t first, size_t end)
{
    return (selection){first, end, -ORACLE_TIME_MAX, ORACLE_TIME_MAX};
}

/* Brings the earliest window to time 0, or as near as keeps the alignment. */
static void move_to_origin(shrinker *self)
{
    const oracle_trace *best = self->best;
    const selection all = statements_from(0, SIZE_MAX);
    oracle_time earliest = ORACLE_TIME_MAX;
    oracle_time narrowest = ORACLE_TIME_MAX;
    for (size_t index = 0; index < best->count; index++) {
        const oracle_task *task = &best->statements[index].task;
        const oracle_verb verb = best->statements[index].verb;
        earliest = oracle_verb_has_times(verb) ? MIN(earliest, task->start) : earliest;
        narrowest =
            oracle_verb_has_place(verb) ? MIN(narrowest, task->end - task->start) : narrowest;
    }
    bool moved = earliest >= 0 || apply(self, all, SLIDE, earliest);
    for (oracle_time shift = best->length; !moved && shift <= ORACLE_TIME_MAX; shift *= 2) {
        moved = shift >= -earliest && apply(self, all, SLIDE, -shift);
        if (shift / 1024 > -earliest) {
            break;
        }
    }
    if (!moved || earliest > 0) {
        reduce(self, all, SLIDE, earliest);
    }
    reduce(self, all, PULL_END, MAX(narrowest - best->length, 0));
}

static void shrink_statement(shrinker *self, size_t index)
{
    const oracle_statement *statement = &self->best->statements[index];
    const oracle_task *task = &statement->task;
    const selection alone = statements_from(index, index + 1);
    selection beyond = statements_from(0, SIZE_MAX);
    *(task->start >= 0 ? &beyond.least_start : &beyond.most_start) = task->start;
    reduce(self, beyond, SLIDE, task->start);
    reduce(self, alone, SLIDE, task->start);
    const oracle_time least = oracle_verb_has_place(statement->verb) ? self->best->length : 0;
    if (is_huge(task)) {
        apply(self, alone, PULL_START, least - (task->end - task->start));
    }
    if (task->start < 0 && statement->verb != ORACLE_NOW) {
        reduce(self, alone, PULL_START, MAX(task->start, -MAX(task->end - task->start - least, 0)));
    }
    reduce(self, alone, PULL_END, MAX(task->end - task->start - least, 0));
    if (statement->verb == ORACLE_LOAD) {
        reduce(self, alone, PULL_SLOT,
               CLAMP(statement->place.slot - task->start, 0, ORACLE_TIME_MAX));
    }
}

void shrink_times(shrinker *self)
{
    move_to_origin(self);
    for (size_t index = 0; index < self->best->count &&
                           self->best->count <= SHRINK_THOROUGH_STATEMENTS && !self->stopped;
         index++) {
        if (oracle_verb_has_times(self->best->statements[index].verb)) {
            shrink_statement(self, index);
        }
    }
}

/* The passes that make numbers small: processors, the task length, and then times. */
#include "fuzz/play/shrink/shrinker.h"

enum { LONGEST_LENGTH_TRIED = 12 };

static bool limit_processors(shrinker *self, uint32_t most)
{
    oracle_trace *draft = shrinker_draft(self);
    for (size_t index = 0; index < draft->count; index++) {
        draft->statements[index].processors = MIN(draft->statements[index].processors, most);
    }
    return shrinker_try(self);
}

/* floor(time * shorter / length), which cannot overflow although the product may. */
static oracle_time scaled(oracle_time time, oracle_time shorter, oracle_time length)
{
    mpz_t value;
    mpz_init_set_si(value, time);
    mpz_mul_si(value, value, shorter);
    mpz_fdiv_q_ui(value, value, (unsigned long)length);
    const oracle_time result = mpz_get_si(value);
    mpz_clear(value);
    return result;
}

/* Scales spans and not ends, so that equal windows stay equal. */
static bool rescale(shrinker *self, oracle_time shorter)
{
    oracle_trace *draft = shrinker_draft(self);
    oracle_time length = 1;
    for (size_t index = 0; index < draft->count; index++) {
        oracle_statement *statement = &draft->statements[index];
        const oracle_task task = statement->task;
        length = statement->verb == ORACLE_BEGIN ? task.length : length;
        if (shorter < length && statement->verb != ORACLE_DELETE) {
            const oracle_time start = scaled(task.start, shorter, length);
            const oracle_time span = scaled(task.end - task.start, shorter, length);
            statement->task =
                (oracle_task){start, start + span, scaled(task.length, shorter, length)};
            statement->place.slot = scaled(statement->place.slot, shorter, length);
        }
    }
    return shrinker_try(self);
}

typedef enum edit { SLIDE, PULL_END, PULL_SLOT } edit;

typedef struct selection {
    size_t first, end;       /* statements */
    oracle_time least_start; /* of their windows */
} selection;

static bool apply(shrinker *self, selection chosen, edit kind, oracle_time amount)
{
    oracle_trace *draft = shrinker_draft(self);
    for (size_t index = chosen.first; index < chosen.end; index++) {
        oracle_statement *statement = &draft->statements[index];
        if (has_window(statement) && statement->task.start >= chosen.least_start) {
            statement->task.start -= kind == SLIDE ? amount : 0;
            statement->task.end -= kind != PULL_SLOT ? amount : 0;
            statement->place.slot -=
                kind != PULL_END && statement->verb == ORACLE_LOAD ? amount : 0;
        }
    }
    return shrinker_try(self);
}

/* Takes off up to `room`: all at once, then whole tasks by powers of two, then ticks likewise. */
static void reduce(shrinker *self, selection chosen, edit kind, oracle_time room)
{
    room = MIN(room, ORACLE_TIME_MAX);
    if (room <= 0 || apply(self, chosen, kind, room)) {
        return;
    }
    const oracle_time length = self->best->length;
    const oracle_time units[] = {length, 1};
    for (size_t which = 0; which < G_N_ELEMENTS(units); which++) {
        const oracle_time most = (which == 0 ? room : MIN(room, length - 1)) / units[which];
        for (int power = g_bit_nth_msf((gulong)most, -1); power >= 0; power--) {
            const oracle_time amount = units[which] << power;
            room -= amount <= room && apply(self, chosen, kind, amount) ? amount : 0;
        }
    }
}

/* Brings the earliest window to time 0, or as near as keeps the alignment. */
static void move_to_origin(shrinker *self)
{
    const oracle_trace *best = self->best;
    const selection all = {0, best->count, -ORACLE_TIME_MAX};
    oracle_time earliest = ORACLE_TIME_MAX;
    oracle_time narrowest = ORACLE_TIME_MAX;
    for (size_t index = 0; index < best->count; index++) {
        const oracle_task *task = &best->statements[index].task;
        if (has_window(&best->statements[index])) {
            earliest = MIN(earliest, task->start);
            narrowest = MIN(narrowest, task->end - task->start);
        }
    }
    reduce(self, all, SLIDE, earliest);
    bool moved = earliest >= 0 || apply(self, all, SLIDE, earliest);
    for (oracle_time shift = best->length; !moved && shift <= ORACLE_TIME_MAX; shift *= 2) {
        moved = shift >= -earliest && apply(self, all, SLIDE, -shift);
        if (shift / 1024 > -earliest) {
            break;
        }
    }
    reduce(self, all, PULL_END, narrowest - best->length);
}

static void shrink_statement(shrinker *self, size_t index)
{
    const oracle_statement *statement = &self->best->statements[index];
    const oracle_task *task = &statement->task;
    const selection alone = {index, index + 1, -ORACLE_TIME_MAX};
    reduce(self, (selection){0, self->best->count, task->start}, SLIDE, task->start);
    reduce(self, alone, SLIDE, task->start);
    reduce(self, alone, PULL_END, MAX(task->end - task->start, task->length) - task->length);
    if (statement->verb == ORACLE_LOAD) {
        reduce(self, alone, PULL_SLOT, statement->place.slot - task->start);
    }
}

void shrink_numbers(shrinker *self)
{
    for (uint32_t most = 1; most <= ORACLE_PROCESSORS_MAX; most += 1 + most / 8) {
        if (limit_processors(self, most)) {
            break;
        }
    }
    move_to_origin(self);
    bool shortened = false;
    for (oracle_time shorter = 1; shorter <= LONGEST_LENGTH_TRIED && !shortened; shorter++) {
        shortened = rescale(self, shorter);
    }
    if (!shortened) {
        rescale(self, self->best->length / 2);
    }
    for (size_t index = 0; index < self->best->count && !self->stopped; index++) {
        if (has_window(&self->best->statements[index])) {
            shrink_statement(self, index);
        }
    }
}

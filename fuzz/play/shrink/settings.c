/* The passes that make settings small: the processors, the task length, the grid and the buffer. */
#include "fuzz/play/shrink/shrinker.h"

enum { LEAST_VALUES = 12, HASTY_VALUES = 2, HASTY_STEPS = 10 };

static bool limit_processors(shrinker *self, oracle_time most)
{
    oracle_trace *draft = shrinker_draft(self);
    for (size_t index = 0; index < draft->count; index++) {
        draft->statements[index].processors =
            (uint32_t)MIN(draft->statements[index].processors, most);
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
        if (shorter < length) {
            const oracle_time start = scaled(task.start, shorter, length);
            const oracle_time span = scaled(task.end - task.start, shorter, length);
            const oracle_time own = scaled(task.length, shorter, length);
            statement->task = (oracle_task){start, start + span, MAX(own, task.length > 0)};
            statement->place.slot = scaled(statement->place.slot, shorter, length);
        }
    }
    return shrinker_try(self);
}

/* Leaves the windows as they are, for a failure that needs their times. */
static bool limit_length(shrinker *self, oracle_time most)
{
    oracle_trace *draft = shrinker_draft(self);
    for (size_t index = 0; index < draft->count; index++) {
        oracle_statement *statement = &draft->statements[index];
        if (statement->verb == ORACLE_BEGIN || adds_task(statement)) {
            statement->task.length = MIN(statement->task.length, most);
        }
    }
    return shrinker_try(self);
}

static bool limit_rules(shrinker *self, oracle_time most)
{
    oracle_trace *draft = shrinker_draft(self);
    for (size_t index = 0; index < draft->count; index++) {
        oracle_statement *statement = &draft->statements[index];
        if (statement->verb == ORACLE_GRID || statement->verb == ORACLE_BUFFER) {
            statement->task.length = MIN(statement->task.length, most);
        }
    }
    return shrinker_try(self);
}

/* Tries the least values in turn, and then bisects for a threshold below `failing`. */
static void lower(shrinker *self, bool (*limit)(shrinker *self, oracle_time most),
                  oracle_time failing)
{
    const bool thorough = self->best->count <= SHRINK_THOROUGH_STATEMENTS;
    oracle_time passing = 0;
    while (passing < (thorough ? LEAST_VALUES : HASTY_VALUES) && passing + 1 < failing) {
        if (limit(self, ++passing)) {
            return;
        }
    }
    for (int step = 0; failing - passing > 1 && (thorough || step < HASTY_STEPS); step++) {
        /* Halving the bits comes first, which keeps powers of two. */
        const guint bits =
            (g_bit_storage((gulong)passing) + g_bit_storage((gulong)failing) - 1) / 2;
        const oracle_time power = INT64_C(1) << bits;
        const oracle_time middle =
            passing < power && power < failing ? power : passing + (failing - passing) / 2;
        *(limit(self, middle) ? &failing : &passing) = middle;
    }
}

void shrink_settings(shrinker *self)
{
    const extent reached = extent_of_trace(self->best);
    lower(self, limit_processors, reached.of[DIMENSION_PROCESSORS]);
    lower(self, rescale, reached.of[DIMENSION_LENGTH]);
    lower(self, limit_length, self->best->length);
    oracle_time largest = 0;
    for (size_t index = 0; index < self->best->count; index++) {
        const oracle_statement *statement = &self->best->statements[index];
        largest = statement->verb == ORACLE_GRID || statement->verb == ORACLE_BUFFER
                      ? MAX(largest, statement->task.length)
                      : largest;
    }
    lower(self, limit_rules, largest);
}

#include "cli/input/preamble.h"

#include <string.h>

void preamble_init(preamble *self)
{
    *self = (preamble){.statements = g_array_new(false, false, sizeof(oracle_statement))};
    mpq_inits(self->span.start, self->span.end, NULL);
}

void preamble_clear(preamble *self)
{
    if (self->statements != NULL) {
        g_clear_pointer(&self->statements, g_array_unref);
        mpq_clears(self->span.start, self->span.end, NULL);
    }
}

void preamble_cover(preamble *self, mpq_srcptr time)
{
    if (!self->spans || mpq_cmp(time, self->span.start) < 0) {
        mpq_set(self->span.start, time);
    }
    if (!self->spans || mpq_cmp(time, self->span.end) > 0) {
        mpq_set(self->span.end, time);
    }
    self->spans = true;
}

/* Leaves `value` at zero without the flag. A copy of `times` keeps the flag's unit out of answers.
 */
static bool read_setting(const char *flag, const char *text, notation times, mpq_ptr value,
                         oracle_error *error)
{
    return text == NULL || notation_read_option(&times, text, value, error) ||
           fault_in_value(error, flag, text);
}

static bool is_zero(const char *text)
{
    const char *unit = text + strspn(text, "0.:");
    return unit > text && (*unit == '\0' || unit_named(unit, strlen(unit)) != NULL);
}

static bool set_origin(const preamble *self, mpq_srcptr grid, notation *times, oracle_error *error)
{
    if (mpq_sgn(grid) == 0 || times->style.kind < TIME_CLOCK) {
        return true;
    }
    if (mpz_cmp_ui(mpq_numref(grid), INT32_MAX / 2) > 0) {
        return fault_set(error, "--grid is too long, or has too many digits");
    }
    const int64_t offset = notation_offset_at(times, self->span.start);
    const int64_t local =
        times->style.kind == TIME_CLOCK ? 0 : seconds_floor(self->span.start) + offset;
    const int64_t midnight = local - (local % SECONDS_PER_DAY + SECONDS_PER_DAY) % SECONDS_PER_DAY;
    times->origin = (int32_t)((midnight - offset) % mpz_get_si(mpq_numref(grid)));
    return true;
}

static bool shift_and_measure(time_range *range, const notation *times, tick_finder *ticks,
                              oracle_error *error)
{
    seconds_add(range->start, -times->origin);
    seconds_add(range->end, -times->origin);
    return tick_finder_add(ticks, range->start, 0, error) &&
           tick_finder_add(ticks, range->end, 0, error);
}

static void add_setting(preamble *self, oracle_verb verb, mpq_srcptr value, tick_finder *ticks)
{
    oracle_statement statement = {.verb = verb};
    if (mpq_sgn(value) > 0 && tick_finder_convert(ticks, value, &statement.task.length)) {
        g_array_append_val(self->statements, statement);
    }
}

bool preamble_settle(preamble *self, const input_options *options, notation *times,
                     tick_finder *ticks, oracle_error *error)
{
    error->line = 0;
    mpq_t grid, buffer;
    mpq_inits(grid, buffer, NULL);
    const char *gap = options->buffer != NULL && !is_zero(options->buffer) ? options->buffer : NULL;
    GArray *closed = NULL;
    bool good = read_setting("--grid", options->grid, *times, grid, error) &&
                read_setting("--buffer", gap, *times, buffer, error) &&
                (options->open == NULL ||
                 (closed = opening_closed_times(options->open, times, &self->span, error))) &&
                set_origin(self, grid, times, error) && tick_finder_add(ticks, grid, 0, error) &&
                tick_finder_add(ticks, buffer, 0, error) &&
                shift_and_measure(&self->span, times, ticks, error);
    const guint count = closed != NULL ? closed->len : 0;
    for (guint index = 0; good && index < count; index++) {
        good = shift_and_measure(&g_array_index(closed, time_range, index), times, ticks, error);
    }
    add_setting(self, ORACLE_GRID, grid, ticks);
    add_setting(self, ORACLE_BUFFER, buffer, ticks);
    for (guint index = 0; good && index < count; index++) {
        const time_range *range = &g_array_index(closed, time_range, index);
        oracle_statement statement = {.verb = ORACLE_CLOSE};
        tick_finder_convert(ticks, range->start, &statement.task.start);
        tick_finder_convert(ticks, range->end, &statement.task.end);
        g_array_append_val(self->statements, statement);
    }
    g_clear_pointer(&closed, g_array_unref);
    mpq_clears(grid, buffer, NULL);
    return good;
}

bool preamble_next(preamble *self, oracle_statement *statement)
{
    if (self->given == self->statements->len) {
        return false;
    }
    *statement = g_array_index(self->statements, oracle_statement, self->given++);
    return true;
}

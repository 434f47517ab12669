#include "fuzz/attack/unaligned/terrain.h"

enum { LONGEST_TASK = 12, SIZES = 7, SLACKS = 5, WIDE_ODDS = 16, MOST_TASKS = 512 };

/* FA's bound grows as slack falls, so it is also worth testing where there is plenty. */
static void draw_gamma(terrain *self)
{
    dice *source = &self->effort->source;
    const oracle_promise *promise = &self->effort->subject->promise;
    oracle_promise_gamma(promise, self->begin.processors, self->gamma);
    if (promise->moves == ORACLE_FA_MOVES && mpq_cmp_ui(self->gamma, 1, 1) == 0 &&
        dice_one_in(source, 2)) {
        const unsigned long parts = 2UL << dice_below(source, SLACKS);
        mpq_set_ui(self->gamma, parts + 1, parts);
    }
}

/* Best is a length that gamma stretches to a whole number of ticks, so that no slack is wasted. */
static oracle_time draw_length(const terrain *self)
{
    dice *source = &self->effort->source;
    const oracle_time parts = mpz_get_si(mpq_denref(self->gamma));
    const oracle_time length = parts * dice_between(source, 1, MAX(LONGEST_TASK / parts, 1));
    return MIN(length, effort_limit(self->effort, DIMENSION_LENGTH));
}

/* Rounded up, and at most `most`. */
static oracle_time stretch(const terrain *self, oracle_time most)
{
    mpz_t ticks;
    mpz_init(ticks);
    mpz_mul_si(ticks, mpq_numref(self->gamma), self->begin.task.length);
    mpz_cdiv_q(ticks, ticks, mpq_denref(self->gamma));
    const oracle_time stretched = mpz_cmp_si(ticks, most) < 0 ? mpz_get_si(ticks) : most;
    mpz_clear(ticks);
    return stretched;
}

static oracle_time aligned_span_within(const terrain *self, oracle_time span)
{
    const oracle_time length = self->begin.task.length;
    return length << (g_bit_storage((gulong)(span / length)) - 1);
}

bool terrain_init(terrain *self, effort *spending)
{
    dice *source = &spending->source;
    const oracle_domain domain = spending->subject->promise.domain;
    const int64_t processors = spending->options.processors;
    *self =
        (terrain){.effort = spending,
                  .begin = {.verb = ORACLE_BEGIN, .processors = (uint32_t)processors},
                  .aligned = domain == ORACLE_ALIGNED_WINDOWS,
                  .most_tasks = (size_t)MIN(effort_limit(spending, DIMENSION_TASKS), MOST_TASKS)};
    self->one_span =
        domain == ORACLE_EQUAL_WINDOWS || (domain == ORACLE_ANY_WINDOWS && dice_one_in(source, 3));
    mpq_init(self->gamma);
    draw_gamma(self);
    const oracle_time length = self->begin.task.length = draw_length(self);
    const oracle_time horizon = spending->options.horizon * length;
    self->stretched = stretch(self, horizon);

    const int64_t tasks = dice_between(source, 2, INT64_C(4) << dice_below(source, SIZES));
    oracle_time span = MIN(MAX(tasks / processors, 2) * self->stretched, horizon);
    span = self->aligned ? aligned_span_within(self, span) : span;
    while (span >= length &&
           !effort_origin(spending, span, self->aligned ? span : 1, &self->origin)) {
        span /= 2;
    }
    self->end = self->origin + span;
    const oracle_time widest = MIN(span, effort_limit(spending, DIMENSION_WIDTH));
    const oracle_time wanted = self->stretched * (INT64_C(2) << dice_below(source, SIZES));
    const oracle_time drawn = dice_between(source, self->stretched, wanted);
    self->widest = MIN(drawn, widest);
    return self->widest >= length;
}

void terrain_clear(terrain *self) { mpq_clear(self->gamma); }

oracle_time terrain_any_time(const terrain *self)
{
    return dice_between(&self->effort->source, self->origin, self->end);
}

static oracle_time draw_span(const terrain *self)
{
    dice *source = &self->effort->source;
    if (self->one_span) {
        return self->widest;
    }
    const oracle_time least = MIN(self->stretched, self->widest);
    if (dice_one_in(source, WIDE_ODDS)) {
        const oracle_time widest = effort_limit(self->effort, DIMENSION_WIDTH);
        return dice_between(source, least, MIN(self->end - self->origin, widest));
    }
    return dice_one_in(source, 4)   ? least
           : dice_one_in(source, 2) ? self->widest
                                    : dice_between(source, least, self->widest);
}

oracle_statement terrain_insertion(terrain *self, oracle_time start)
{
    const oracle_time drawn = draw_span(self);
    const oracle_time span = self->aligned ? aligned_span_within(self, drawn) : drawn;
    start = CLAMP(start, self->origin, self->end - span);
    start -= self->aligned ? (start - self->origin) % span : 0;
    return (oracle_statement){.verb = ORACLE_INSERT,
                              .id = self->next_id++,
                              .task = {start, start + span, self->begin.task.length}};
}

#include "proofs/search/guided/evolve.h"

enum { LONGEST_TRACE = 256, LONGEST_TASK = 6, PATIENCE = 500 };

/* What stays fixed for a round. Times are in ticks. */
typedef struct habitat {
    dice *source;
    oracle_domain domain;
    oracle_time length, end; /* windows lie in [0, end] */
    oracle_time span;        /* of every window, or else of the widest that is not aligned */
    oracle_id next_id;
} habitat;

static habitat draw_habitat(dice *source, const subject *played, uint32_t horizon)
{
    habitat self = {.source = source, .domain = played->promise.domain};
    const int64_t drawn = INT64_C(4) << dice_below(source, 6), cells = MIN(drawn, horizon);
    self.length = dice_between(source, 1, LONGEST_TASK);
    self.end = cells * self.length;
    const oracle_time widest = dice_between(source, self.length, self.end);
    self.span = dice_between(source, self.length, widest);
    return self;
}

static void add_insertion(habitat *self, oracle_trace *trace)
{
    oracle_time span = self->span, stride = 1;
    if (self->domain == ORACLE_ALIGNED_WINDOWS) {
        const guint levels = g_bit_storage((gulong)(self->end / self->length));
        stride = span = self->length << dice_below(self->source, levels);
    } else if (self->domain != ORACLE_EQUAL_WINDOWS) {
        span = dice_between(self->source, self->length, self->span);
    }
    const oracle_time start = stride * dice_between(self->source, 0, (self->end - span) / stride);
    oracle_trace_insert(trace, self->next_id++, start, start + span);
}

/* Copies a trace with about one operation left out and two added, mostly toward the end. */
static void mutate(habitat *self, const oracle_trace *parent, oracle_trace *child)
{
    oracle_trace_init(child, self->length, 1);
    for (size_t index = 1; index <= parent->count; index++) {
        const bool at_end = index == parent->count;
        while (child->count < LONGEST_TRACE &&
               dice_one_in(self->source, at_end ? 2 : 2 * parent->count)) {
            const oracle_statement *earlier =
                &child->statements[dice_below(self->source, child->count)];
            if (earlier->verb == ORACLE_INSERT && dice_one_in(self->source, 4)) {
                oracle_trace_delete(child, earlier->id);
            } else {
                add_insertion(self, child);
            }
        }
        if (!at_end && child->count < LONGEST_TRACE && !dice_one_in(self->source, parent->count)) {
            oracle_trace_append(child, &parent->statements[index]);
        }
    }
}

/* The most moves at once come first, then moves in all, then tasks held. Refusals are ballast. */
static uint64_t fitness(const play_totals *totals)
{
    const uint64_t crowding = 2 * (totals->accepted - totals->deleted) + LONGEST_TRACE;
    return totals->max_moves << 40 | totals->moves << 16 | (crowding - totals->refused);
}

bool evolve_round(effort *spending, dice *source, subject *played, oracle_trace *failure)
{
    habitat self = draw_habitat(source, played, spending->options->horizon);
    oracle_trace fittest;
    oracle_trace_init(&fittest, self.length, 1);
    uint64_t record = 0;
    bool broken = false;
    for (uint32_t idle = 0; idle < PATIENCE && !broken && !effort_spent(spending); idle++) {
        oracle_trace child;
        mutate(&self, &fittest, &child);
        const play_outcome outcome = play_trace(played, &child);
        spending->work += child.count;
        spending->report.most_moves = MAX(spending->report.most_moves, outcome.totals.max_moves);
        broken = outcome.verdict.ruling == ORACLE_BROKEN;
        const uint64_t score = fitness(&outcome.totals);
        if (broken || score >= record) {
            idle = score >> 40 > record >> 40 ? 0 : idle;
            record = score;
            oracle_trace_clear(&fittest);
            fittest = child;
        } else {
            oracle_trace_clear(&child);
        }
    }
    if (broken) {
        *failure = fittest;
    } else {
        oracle_trace_clear(&fittest);
    }
    return broken;
}

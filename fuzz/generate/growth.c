#include "fuzz/generate/growth.h"

#include "fuzz/generate/swarm/swarm.h"

#include <stdlib.h>
#include <string.h>

enum { LEAST_TASKS = 50, BATCH = 64, BATCHES = 15, LEAST_BATCHES = 3, MEASUREMENTS = 3 };

/* False if the subject stops answering, or the time runs out. */
static bool play_batch(player *game, const oracle_statement *first, size_t count, gint64 deadline)
{
    subject *played = game->subject;
    for (size_t index = 0; played->send_ahead != NULL && index < count; index++) {
        played->send_ahead(played, &first[index]);
    }
    for (size_t index = 0; index < count; index++) {
        if (!player_step(game, &first[index]) ||
            (played->send_ahead != NULL && g_get_monotonic_time() > deadline)) {
            return false;
        }
    }
    return g_get_monotonic_time() <= deadline;
}

static int compare_times(const void *left, const void *right)
{
    return (*(const gint64 *)left > *(const gint64 *)right) -
           (*(const gint64 *)left < *(const gint64 *)right);
}

/* Nanoseconds an operation, or 0 if too little could be timed. */
static uint64_t time_trace(player *game, const oracle_trace *trace, size_t tasks, gint64 deadline)
{
    bool going = player_step(game, trace->statements);
    size_t next = 1;
    while (going && next <= tasks) {
        const size_t count = MIN(SUBJECT_MOST_AHEAD, tasks + 1 - next);
        going = play_batch(game, &trace->statements[next], count, deadline);
        next += count;
    }
    gint64 times[BATCHES];
    size_t timed = 0;
    for (; going && timed < BATCHES && next + BATCH <= trace->count; next += BATCH) {
        const gint64 began = g_get_monotonic_time();
        going = play_batch(game, &trace->statements[next], BATCH, deadline);
        times[timed] = g_get_monotonic_time() - began;
        timed += going;
    }
    qsort(times, timed, sizeof *times, compare_times);
    return timed < LEAST_BATCHES ? 0 : (uint64_t)MAX(times[timed / 2], 1) * 1000 / BATCH;
}

static bool is_within(const terms *stated, const oracle_trace *trace, int64_t tasks)
{
    const extent reached = extent_of_trace(trace);
    bool within = reached.of[DIMENSION_TASKS] == tasks;
    for (dimension which = 0; which < DIMENSIONS; which++) {
        within &= !dimension_exceeds(which, reached.of[which], terms_limit(stated, which));
    }
    return within;
}

/* Adds the next size, if it can be measured. */
static bool measure_size(growth *self, subject *played, uint32_t processors, int64_t tasks,
                         gint64 deadline)
{
    dice source = dice_from_seed(1);
    oracle_trace trace;
    swarm_steady(&source,
                 &(swarm_request){.promise = &played->promise,
                                  .terms = &played->terms,
                                  .least_processors = processors,
                                  .operations = (uint64_t)tasks + BATCH * BATCHES},
                 tasks, &trace);
    player game;
    player_init(&game, played, NULL, ORACLE_WHOLE_TICKS, PLAY_UNCHECKED);
    const uint64_t nanoseconds = is_within(&played->terms, &trace, tasks)
                                     ? time_trace(&game, &trace, (size_t)tasks, deadline)
                                     : 0;
    /* Refusing is quick, so a subject that holds too few of the tasks has shown nothing. */
    const play_totals *totals = &game.outcome.totals;
    const bool measured =
        nanoseconds > 0 && 2 * (totals->accepted - totals->deleted) >= (uint64_t)tasks;
    if (game.outcome.verdict.ruling == ORACLE_BROKEN &&
        strstr(game.outcome.verdict.detail, OUTSIDE_LATE) == NULL) {
        self->verdict = game.outcome.verdict;
        self->trace = trace;
    } else {
        oracle_trace_clear(&trace);
    }
    if (measured) {
        self->tasks[self->count] = (uint64_t)tasks;
        self->nanoseconds[self->count++] = nanoseconds;
    }
    player_clear(&game);
    return measured && game.outcome.verdict.ruling != ORACLE_BROKEN;
}

static growth measure_once(const subject_choice *choice, uint32_t processors, uint64_t milliseconds)
{
    const gint64 deadline = g_get_monotonic_time() + (gint64)milliseconds * 1000;
    growth self = {0};
    subject *played = subject_choice_new(choice);
    for (int64_t tasks = LEAST_TASKS;
         self.count < GROWTH_SIZES && measure_size(&self, played, processors, tasks, deadline);) {
        tasks *= 10;
    }
    played->destroy(played);
    return self;
}

/* Is the time at one size more than that many times the time at the size before? */
static bool step_exceeds(const growth *self, size_t size, oracle_ratio factor)
{
    mpz_t excess, before;
    mpz_init_set_ui(excess, self->nanoseconds[size]);
    mpz_init_set_ui(before, self->nanoseconds[size - 1]);
    mpz_mul_ui(excess, excess, factor.denominator);
    mpz_submul_ui(excess, before, factor.numerator);
    const bool exceeds = mpz_sgn(excess) > 0;
    mpz_clears(excess, before, NULL);
    return exceeds;
}

size_t growth_steepest(const growth *self)
{
    size_t steepest = 1;
    for (size_t size = 2; size < self->count; size++) {
        const oracle_ratio record = {self->nanoseconds[steepest], self->nanoseconds[steepest - 1]};
        steepest = step_exceeds(self, size, record) ? size : steepest;
    }
    return steepest;
}

bool growth_exceeds(const growth *self, oracle_ratio allowed)
{
    return allowed.denominator != 0 && self->count > 1 &&
           step_exceeds(self, growth_steepest(self), allowed);
}

growth growth_measure(const subject_choice *choice, uint32_t processors, oracle_ratio allowed,
                      uint64_t milliseconds)
{
    growth self = measure_once(choice, processors, milliseconds);
    /* A busy machine only ever adds time, so the least time at each size is the truest. */
    for (int round = 1; round < MEASUREMENTS && self.verdict.ruling != ORACLE_BROKEN &&
                        growth_exceeds(&self, allowed);
         round++) {
        const growth again = measure_once(choice, processors, milliseconds);
        for (size_t size = 0; size < MIN(self.count, again.count); size++) {
            self.nanoseconds[size] = MIN(self.nanoseconds[size], again.nanoseconds[size]);
        }
        self.verdict = again.verdict;
        self.trace = again.trace;
    }
    return self;
}

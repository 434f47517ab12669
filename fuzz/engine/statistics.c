#include "fuzz/engine/statistics.h"

#include "oracle/solve.h"

#include <stdlib.h>

enum { MOST_TASKS_FOR_GAMMA = 64 };

statistics statistics_of_nothing(void) { return (statistics){.reached = extent_of_nothing()}; }

/* Keeps the offered ratio if it lies to that side: -1 for below, 1 for above. */
static void keep_extreme(oracle_ratio *kept, oracle_ratio offered, int side)
{
    mpz_t difference, product;
    mpz_init_set_ui(difference, offered.numerator);
    mpz_init_set_ui(product, kept->numerator);
    mpz_mul_ui(difference, difference, kept->denominator);
    mpz_submul_ui(difference, product, offered.denominator);
    if (offered.denominator != 0 && (kept->denominator == 0 || mpz_sgn(difference) == side)) {
        *kept = offered;
    }
    mpz_clears(difference, product, NULL);
}

static void add_up(uint64_t *sums, const uint64_t *parts, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        sums[index] += parts[index];
    }
}

static void offer(statistics *self, record which, uint64_t value)
{
    self->records[which] = MAX(self->records[which], value);
}

void statistics_merge(statistics *self, const statistics *other)
{
    extent_merge(&self->reached, &other->reached);
    for (record which = 0; which < RECORDS; which++) {
        offer(self, which, other->records[which]);
    }
    add_up(self->totals, other->totals, TOTALS);
    add_up(self->tested, other->tested, ORACLE_PROPERTY_COUNT);
    add_up(self->sent, other->sent, ORACLE_VERB_COUNT);
    keep_extreme(&self->least_gamma, other->least_gamma, -1);
    keep_extreme(&self->worst_ratio, other->worst_ratio, 1);
}

void statistics_note_step(statistics *self, const player *game, const oracle_statement *statement)
{
    const oracle_reply *reply = &game->reply;
    const size_t held = oracle_referee_count(game->referee);
    self->sent[statement->verb]++;
    extent_add(&self->reached, statement, game->names, held, game->episode_steps);
    if (!game->answered || statement->verb != ORACLE_INSERT) {
        return;
    }
    if (!reply->ok && reply->reason != ORACLE_REASON_DUPLICATE &&
        statement->task.end - statement->task.start >= statement->task.length) {
        offer(self, RECORD_REFUSAL, held);
    }
    if (reply->move_count > 0 && game->subject->terms.most_ratio.denominator != 0) {
        keep_extreme(&self->worst_ratio,
                     (oracle_ratio){reply->move_count, oracle_referee_fewest(game->referee)}, 1);
    }
}

void statistics_note_end(statistics *self, const player *game)
{
    offer(self, RECORD_DELETIONS, game->outcome.totals.deleted);
    for (oracle_property property = 0; property < ORACLE_PROPERTY_COUNT; property++) {
        self->tested[property] += oracle_referee_tested(game->referee, property);
    }
}

static int compare_windows(const void *left, const void *right)
{
    const oracle_task *first = left;
    const oracle_task *second = right;
    return first->start != second->start
               ? (first->start > second->start) - (first->start < second->start)
               : (first->end < second->end) - (first->end > second->end);
}

/* By start, the longest run of different windows whose ends never rise. */
static size_t nesting_of(oracle_task *tasks, size_t count)
{
    qsort(tasks, count, sizeof *tasks, compare_windows);
    oracle_time *latest_end = g_new(oracle_time, count); /* of a run of each length */
    size_t longest = 0;
    for (size_t index = 0; index < count; index++) {
        if (index > 0 && compare_windows(&tasks[index - 1], &tasks[index]) == 0) {
            continue;
        }
        size_t low = 0;
        for (size_t high = longest; low < high;) {
            const size_t middle = (low + high) / 2;
            const bool extends = latest_end[middle] >= tasks[index].end;
            low = extends ? middle + 1 : low;
            high = extends ? high : middle;
        }
        latest_end[low] = tasks[index].end;
        longest = MAX(longest, low + 1);
    }
    g_free(latest_end);
    return longest;
}

static void sample_gamma(statistics *self, const oracle_instance *instance)
{
    mpq_t gamma;
    mpq_init(gamma);
    if (oracle_gamma(instance, NULL, gamma) && mpz_fits_ulong_p(mpq_numref(gamma)) &&
        mpz_fits_ulong_p(mpq_denref(gamma))) {
        keep_extreme(&self->least_gamma,
                     (oracle_ratio){mpz_get_ui(mpq_numref(gamma)), mpz_get_ui(mpq_denref(gamma))},
                     -1);
    }
    mpq_clear(gamma);
}

void statistics_sample(statistics *self, const player *game, uint32_t processors)
{
    const size_t count = oracle_referee_count(game->referee);
    const bool could_be_less = self->least_gamma.denominator == 0 ||
                               self->least_gamma.numerator > self->least_gamma.denominator;
    oracle_task *tasks = g_new(oracle_task, count);
    for (size_t index = 0; index < count; index++) {
        tasks[index] = oracle_referee_entry(game->referee, index)->task;
    }
    if (could_be_less && count > 1 && count <= MOST_TASKS_FOR_GAMMA) {
        sample_gamma(self, &(oracle_instance){tasks, count, processors});
    }
    if (count > self->records[RECORD_NESTING]) {
        offer(self, RECORD_NESTING, nesting_of(tasks, count));
    }
    g_free(tasks);
}

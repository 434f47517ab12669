/* Shares an attack's operations among its adversaries, and shortens what they find. */
#include "fuzz/attack/attack.h"

#include "fuzz/attack/aligned/aligned.h"
#include "fuzz/attack/unaligned/evolve.h"
#include "fuzz/play/admissible.h"
#include "fuzz/play/shrink/shrink.h"

typedef enum adversary { PUMP, EXPLORE, EVOLVE, ADVERSARIES } adversary;

enum {
    DEEP_LEVELS = 3,    /* above the smallest board */
    LEAST_ROUND = 4000, /* steps that a round may take, however young the attack */
    IDLE_ROUNDS = 1000  /* in a row with no step: the subject's limits leave nothing to play */
};

struct attack {
    effort effort;
    aligned_attack aligned;
    uint64_t shares[ADVERSARIES], spent[ADVERSARIES];
    adversary last;
};

/* The pump needs many levels to gain on. Exploring goes back all the time, so it needs a copy. */
static void deal_shares(attack *self)
{
    const subject *played = self->effort.subject;
    const aligned_attack *aligned = &self->aligned;
    const bool is_deep = aligned->last_level >= aligned->first_level + DEEP_LEVELS;
    const bool by_cells = played->promise.domain == ORACLE_ALIGNED_WINDOWS ||
                          played->promise.domain == ORACLE_ALIGNS_WINDOWS;
    self->shares[PUMP] = by_cells && is_deep ? 16 : 2;
    self->shares[EXPLORE] = !by_cells ? 1 : played->copy != NULL || !is_deep ? 16 : 4;
    self->shares[EVOLVE] = by_cells ? 1 : 12;
    if (aligned->last_level == 0) {
        self->shares[PUMP] = self->shares[EXPLORE] = 0;
    }
}

attack *attack_new(subject *played, const attack_options *options)
{
    attack *self = g_new0(attack, 1);
    self->effort =
        (effort){.subject = played, .options = *options, .source = dice_from_seed(options->seed)};
    self->effort.options.processors = MAX(options->processors, 1);
    aligned_init(&self->aligned, &self->effort);
    deal_shares(self);
    return self;
}

void attack_free(attack *self)
{
    aligned_clear(&self->aligned);
    g_free(self);
}

const attack_report *attack_report_of(const attack *self) { return &self->effort.report; }

/* The one that is furthest behind its share. */
static adversary next_adversary(const attack *self, adversary past)
{
    adversary next = self->shares[PUMP] != 0 ? PUMP : EVOLVE;
    for (adversary other = next; other < past; other++) {
        if (self->spent[other] * self->shares[next] < self->spent[next] * self->shares[other]) {
            next = other;
        }
    }
    return next;
}

/* The pump's rounds end by themselves. The others' may grow only as the attack goes on. */
static bool play_round(attack *self, adversary who, uint64_t last_step, oracle_trace *failure)
{
    effort *spending = &self->effort;
    const uint64_t steps = spending->report.steps, before = steps + spending->solving;
    const uint64_t longest = LEAST_ROUND + self->spent[who] / 2;
    spending->last_step = who == PUMP ? last_step : MIN(last_step, steps + longest);
    spending->report.rounds++;
    const bool broken = who == PUMP      ? aligned_pump(&self->aligned, failure)
                        : who == EXPLORE ? aligned_explore(&self->aligned, failure)
                                         : evolve_round(spending, failure);
    self->spent[who] += 1 + spending->report.steps + spending->solving - before;
    self->last = who;
    spending->last_step = last_step;
    return broken;
}

static bool play_rounds(attack *self, adversary past, uint64_t operations, oracle_trace *failure)
{
    effort *spending = &self->effort;
    const uint64_t last_step =
        spending->report.steps + MIN(operations, UINT64_MAX - spending->report.steps);
    spending->last_step = last_step;
    for (int idle = 0; idle < IDLE_ROUNDS && !effort_spent(spending); idle++) {
        const uint64_t before = spending->report.steps;
        if (play_round(self, next_adversary(self, past), last_step, failure)) {
            return true;
        }
        idle = spending->report.steps > before ? 0 : idle;
    }
    return false;
}

bool attack_run(attack *self, uint64_t operations, oracle_trace *failure)
{
    self->effort.interrupted = false;
    return play_rounds(self, ADVERSARIES, operations, failure);
}

typedef struct shrinking {
    effort *effort;
    oracle_property property;
    uint64_t patience;
} shrinking;

static shrink_answer still_breaks(const oracle_trace *candidate, void *context)
{
    const shrinking *self = context;
    effort *spending = self->effort;
    if (effort_spent(spending)) {
        return SHRINK_STOP;
    }
    spending->report.steps += candidate->count;
    if (!admissible_trace_breaks(spending->subject, candidate, self->property)) {
        return SHRINK_PASSES;
    }
    spending->last_step = spending->report.steps + self->patience;
    return SHRINK_FAILS;
}

/* A failure on a smaller board is a far better start than any edit of this one could give. */
static void seek_on_smaller_boards(attack *self, uint64_t patience, oracle_trace *failure)
{
    aligned_attack *aligned = &self->aligned;
    const uint32_t last_level = aligned->last_level;
    oracle_trace smaller;
    while (aligned->failure_level > aligned->first_level) {
        aligned->last_level = aligned->failure_level - 1;
        deal_shares(self);
        if (!play_rounds(self, EVOLVE, patience, &smaller)) {
            break;
        }
        oracle_trace_clear(failure);
        *failure = smaller;
    }
    aligned->last_level = last_level;
    deal_shares(self);
}

void attack_shorten(attack *self, uint64_t patience, oracle_trace *failure)
{
    effort *spending = &self->effort;
    const bool on_board = self->last != EVOLVE;
    if (on_board) {
        seek_on_smaller_boards(self, patience, failure);
    }
    if (on_board && self->aligned.failure_level != 0) {
        spending->last_step = UINT64_MAX;
        aligned_shorten(&self->aligned, patience, failure);
        return;
    }
    const oracle_verdict verdict = play_trace(spending->subject, failure).verdict;
    if (verdict.ruling == ORACLE_BROKEN) {
        spending->last_step = spending->report.steps + patience;
        shrink_trace(failure, still_breaks, &(shrinking){spending, verdict.property, patience});
    }
}

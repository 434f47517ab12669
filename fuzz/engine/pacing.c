#include "fuzz/engine/pacing.h"

#include "fuzz/engine/environment.h"
#include "fuzz/generate/dice.h"

enum {
    HEAD_START = 4000, /* operations of scripts and tiny episodes, in which most faults show */
    FULL_SHARE = 4,    /* of time: as much as those get */
    GRACE_MICROSECONDS = 500000,
    LEAST_SLICE_MICROSECONDS = 3000000,
    MOST_SLICE_MICROSECONDS = 30000000,
    MOST_UNSUPERVISED_MICROSECONDS = 8000000 /* well below the time limits that CI services set */
};

typedef struct account {
    uint64_t operations;
    gint64 microseconds;
    uint32_t turns;
} account;

static struct {
    bool admitted, seeded;
    uint32_t inputs_per_generated;
    uint32_t shares[GENERATED_KINDS];
    uint64_t seed, inputs;
    gint64 began;
    account small; /* scripts and tiny episodes */
    account kinds[GENERATED_KINDS];
    generated_input latest;
} pace;

void pacing_admit(const subject_choice *choice)
{
    pace.admitted = choice != NULL;
    if (choice == NULL) {
        return;
    }
    /* The oracle finds the fewest moves among thousands of tasks, but not among more. */
    const bool solves = choice->terms.most_ratio.denominator != 0;
    const int64_t most = terms_limit(&choice->terms, DIMENSION_OPERATIONS);
    /* No coverage of a program guides its scripts, and only generated episodes vary its names. */
    pace.inputs_per_generated = choice->outside.command != NULL ? 2 : 4;
    pace.shares[GENERATED_SMALL] = 1;
    pace.shares[GENERATED_MEDIUM] = 2;
    pace.shares[GENERATED_LARGE] =
        solves || most <= (int64_t)generated_size(GENERATED_MEDIUM) ? 0 : 2;
    pace.shares[GENERATED_HUGE] =
        solves || most <= (int64_t)generated_size(GENERATED_LARGE) ? 0 : 3;
    pace.shares[GENERATED_WORKLOAD] = environment_get()->workloads.count > 0 ? FULL_SHARE : 0;
    /* Half of all the time on aligned windows, where nothing else gets far, and else a seventh. */
    const reslot_domain domain = choice->allocator->domain;
    pace.shares[GENERATED_ATTACK] =
        domain == RESLOT_ALIGNED_WINDOWS || domain == RESLOT_ALIGNS_WINDOWS ? 11 : 2;
}

static bool is_due(generated_kind kind)
{
    const account *spent = &pace.kinds[kind];
    const uint32_t share = pace.shares[kind];
    if (share == 0 ||
        spent->microseconds > pace.small.microseconds * share / FULL_SHARE + GRACE_MICROSECONDS) {
        return false;
    }
    if (kind == GENERATED_WORKLOAD) {
        return spent->operations <= share * pace.small.operations;
    }
    return pace.small.operations >= HEAD_START &&
           spent->operations + generated_size(kind) / 2 <= share * pace.small.operations;
}

bool pacing_next(uint64_t seed, generated_input *input)
{
    if (!pace.seeded) {
        pace.seeded = true;
        pace.seed = seed;
        pace.began = g_get_monotonic_time();
    }
    if (!pace.admitted || ++pace.inputs % pace.inputs_per_generated != 0) {
        return false;
    }
    /* Every other turn is a tiny episode's, and the smaller kinds come first in the rest. */
    generated_kind kind =
        pace.inputs / pace.inputs_per_generated % 2 == 0 ? GENERATED_KINDS : GENERATED_SMALL;
    while (kind < GENERATED_KINDS && !is_due(kind)) {
        kind++;
    }
    kind = kind < GENERATED_KINDS ? kind : GENERATED_TINY;
    const uint32_t turn = pace.kinds[kind].turns++;
    dice mixer = dice_from_seed(pace.seed ^ (uint64_t)kind << 56 ^ (uint64_t)turn << 24);
    *input = pace.latest = (generated_input){kind, turn, dice_below(&mixer, UINT64_MAX)};
    return true;
}

gint64 pacing_deadline(const generated_input *input)
{
    if (!pace.seeded || input->seed != pace.latest.seed) {
        return G_MAXINT64;
    }
    const gint64 now = g_get_monotonic_time();
    const gint64 most =
        environment_get()->supervised ? MOST_SLICE_MICROSECONDS : MOST_UNSUPERVISED_MICROSECONDS;
    /* One slow episode of a small kind must not use up the time of many. */
    const gint64 slice = CLAMP((now - pace.began) / 3, LEAST_SLICE_MICROSECONDS, most);
    return now + (input->kind <= GENERATED_MEDIUM ? slice / 4 : slice);
}

void pacing_charge(const generated_input *input, uint64_t operations, gint64 microseconds)
{
    account *spent =
        input == NULL || input->kind == GENERATED_TINY ? &pace.small : &pace.kinds[input->kind];
    spent->operations += operations + 1; /* an episode that the terms leave empty counts too */
    spent->microseconds += microseconds;
}

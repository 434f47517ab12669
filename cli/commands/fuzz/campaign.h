/* A fuzzing campaign: workers on one corpus, until the time is up or one of them fails. */
#ifndef CLI_COMMANDS_FUZZ_CAMPAIGN_H
#define CLI_COMMANDS_FUZZ_CAMPAIGN_H

#include "cli/subject_options.h"
#include "fuzz/engine/flat_trace.h"
#include "fuzz/engine/statistics.h"
#include "fuzz/generate/growth.h"

typedef struct campaign_plan {
    cli_subject_choice given;  /* as the user put it */
    cli_subject_choice choice; /* the same, with a shared object kept in a process of its own */
    const char *target;        /* the executable */
    const char *out, *corpus;
    uint64_t milliseconds, shrinking_milliseconds, seed, jobs, processors;
    oracle_ratio most_growth; /* 0/0 for no promise */
    const flat_trace *workloads;
} campaign_plan;

typedef enum campaign_end {
    CAMPAIGN_CLEAN,
    CAMPAIGN_BROKEN,  /* the referee ruled against the subject */
    CAMPAIGN_CRASHED, /* a built-in allocator took its worker down, or hung */
    CAMPAIGN_FAILED   /* a worker could not do its job */
} campaign_end;

typedef struct campaign_result {
    campaign_end end;
    uint64_t episodes, operations, undecided, most_moves;
    uint64_t milliseconds;
    statistics covered;
    growth timing;
    int64_t too_slow_at;    /* tasks held when a reply was late but came in the end, or 0 */
    oracle_verdict verdict; /* BROKEN */
    oracle_trace trace;     /* BROKEN and CRASHED */
    char *log;              /* of the worker that failed, or null */
} campaign_result;

static inline campaign_result campaign_result_of_nothing(void)
{
    return (campaign_result){.covered = statistics_of_nothing()};
}

/* Carries on from a clean `result`, until its time reaches the plan's. */
void campaign_run(const campaign_plan *plan, campaign_result *result);

/* Forgets the failure, if there is one, and keeps the figures. */
void campaign_result_clear(campaign_result *result);

/* Why the campaign shows nothing, or null if it is a verdict. For g_free. */
char *campaign_doubt(const campaign_plan *plan, const campaign_result *result);

/* From now on Ctrl-C and SIGTERM only ask for an orderly end. A second one ends the process. */
void campaign_catch_interrupts(void);
bool campaign_interrupted(void);

#endif

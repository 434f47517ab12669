/* A fuzzing campaign: workers on one corpus, until the time is up or one of them fails. */
#ifndef CLI_COMMANDS_FUZZ_CAMPAIGN_H
#define CLI_COMMANDS_FUZZ_CAMPAIGN_H

#include "cli/subject_options.h"
#include "fuzz/play/player.h"

typedef struct campaign_plan {
    cli_subject_choice choice;
    const char *target; /* the executable */
    const char *out, *corpus;
    uint64_t milliseconds, shrinking_milliseconds, seed, jobs, processors;
    bool loads;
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
    oracle_verdict verdict; /* BROKEN */
    oracle_trace trace;     /* BROKEN and CRASHED */
    char *log;              /* of the worker that failed, or null */
} campaign_result;

campaign_result campaign_run(const campaign_plan *plan);
void campaign_result_clear(campaign_result *result);

/* From now on Ctrl-C and SIGTERM only ask for an orderly end. A second one ends the process. */
void campaign_catch_interrupts(void);
bool campaign_interrupted(void);

#endif

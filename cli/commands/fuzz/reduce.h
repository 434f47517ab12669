/*
 * Makes a broken promise's trace small, within the time for shrinking. A large and tangled one may
 * not yield, since each change upsets where the later tasks go. It is then often quicker to find
 * the same property broken again, by episodes that are smaller to begin with.
 */
#ifndef CLI_COMMANDS_FUZZ_REDUCE_H
#define CLI_COMMANDS_FUZZ_REDUCE_H

#include "cli/commands/fuzz/campaign.h"

typedef enum reduction {
    REDUCTION_PASSES,    /* the trace does not fail, and is as it was */
    REDUCTION_CUT_SHORT, /* by the time, or by Ctrl-C */
    REDUCTION_COMPLETE
} reduction;

/* `reused` plays every candidate. If it is null, each gets a fresh subject. */
reduction reduce_broken(const campaign_plan *plan, subject *reused, oracle_property property,
                        oracle_trace *trace);

/* The same for a trace that takes the fuzz target down, with one process for each candidate. */
reduction reduce_crash(const campaign_plan *plan, oracle_trace *trace);

#endif

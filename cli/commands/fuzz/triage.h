/* What happens to a campaign's failure: it is confirmed, shrunk and saved. */
#ifndef CLI_COMMANDS_FUZZ_TRIAGE_H
#define CLI_COMMANDS_FUZZ_TRIAGE_H

#include "cli/commands/fuzz/campaign.h"

/* The strings belong to the struct. */
typedef struct triage {
    const char *property; /* the referee's, or "crash" */
    char *detail;
    uint64_t step;
    uint64_t steps_before; /* shrinking */
    bool slow;     /* a reply was late, but the shrunk trace shows that it comes in the end */
    bool finished; /* shrinking ended before its time did */
    bool recurs;   /* in a fresh process */
    bool playable; /* again in this process, without a crash or a long wait */
    char *path;    /* null when the trace could not be saved */
    char *replay;  /* the command; null likewise */
} triage;

/* Shrinks `result->trace` in place. The trace is on disk before that starts, and goes again if the
 * subject was only slow. */
triage triage_failure(const campaign_plan *plan, campaign_result *result);
void triage_clear(triage *self);

#endif

/* One allocator's turn at a file: once under the referee, and once more against the clock. */
#ifndef CLI_COMMANDS_COMPARE_TRIAL_H
#define CLI_COMMANDS_COMPARE_TRIAL_H

#include "cli/report/report.h"

typedef struct cli_trial {
    const reslot_allocator *allocator;
    const oracle_statement *misfit; /* the first outside its domain; if any, the rest is unset */
    play_outcome outcome;           /* it stops at a broken promise, and so do the figures */
    uint64_t insertions;            /* accepted, and not loaded */
    uint64_t p99_moves;             /* that 99% of those insertions stay within */
    uint64_t microseconds;          /* of CPU time, without the referee */
    bool tallied;                   /* was `tally` asked for? */
    oracle_move_tally tally;
} cli_trial;

/* `statements` holds the whole of `input`, and outlives the trial. `report` may be null. */
cli_trial cli_trial_run(const reslot_allocator *allocator, const GArray *statements,
                        const cli_input *input, cli_report *report, bool tallied);

#endif

/*
 * The page that --html writes: facts, a table of claims, and recordings to step through.
 *
 * Every function does nothing when its report or recording is null, so that a command run without
 * --html needs no second path. All text is copied.
 */
#ifndef CLI_REPORT_REPORT_H
#define CLI_REPORT_REPORT_H

#include "cli/input/input.h"
#include "fuzz/play/player.h"

typedef struct cli_report cli_report;
typedef struct cli_recording cli_recording;

/* The heading is "reslot COMMAND" and `topic`, such as a file's name. `topic` may be null. */
cli_report *cli_report_new(const char *command, const char *topic);
void cli_report_free(cli_report *report);

/* Writes the page whole or not at all. Complains when it fails. */
bool cli_report_save(const cli_report *report, const char *path);

/* A labelled figure or phrase under the heading, such as a campaign's seed. */
void cli_report_fact(cli_report *report, const char *label, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

typedef struct cli_report_claim {
    const char *name, *statement, *verdict, *scope;
    const char *detail, *evidence; /* either may be null */
    const char *expected;          /* the recorded verdict when it is another; otherwise null */
} cli_report_claim;

/* Adds a row to the table of claims. Recordings made from now on are its counterexamples. */
void cli_report_add_claim(cli_report *report, const cli_report_claim *claim);

/*
 * Records a player that has played nothing yet. The report owns the recording. Both `source` and
 * `input`, which words the times, are borrowed until cli_recording_finish. Size and time are
 * bounded however long the trace, and the page says what was left out.
 */
cli_recording *cli_report_record(cli_report *report, const char *label, const player *source,
                                 const cli_input *input);

/* Call it after each player_step, even a failed one, and before releasing any name. */
void cli_recording_step(cli_recording *recording, const oracle_statement *statement);

/* Call it once, after player_finish or the failed step, and before player_clear. */
void cli_recording_finish(cli_recording *recording);

/* Plays a whole trace under the referee and records it, in plain numbers. */
void cli_report_play(cli_report *report, const char *label, subject *played,
                     const oracle_trace *trace);

/* Shows the tasks left at the end of a trace, with their gamma, schedule and tight set. */
void cli_report_instance(cli_report *report, const char *label, const oracle_trace *trace);

#endif

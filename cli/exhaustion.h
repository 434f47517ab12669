/*
 * Turns running out of memory, in any library that we use, into a message and exit status 2.
 * Standard output then gets the whole lines that were waiting, and not the start of another.
 */
#ifndef CLI_EXHAUSTION_H
#define CLI_EXHAUSTION_H

/* Call it before anything is written. */
void cli_report_exhaustion(void);

/* Ends the process, from any thread, and allocates nothing. */
_Noreturn void cli_exit_out_of_memory(void);

/* Says that an allocation failed in this thread, so that an abort which follows is no crash. */
void cli_note_out_of_memory(void);

#endif

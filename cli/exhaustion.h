/* Turns running out of memory, in any library that we use, into a message and exit status 2. */
#ifndef CLI_EXHAUSTION_H
#define CLI_EXHAUSTION_H

void cli_report_exhaustion(void);

#endif

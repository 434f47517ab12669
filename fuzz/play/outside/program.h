/* A running program that is sent text and answers in lines. No call waits past its time. */
#ifndef FUZZ_PLAY_OUTSIDE_PROGRAM_H
#define FUZZ_PLAY_OUTSIDE_PROGRAM_H

#include "fuzz/play/outside/outside.h"

typedef struct program program;

/* Borrows the options. Null on failure: see errno. */
program *program_start(const outside_options *options);

/* Ends the program's input, gives it a moment to exit, and frees it. `self` may be null. */
void program_stop(program *self);

/* Ends its input and gives it a moment. False if it crashes then, with `problem` set as below. */
bool program_end(program *self, GString *problem);

/* A stream that queues text, which goes out during the next call of program_read_line. */
FILE *program_input(program *self);

/*
 * The next line, without its end, until the next call. Null when the program ends, takes too long
 * or writes more than `longest` bytes in a line. Then it has been killed, and `problem` completes
 * "the program ...".
 */
const GString *program_read_line(program *self, size_t longest, GString *problem);

#endif

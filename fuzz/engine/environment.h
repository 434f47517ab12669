/*
 * What lasts from one input of a fuzz target to the next. libFuzzer offers no place for it but a
 * global. Its settings come from `reslot fuzz` through the shared log, or from the variables that
 * harness.h lists.
 */
#ifndef FUZZ_ENGINE_ENVIRONMENT_H
#define FUZZ_ENGINE_ENVIRONMENT_H

#include "fuzz/engine/shared_log.h"
#include "fuzz/play/choice.h"

typedef struct environment {
    shared_log *log;
    bool supervised; /* by `reslot fuzz`, which shrinks and reports for itself */
    bool refuting, echo;
    const reslot_allocator *allocator; /* null leaves it to each input */
    oracle_trace workloads;            /* of no statements if the user gave none */
} environment;

const environment *environment_get(void);

/*
 * A subject for an episode of about this many statements, for which the log then has room. An
 * outside program serves many episodes, for as long as the log holds all that it has been sent.
 */
subject *environment_take_subject(const subject_choice *choice, size_t statements);
void environment_return_subject(subject *taken);

/* Ends the outside program, if one is running. The next episode starts it again. */
void environment_end_program(void);

/* Says what is wrong with the settings, and exits with 2. */
_Noreturn void environment_refuse(const char *problem, const char *culprit);

#endif

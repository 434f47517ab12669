#include "fuzz/engine/environment.h"

#include <stdlib.h>
#include <unistd.h>

/* No episode's names take more than the rest of the log. */
enum { MOST_EARLIER_NAME_BYTES = FLAT_TRACE_NAME_BYTES / 4 };

static environment settings;
static subject *outside;

_Noreturn void environment_refuse(const char *problem, const char *culprit)
{
    fprintf(stderr, "reslot: %s: %s\n", culprit, problem);
    _exit(2);
}

static void read_settings(void)
{
    settings.supervised = getenv(SHARED_LOG_VARIABLE) != NULL;
    settings.log = settings.supervised ? shared_log_open(STDIN_FILENO) : shared_log_new(&(int){0});
    if (settings.log == NULL) {
        environment_refuse("this fuzz target and the command are of different builds",
                           SHARED_LOG_VARIABLE);
    }
    settings.refuting = settings.supervised || getenv("RESLOT_FUZZ_REFUTE") != NULL;
    settings.echo = getenv("RESLOT_FUZZ_ECHO") != NULL;
    const char *name =
        settings.supervised ? settings.log->orders.allocator : getenv("RESLOT_FUZZ_ALLOCATOR");
    settings.allocator = name != NULL ? reslot_allocator_named(name) : NULL;
    if (name != NULL && settings.allocator == NULL) {
        environment_refuse("no such allocator", name);
    }
    flat_trace_unpack(&settings.log->orders.workloads, &settings.workloads);
}

const environment *environment_get(void)
{
    if (settings.log == NULL) {
        read_settings();
    }
    return &settings;
}

void environment_end_program(void)
{
    if (outside != NULL) {
        outside->destroy(outside);
        outside = NULL;
    }
}

subject *environment_take_subject(const subject_choice *choice, size_t statements)
{
    flat_trace *played = &environment_get()->log->played;
    if (played->count + statements > FLAT_TRACE_STATEMENTS ||
        played->name_bytes > MOST_EARLIER_NAME_BYTES) {
        environment_end_program();
    }
    if (outside != NULL) {
        return outside;
    }
    flat_trace_empty(played);
    subject *taken = subject_choice_new(choice);
    outside = choice->outside.command != NULL ? taken : NULL;
    return taken;
}

void environment_return_subject(subject *taken)
{
    if (taken != outside) {
        taken->destroy(taken);
    }
}

/* The options that choose who answers the operations, and what it is held to. */
#ifndef CLI_SUBJECT_OPTIONS_H
#define CLI_SUBJECT_OPTIONS_H

#include "cli/command.h"
#include "fuzz/play/choice.h"

/* --allocator, --exec, --library, --like, --reply-time, and the terms that bear on a verdict. */
extern const cli_option cli_subject_options[];

typedef subject_choice cli_subject_choice;

/* Complains and fails when the options are bad or at odds. The choice borrows from `arguments`. */
bool cli_subject_choose(const cli_arguments *arguments, cli_subject_choice *choice);

/* The part of that which reads --reply-time and checks the command, if `outside` has one. */
bool cli_outside_check(const cli_arguments *arguments, outside_options *outside);

/* And the part which loads the choice's `library`. */
bool cli_library_load(cli_subject_choice *choice);

/* The caller destroys the subject. */
subject *cli_subject_new(const cli_subject_choice *choice);

/* The options that make this choice, quoted for a shell. For g_free. */
char *cli_subject_words(const cli_subject_choice *choice);

/* `text` as one word for a shell, in quotes only if it needs them. For g_free. */
char *cli_shell_word(const char *text);

#endif

/* Prints what `reslot run` has to say, for people or as JSON Lines. */
#ifndef CLI_COMMANDS_RUN_REPLIES_H
#define CLI_COMMANDS_RUN_REPLIES_H

#include "cli/input/input.h"
#include "fuzz/play/player.h"

typedef struct reply_printer {
    const cli_input *input;
    const reslot_allocator *allocator; /* whose domain explains a refusal */
    oracle_referee *referee;           /* names the tasks in the way; may be null */
    bool json;
    oracle_statement episode; /* the last BEGIN */
    bool is_live;             /* has that episode had a live statement? */
} reply_printer;

void cli_print_reply(const reply_printer *printer, const oracle_statement *statement,
                     const oracle_reply *reply);

/* The answer to `schedule`. */
void cli_print_schedule(const reply_printer *printer, const oracle_allocation *tasks, size_t count);

/* The verdict, unless every promise was kept, and then the summary. */
void cli_print_outcome(const reply_printer *printer, const player *finished);

#endif

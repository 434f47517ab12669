/* Prints what `reslot run` has to say, for people or as JSON Lines. */
#ifndef CLI_COMMANDS_RUN_REPLIES_H
#define CLI_COMMANDS_RUN_REPLIES_H

#include "cli/input/input.h"
#include "fuzz/play/player.h"

typedef struct reply_printer {
    const cli_input *input;
    const reslot_allocator *allocator; /* whose domain explains a refusal */
    bool json;
    oracle_statement episode; /* the last BEGIN */
} reply_printer;

void cli_print_reply(const reply_printer *printer, const oracle_statement *statement,
                     const oracle_reply *reply);

/* The verdict, unless every promise was kept, and then the summary. */
void cli_print_outcome(const reply_printer *printer, const player *finished);

#endif

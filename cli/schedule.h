/* The final schedule as a CSV file, in the notation of the input. cli_input reads it back. */
#ifndef CLI_SCHEDULE_H
#define CLI_SCHEDULE_H

#include "cli/input/input.h"

typedef struct cli_schedule cli_schedule;

/* Borrows `input`, which must still hold the tasks' names when the schedule is saved. */
cli_schedule *cli_schedule_new(const cli_input *input);
void cli_schedule_free(cli_schedule *schedule);

/* Tasks may come in any order. Slots are in ticks. */
void cli_schedule_add(cli_schedule *schedule, oracle_id id, oracle_task task, oracle_place place);
void cli_schedule_add_exact(cli_schedule *schedule, oracle_id id, oracle_task task, mpq_srcptr slot,
                            uint32_t processor);

/* Marks the task added last. The table has a `pinned` column only if some task is. */
void cli_schedule_pin_last(cli_schedule *schedule);

/* Writes the rows in order of slot, whole or not at all. Complains when it fails. */
bool cli_schedule_save(cli_schedule *schedule, const char *path);

#endif

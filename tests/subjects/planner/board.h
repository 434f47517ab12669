/* The lanes of all processors, and the tasks that the current insertion has lifted from them. */
#ifndef PLANNER_BOARD_H
#define PLANNER_BOARD_H

#include "lane.h"

typedef struct board {
    int64_t length;
    uint32_t processors;
    lane *lanes;
    size_t seated;
    uint64_t searches;
    task_list lifted;
} board;

/* Gives the task the first free place with a slot in [first, last], and does not seat it. */
bool board_gap(const board *self, int64_t first, int64_t last, task *placed);

void board_seat(board *self, task *seated);
void board_unseat(board *self, const task *unseated);

/* Unseats a task that is to move, and notes where it was. */
void board_lift(board *self, task *lifted);

/* Adds the tasks whose slots are in [first, last] to `found`, unless null, and counts them. */
size_t board_gather(const board *self, int64_t first, int64_t last, task_list *found);

typedef enum search_result { SEATED, NOT_FOUND, GAVE_UP } search_result;

/* Seats a task in another's place, that one in a third's, and so on until one finds a gap. */
search_result seat_by_chain(board *self, task *added);

/* Seats a task by scheduling its neighbours afresh. NOT_FOUND means that no schedule exists. */
search_result seat_by_repair(board *self, task *added);

#endif

/*
 * The board is the part of the schedule that a short plan could touch, copied out by processor. If
 * that is too much, it is only some pieces: round the slivers, and round the tasks and gaps that
 * chains could use. Every task that overlaps a slot in a piece is on the board.
 */
#ifndef ALLOC_AUTO_SEARCH_BOARD_H
#define ALLOC_AUTO_SEARCH_BOARD_H

#include "../chain.h"
#include "../scratch.h"

/* Later than any slot. */
#define AUTO_NEVER INT64_MAX

typedef struct auto_seat {
    auto_job job; /* its range is cut to the board */
    reslot_id id;
} auto_seat;

typedef struct auto_board {
    const reslot_store *store;
    auto_scratch *scratch;
    /* By processor, then slot. Each processor ends with a fixed seat at AUTO_NEVER. */
    auto_seat *seats;
    size_t count;
    size_t *in_time; /* the other seats, by slot */
    size_t task_count;
    auto_range *pieces; /* the starts that a plan may use: disjoint, and in order */
    size_t piece_count;
    auto_range range; /* of the new task, cut to the board */
} auto_board;

/* Takes about `most_tasks` at most, into scratch memory. False when that ran out. */
bool reslot_auto_load_board(auto_board *board, const auto_chains *chains, auto_scratch *scratch,
                            size_t most_moves, size_t most_tasks);

/* The seat at a place, or else the next one on that processor. */
size_t reslot_auto_seat_at(const auto_board *board, auto_place place);

#endif

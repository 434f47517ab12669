/*
 * Where an episode lies in time, and what its windows look like.
 *
 * A layout is a row of cells, each with room for one task on every processor at the promised gamma.
 * Every window drawn for a cell holds that cell. So tasks that have a seat each, in different cells
 * or on different processors, are feasible together, wherever the allocator puts them.
 */
#ifndef FUZZ_GENERATE_SWARM_LAYOUT_H
#define FUZZ_GENERATE_SWARM_LAYOUT_H

#include "fuzz/generate/swarm/swarm.h"

typedef enum window_shape {
    SHAPE_PINNED,
    SHAPE_NARROW,
    SHAPE_MIXED,    /* up to 64 cells */
    SHAPE_LOG,      /* up to the whole row */
    SHAPE_HUGE,     /* up to all of time */
    SHAPE_DEADLINE, /* from the start of the row */
    SHAPE_RELEASE,  /* to its end */
    SHAPE_WHOLE,
    SHAPE_NESTED, /* round its middle */
    SHAPE_EQUAL,  /* `play` longer than the cell */
    SHAPE_STAIRS, /* the same, from the cell's start: a push at one end moves every task */
    SHAPE_HOPS,   /* stairs on every other cell, so that each task must hop over a pinned one */
    SHAPES
} window_shape;

/* All of the row, with a cell before it and `play` after it, lies in [earliest, latest]. */
typedef struct layout {
    oracle_time length;
    uint32_t processors;
    int64_t cells;
    oracle_time grid, buffer; /* 0 where the episode has none */
    oracle_time unit;  /* of a cell: the length, stretched by the promised gamma, and the buffer */
    oracle_time pitch; /* from one cell to the next */
    oracle_time origin;
    int64_t split; /* the cells from here on lie `jump` later */
    oracle_time jump;
    oracle_time play;
    oracle_time earliest, latest, widest;
    window_shape shapes[2];
    bool aligned, equal; /* as the domain demands, or by chance */
    bool on_grid;        /* windows end a whole number of cells away */
} layout;

/*
 * A layout with seats for at least this many tasks, if the limits leave room for them. `live` has
 * a bit for each optional_statement that the episode uses.
 */
layout layout_draw(dice *source, const swarm_request *request, uint32_t live, int64_t seats);

/* One with nothing extreme about it: short tasks, early times, and windows of all sizes allowed. */
layout layout_plain(const swarm_request *request, int64_t seats);

static inline oracle_time layout_round_down(oracle_time time, oracle_time grain)
{
    const oracle_time rest = time % grain;
    return time - (rest < 0 ? rest + grain : rest);
}

/* Where a cell starts. `cell` may also be the one past the last. */
oracle_time layout_cell(const layout *self, int64_t cell);

oracle_task layout_window(const layout *self, dice *source, int64_t cell);

/* The narrowest window that the domain allows round a cell's worth of time from `start`. */
oracle_task layout_narrowest(const layout *self, oracle_time start);

/* A time at which programs tend to go wrong: 0, near a power of two, or the present as a stamp. */
oracle_time layout_notable_time(dice *source);

#endif

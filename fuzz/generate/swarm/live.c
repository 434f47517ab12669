#include "fuzz/generate/swarm/live.h"

/* These can be refused, and judging a refusal can take the oracle the whole schedule. */
enum { LIVE_WORK = 1 << 18, NEARBY_CELLS = 4 };

/* Mostly just ahead of the clock, which is where it makes a difference. */
static int64_t draw_cell(const episode_writer *self)
{
    const layout *row = &self->layout;
    if (self->now < row->origin || dice_one_in(self->source, 3)) {
        return dice_between(self->source, 0, row->cells - 1);
    }
    const int64_t present = MIN((self->now - row->origin) / row->pitch, row->cells);
    const int64_t near = present + dice_between(self->source, -1, NEARBY_CELLS);
    return CLAMP(near, 0, row->cells - 1);
}

/* The start of a cell, a tick to either side of it, or anywhere in it. */
static oracle_time draw_time(const episode_writer *self, int64_t cell)
{
    const layout *row = &self->layout;
    const oracle_time offset = dice_one_in(self->source, 2)
                                   ? dice_between(self->source, -1, 1)
                                   : dice_between(self->source, 0, row->unit - 1);
    return CLAMP(layout_cell(row, cell) + offset, row->earliest, row->latest);
}

static void put_times(episode_writer *self, oracle_verb verb, oracle_id id, oracle_time start,
                      oracle_time end)
{
    oracle_trace_append(self->trace,
                        &(oracle_statement){.verb = verb, .id = id, .task = {start, end, 0}});
}

/* The clock crosses the row in about the time that the episode has left. */
static void advance(episode_writer *self)
{
    const layout *row = &self->layout;
    const int64_t present =
        self->now < row->origin ? 0 : MIN((self->now - row->origin) / row->pitch, row->cells);
    const int64_t stride = 1 + 8 * (row->cells - present) / MAX(writer_left(self), 1);
    const int64_t cell =
        present + (dice_one_in(self->source, 2) ? 0 : dice_between(self->source, 0, stride));
    const oracle_time time = draw_time(self, MIN(cell, row->cells - 1));
    self->now = MAX(self->now, time);
    put_times(self, ORACLE_NOW, 0, self->now, self->now);
}

/* Now and then it is a task that has gone. */
static oracle_id draw_id(const episode_writer *self, int64_t *cell)
{
    const seated_task *held = writer_any_task(self);
    const GArray *old = self->old_ids;
    *cell = held != NULL ? held->seat / self->layout.processors : 0;
    if (old->len > 0 && (held == NULL || dice_one_in(self->source, 32))) {
        return g_array_index(old, oracle_id, old->len - 1);
    }
    return held != NULL ? held->id : 0;
}

static void update(episode_writer *self)
{
    const layout *row = &self->layout;
    int64_t cell = 0;
    const oracle_id id = draw_id(self, &cell);
    cell = dice_one_in(self->source, 2) ? cell : draw_cell(self);
    const oracle_task task = dice_one_in(self->source, 3)
                                 ? layout_narrowest(row, layout_cell(row, cell))
                                 : layout_window(row, self->source, cell);
    put_times(self, ORACLE_UPDATE, id, task.start, task.end);
}

static void pin(episode_writer *self)
{
    const oracle_id id = draw_id(self, &(int64_t){0});
    put_times(self, dice_one_in(self->source, 3) ? ORACLE_UNPIN : ORACLE_PIN, id, 0, 0);
}

static void close_time(episode_writer *self)
{
    const layout *row = &self->layout;
    const oracle_time start = draw_time(self, draw_cell(self));
    const oracle_time span =
        dice_one_in(self->source, 3)
            ? row->unit
            : dice_size(self->source, MIN(row->unit, ORACLE_TIME_MAX / 4) * 2 + 1) - 1;
    put_times(self, ORACLE_CLOSE, 0, start, start + MIN(span, row->latest - start));
}

static void come_or_go(episode_writer *self)
{
    const layout *row = &self->layout;
    if (dice_one_in(self->source, 3)) {
        const int64_t cell = draw_cell(self);
        writer_drop(self, writer_try(self, dice_one_in(self->source, 2)
                                               ? layout_narrowest(row, layout_cell(row, cell))
                                               : layout_window(row, self->source, cell)));
    } else if (dice_one_in(self->source, 3) || !writer_seat(self, ORACLE_INSERT)) {
        writer_unseat(self, VICTIM_ANY);
    }
}

void live_phase(episode_writer *self, int64_t budget)
{
    static const struct {
        optional_statement needs;
        void (*write)(episode_writer *self);
    } actions[] = {{TAKES_NOW, advance},
                   {TAKES_UPDATE, update},
                   {TAKES_UPDATE, update},
                   {TAKES_PIN, pin},
                   {TAKES_CLOSE, close_time}};
    /* Closed times and pins pile up, so some phases have few of them. */
    const uint64_t choices = G_N_ELEMENTS(actions) + (uint64_t)dice_size(self->source, 16);
    for (budget = MIN(budget, LIVE_WORK / self->wanted + 1); budget > 0; budget--) {
        const uint64_t choice = dice_below(self->source, choices);
        if (choice < G_N_ELEMENTS(actions) && swarm_may_send(self->live, actions[choice].needs) &&
            self->names_made > 0) {
            actions[choice].write(self);
        } else {
            come_or_go(self);
        }
    }
}

/* The phases that an episode is made of. It fills its layout, and then takes turns among a few. */
#include "fuzz/generate/swarm/swarm.h"

#include "fuzz/generate/swarm/live.h"

/* Judging a refusal can take the oracle the whole schedule, so large episodes get few in a row. */
enum { PROBING_WORK = 1 << 17, SWAYING_WORK = 1 << 15, MOST_WALL_TASKS = 2048 };

/* Writes about `budget` operations at most. */
typedef void phase(episode_writer *self, int64_t budget);

static int64_t any_cell(const episode_writer *self)
{
    return dice_between(self->source, 0, self->layout.cells - 1);
}

static void fill_by(episode_writer *self, oracle_verb verb, int64_t budget)
{
    for (; budget > 0 && writer_count(self) < self->wanted && writer_seat(self, verb); budget--) {
    }
}

static void refill(episode_writer *self, int64_t budget) { fill_by(self, ORACLE_INSERT, budget); }

/* Deletes tasks and inserts as many, one for one or in bursts. */
static void churn(episode_writer *self, int64_t budget)
{
    const victim choice = (victim)dice_below(self->source, VICTIMS);
    const int64_t burst = dice_one_in(self->source, 2) ? 1 : dice_size(self->source, self->wanted);
    for (; budget > 0; budget -= 2 * burst) {
        const int64_t count = MIN(burst, budget / 2 + 1);
        for (int64_t done = 0; done < count && writer_unseat(self, choice); done++) {
        }
        refill(self, count);
    }
}

/* Deletes all of the tasks, or most, and then fills up again. */
static void drain(episode_writer *self, int64_t budget)
{
    const victim choice = (victim)dice_below(self->source, VICTIMS);
    const int64_t kept =
        dice_one_in(self->source, 2) ? 0 : dice_size(self->source, self->wanted) / 2;
    for (budget = writer_left(self); budget > 1 && writer_count(self) > kept; budget--) {
        writer_unseat(self, choice);
    }
    refill(self, budget);
}

static void drop_all(episode_writer *self, GArray *ids)
{
    for (guint index = 0; index < ids->len; index++) {
        writer_drop(self, g_array_index(ids, oracle_id, index));
    }
    g_array_unref(ids);
}

/* Tasks for which no seat is kept, in batches: they force moves, or must be refused. */
static void probe(episode_writer *self, int64_t budget)
{
    const layout *row = &self->layout;
    dice *source = self->source;
    const int64_t batch = dice_size(source, MIN(2 * row->processors + 4, budget));
    for (budget = MIN(budget, PROBING_WORK / self->wanted + 1); budget > 0; budget -= 2 * batch) {
        GArray *ids = g_array_new(FALSE, FALSE, sizeof(oracle_id));
        const int64_t cell = any_cell(self);
        for (int64_t count = MIN(batch, budget); count > 0; count--) {
            const oracle_time offset = row->aligned || row->on_grid || cell + 1 == row->cells
                                           ? 0
                                           : dice_between(source, 0, row->unit - 1);
            const oracle_task task =
                dice_one_in(source, 2)
                    ? layout_narrowest(row, layout_cell(row, cell) + offset)
                    : layout_window(row, source, dice_one_in(source, 2) ? cell : any_cell(self));
            const oracle_id id = writer_try(self, task);
            g_array_append_val(ids, id);
        }
        drop_all(self, ids);
    }
}

/* Asks for the same time over and over, long after it is full, with now and then something else. */
static void overload(episode_writer *self, int64_t budget)
{
    const layout *row = &self->layout;
    const oracle_task task = layout_narrowest(row, layout_cell(row, any_cell(self)));
    const uint64_t odds =
        dice_one_in(self->source, 2) ? 0 : (uint64_t)dice_size(self->source, budget) + 1;
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(oracle_id));
    for (budget = MIN(budget, 8 * PROBING_WORK / self->wanted + 1); budget > 0; budget--) {
        if (odds != 0 && dice_one_in(self->source, odds)) {
            probe(self, 1);
            budget--;
            continue;
        }
        /* Only the first few can have been accepted. */
        const oracle_id id = writer_try(self, task);
        if (ids->len < row->processors) {
            g_array_append_val(ids, id);
        }
    }
    drop_all(self, ids);
}

/* Takes up all the play at one end of the row, which pushes a staircase to the other. */
static void build_wall(episode_writer *self, bool at_start, GArray *ids)
{
    const layout *row = &self->layout;
    const oracle_time end = layout_cell(row, row->cells);
    for (oracle_time done = 0; done < row->play; done += MIN(row->unit, row->play - done)) {
        const oracle_time start =
            at_start ? row->origin + (row->play - done) - row->unit : end + done;
        for (uint32_t lane = 0; lane < row->processors; lane++) {
            if (ids->len < MOST_WALL_TASKS && writer_left(self) > 0) {
                const oracle_id id = writer_try(self, layout_narrowest(row, start));
                g_array_append_val(ids, id);
            }
        }
    }
}

/* A wall at each end in turn, wherever the tasks lie. Both at once leave too little room. */
static void push(episode_writer *self, int64_t budget)
{
    const bool at_start = !dice_one_in(self->source, 3);
    budget = self->request->focus == FOCUS_SWAYING ? MIN(budget, SWAYING_WORK / self->wanted) : 0;
    for (int turn = 0; turn < 2 || budget > 0; turn++) {
        GArray *ids = g_array_new(FALSE, FALSE, sizeof(oracle_id));
        build_wall(self, at_start == (turn % 2 == 0), ids);
        if (ids->len < 8 && dice_one_in(self->source, 3)) {
            build_wall(self, at_start != (turn % 2 == 0), ids);
        }
        budget -= 2 * (int64_t)MAX(ids->len, 1);
        drop_all(self, ids);
    }
}

/* Duplicate and unknown ids, and windows a tick too short: all refused, and none with any effect.
 */
static void misuse(episode_writer *self, int64_t budget)
{
    const uint64_t kinds = 1 + dice_below(self->source, 7);
    const bool takes_short = self->request->promise->domain == ORACLE_ANY_WINDOWS;
    for (budget = dice_size(self->source, budget); budget > 0; budget -= 3) {
        const oracle_task task = layout_window(&self->layout, self->source, any_cell(self));
        const seated_task *held = writer_any_task(self);
        if ((kinds & 1) != 0 && held != NULL) {
            oracle_trace_insert(self->trace, held->id, task.start, task.end);
        }
        if ((kinds & 2) != 0 && self->old_ids->len > 0) {
            oracle_trace_delete(self->trace,
                                g_array_index(self->old_ids, oracle_id,
                                              dice_below(self->source, self->old_ids->len)));
        }
        if ((kinds & 4) != 0 && takes_short) {
            const oracle_time width = task.length - dice_size(self->source, task.length);
            writer_drop(
                self, writer_try(self, (oracle_task){task.start, task.start + width, task.length}));
        }
    }
}

void swarm_generate(dice *source, const swarm_request *request, oracle_trace *trace)
{
    static phase *const phases[] = {churn, churn, drain, probe, probe, push, overload, misuse};
    episode_writer self;
    writer_open(&self, source, request, trace);
    const bool loads = swarm_may_send(request->statements, TAKES_LOADS) && dice_one_in(source, 3);
    if (self.live != 0 && dice_one_in(source, 2)) {
        live_phase(&self, dice_size(source, self.wanted));
    }
    fill_by(&self, loads ? ORACLE_LOAD : ORACLE_INSERT, writer_left(&self));
    if (request->focus == FOCUS_DELETIONS || request->focus == FOCUS_REFUSALS) {
        (request->focus == FOCUS_DELETIONS ? churn : overload)(&self, writer_left(&self));
    }
    if (self.layout.shapes[0] >= SHAPE_STAIRS) {
        push(&self, writer_left(&self));
    }
    phase *chosen[3];
    for (size_t index = 0; index < G_N_ELEMENTS(chosen); index++) {
        chosen[index] = phases[dice_below(source, G_N_ELEMENTS(phases))];
    }
    if (self.live != 0) {
        chosen[0] = chosen[1] = live_phase;
    }
    for (int turn = 0; turn < 8 && writer_left(&self) > 0; turn++) {
        const int64_t left = writer_left(&self);
        chosen[dice_below(source, G_N_ELEMENTS(chosen))](
            &self, dice_one_in(source, 2) ? dice_size(source, left) : left - left / 16);
    }
    /* What has gone wrong inside the subject shows only when it is next asked for something. */
    churn(&self, 2);
    if (writer_count(&self) <= (int64_t)request->operations / 4 && dice_one_in(source, 2)) {
        while (writer_unseat(&self, VICTIM_OLDEST)) {
        }
        refill(&self, 2);
    }
    writer_close(&self);
}

void swarm_steady(dice *source, const swarm_request *request, int64_t tasks, oracle_trace *trace)
{
    episode_writer self;
    writer_open_plain(&self, source, request, tasks, trace);
    refill(&self, tasks);
    while (writer_left(&self) > 0 && writer_unseat(&self, VICTIM_ANY)) {
        refill(&self, 1);
    }
    writer_close(&self);
}

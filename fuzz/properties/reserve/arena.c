#include "fuzz/properties/reserve/arena.h"

#include <inttypes.h>

const reslot_allocator *reserve_allocator(const reslot_shape *shape)
{
    return reslot_allocator_named(shape->moves == 1 ? "reserve-one" : "reserve");
}

static void expect(reserve_arena *self, bool holds, const char *fault)
{
    reserve_outcome *outcome = &self->outcome;
    if (!holds && outcome->fault[0] == '\0') {
        g_snprintf(outcome->fault, sizeof outcome->fault, "step %" PRIu64 ": %s",
                   outcome->operations, fault);
    }
}

/* After a fault the schedule may be past walking. */
static void expect_invariant(reserve_arena *self)
{
    expect(self,
           self->outcome.fault[0] != '\0' ||
               reserve_invariant(self->schedule, self->length, &self->recipe->shape, NULL,
                                 &self->outcome.most_guests),
           "a window has more tasks in a block than it is granted");
}

/* Plays the statement last appended to the trace. True if it was accepted. */
static bool play(reserve_arena *self)
{
    const oracle_trace *trace = &self->outcome.trace;
    self->outcome.operations = trace->count - 1;
    const bool kept = player_step(&self->game, &trace->statements[trace->count - 1]);
    expect(self, kept, self->game.outcome.verdict.detail);
    return kept && self->game.reply.ok;
}

void reserve_arena_init(reserve_arena *self, const reserve_recipe *recipe, reslot_time length)
{
    *self = (reserve_arena){
        .recipe = recipe, .length = length, .natives = g_hash_table_new(NULL, NULL)};
    subject *played = subject_new_builtin(reserve_allocator(&recipe->shape), NULL);
    oracle_trace_init(&self->outcome.trace, length, 1);
    player_init(&self->game, played, NULL, self->outcome.trace.scale, PLAY_CHECKED);
    self->game.audits_every_step = false;
    play(self);
    self->schedule = subject_schedule_of(played);
    reslot_reserve_reshape(reslot_store_of(self->schedule), recipe->shape);
}

reserve_outcome reserve_arena_finish(reserve_arena *self)
{
    if (self->outcome.fault[0] == '\0') {
        expect(self, player_finish(&self->game), self->game.outcome.verdict.detail);
    }
    subject *played = self->game.subject;
    player_clear(&self->game);
    played->destroy(played);
    g_hash_table_destroy(self->natives);
    return self->outcome;
}

bool reserve_arena_is_over(const reserve_arena *self)
{
    return self->outcome.fault[0] != '\0' || self->outcome.operations >= self->recipe->operations;
}

/* Counts tasks in or out of a window. Returns how many more it then has room for. */
static uint64_t count_natives(reserve_arena *self, reslot_block window, int change)
{
    uint64_t room = UINT64_MAX;
    for (uint32_t level = window.level; level <= self->recipe->top_level; level++) {
        const uint64_t natives =
            reserve_tally(self->natives, reslot_block_around(window.first, level), change);
        room = MIN(room, reslot_span(level) / self->recipe->gamma - natives);
    }
    return room;
}

static reslot_task task_in(const reserve_arena *self, reslot_block window)
{
    return (reslot_task){
        .id = self->outcome.trace.count,
        .start = reslot_slot_of(window.first, self->length),
        .end = reslot_slot_of(window.first + reslot_span(window.level), self->length)};
}

static bool insert(reserve_arena *self, reslot_block window)
{
    const reslot_shape *shape = &self->recipe->shape;
    const reslot_task task = task_in(self, window);
    oracle_trace_insert(&self->outcome.trace, task.id, task.start, task.end);
    if (!play(self)) {
        return false;
    }
    const size_t moves = self->game.reply.move_count;
    expect(self, moves <= shape->moves, "an insertion made too many moves");
    for (size_t index = 0; index < moves && window.level <= shape->block_level; index++) {
        const oracle_time slot = self->game.reply.moves[index].place.slot;
        expect(self,
               reslot_block_holds(reslot_block_around(window.first, shape->block_level),
                                  reslot_cell_of(slot, self->length)),
               "a native's insertion moved a task out of its block");
    }
    self->outcome.longest[window.level > shape->block_level] += moves == shape->moves;
    return true;
}

void reserve_fill(reserve_arena *self, reslot_block window, uint64_t count)
{
    const uint64_t room = count_natives(self, window, 0);
    int done = 0;
    for (; (uint64_t)done < MIN(count, room) && !reserve_arena_is_over(self); done++) {
        self->outcome.refused = !insert(self, window) && !self->game.reply.ok;
        expect(self, !self->outcome.refused, "an insertion was refused within the gamma");
    }
    if (done > 0) {
        count_natives(self, window, done);
        expect_invariant(self);
    }
}

void reserve_pack(reserve_arena *self, reslot_block window, reslot_block range, uint64_t count)
{
    const uint64_t room = count_natives(self, window, 0);
    int done = 0;
    for (reslot_cell cell = range.first;
         reslot_block_holds(range, cell) && (uint64_t)done < MIN(count, room) &&
         !reserve_arena_is_over(self);
         cell++) {
        reslot_task task = task_in(self, window);
        task.slot = reslot_slot_of(cell, self->length);
        if (reslot_store_at(reslot_store_of(self->schedule), task.slot, 0) != NULL) {
            continue;
        }
        oracle_trace_load(&self->outcome.trace, task.id, task.start, task.end,
                          (oracle_place){task.slot, 0});
        if (!play(self)) {
            uint64_t guests = 0;
            expect(self,
                   self->outcome.fault[0] != '\0' ||
                       !reserve_invariant(self->schedule, self->length, &self->recipe->shape, &task,
                                          &guests),
                   "a load was declined that keeps the invariant");
            break;
        }
        done++;
    }
    if (done > 0) {
        count_natives(self, window, done);
        expect_invariant(self);
    }
}

static void delete_task(reserve_arena *self, reslot_id id)
{
    if (!reserve_arena_is_over(self)) {
        oracle_trace_delete(&self->outcome.trace, id);
        play(self);
    }
}

void reserve_overload(reserve_arena *self, reslot_block window, uint64_t count)
{
    const reslot_id first = self->outcome.trace.count;
    uint64_t done = 0;
    while (done < count && !reserve_arena_is_over(self) && insert(self, window)) {
        done++;
    }
    expect_invariant(self);
    for (reslot_id id = first; id < first + done; id++) {
        delete_task(self, id);
    }
}

void reserve_thin(reserve_arena *self, reslot_block scope, uint32_t least_level,
                  const reslot_block *kept)
{
    const uint64_t before = self->outcome.operations;
    reslot_task task = {.slot = reslot_slot_of(scope.first, self->length) - 1};
    while (!reserve_arena_is_over(self) && reslot_next(self->schedule, &task) &&
           reslot_block_holds(scope, reslot_cell_of(task.slot, self->length))) {
        const reslot_block window = reserve_window_of(&task, self->length);
        if (window.level >= least_level && window.level <= scope.level &&
            !(kept != NULL && reslot_block_holds(*kept, reslot_cell_of(task.slot, self->length)))) {
            delete_task(self, task.id);
            count_natives(self, window, -1);
        }
    }
    if (self->outcome.operations > before) {
        expect_invariant(self);
    }
}

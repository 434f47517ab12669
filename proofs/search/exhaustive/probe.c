#include "proofs/search/exhaustive/probe.h"

#include "oracle/aligned.h"

#include <string.h>

struct probe {
    const exhaustive_options *options;
    GArray *insertions; /* of probe_task */
    driver judged, twin;
    bool has_twin;
    bool stale; /* the drivers have left the state being probed */
    probe_state *judged_state, *twin_state;
};

guint probe_state_hash(gconstpointer state)
{
    const probe_state *self = state;
    uint64_t hash = 0;
    for (uint32_t index = 0; index < self->count; index++) {
        uint32_t task;
        memcpy(&task, &self->tasks[index], sizeof task);
        hash = (hash ^ hash >> 29 ^ task) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return (guint)(hash >> 32);
}

gboolean probe_state_equal(gconstpointer first, gconstpointer second)
{
    const probe_state *left = first;
    const probe_state *right = second;
    return left->count == right->count &&
           memcmp(left->tasks, right->tasks, left->count * sizeof(probe_task)) == 0;
}

static GArray *list_insertions(const exhaustive_options *options)
{
    GArray *insertions = g_array_new(false, false, sizeof(probe_task));
    oracle_time length = options->grid;
    oracle_time ticks = options->horizon * length;
    for (oracle_time span = length; span <= ticks; span++) {
        for (oracle_time start = 0; start + span <= ticks; start++) {
            probe_task window = {.start = (uint8_t)start, .end = (uint8_t)(start + span)};
            if (options->allocator->domain != RESLOT_ALIGNED_WINDOWS ||
                oracle_is_aligned(&(oracle_task){start, start + span, length})) {
                g_array_append_val(insertions, window);
            }
        }
    }
    return insertions;
}

probe *probe_new(const exhaustive_options *options)
{
    probe *self = g_new0(probe, 1);
    size_t most_bytes = probe_state_size(options->horizon * options->processors);
    self->options = options;
    self->insertions = list_insertions(options);
    self->has_twin = options->notion != EXHAUSTIVE_HISTORY;
    self->judged_state = g_malloc0(most_bytes);
    self->twin_state = g_malloc0(most_bytes);
    driver_init(&self->judged, space_new_subject(options), PLAY_CHECKED, options->grid,
                options->processors);
    driver_init(&self->twin, space_new_subject(options), PLAY_UNCHECKED, options->grid,
                options->processors);
    return self;
}

static void dismiss(driver *dismissed)
{
    subject *played = dismissed->player.subject;
    driver_clear(dismissed);
    played->destroy(played);
}

void probe_free(probe *self)
{
    dismiss(&self->judged);
    dismiss(&self->twin);
    g_array_unref(self->insertions);
    g_free(self->judged_state);
    g_free(self->twin_state);
    g_free(self);
}

static driver_move move_of(probe_task operation)
{
    return (driver_move){operation.end == 0 ? ORACLE_DELETE : ORACLE_INSERT,
                         operation.start,
                         operation.end,
                         {operation.slot, operation.processor}};
}

GArray *probe_path(const probe_state *state, probe_task operation)
{
    GArray *moves = g_array_new(false, false, sizeof(driver_move));
    for (; state != NULL; operation = state->operation, state = state->parent) {
        driver_move move = move_of(operation);
        g_array_prepend_val(moves, move);
    }
    return moves;
}

/* Tasks are sorted by this, and by age when it ties. */
static int sort_key(exhaustive_notion notion, probe_task task)
{
    if (notion == EXHAUSTIVE_SCHEDULE) {
        return task.slot << 8 | task.processor;
    }
    return notion == EXHAUSTIVE_RANKS ? task.start << 8 | task.end : 0;
}

/* The driver must hold no more tasks than fit in the horizon. */
static void describe(const exhaustive_options *options, const driver *source, probe_state *state)
{
    bool aligns = options->allocator->domain == RESLOT_ALIGNS_WINDOWS && options->processors == 1 &&
                  options->notion == EXHAUSTIVE_SCHEDULE;
    for (state->count = 0; state->count < source->tasks->len; state->count++) {
        oracle_entry entry = *driver_task(source, state->count);
        if (aligns) {
            oracle_align(&entry.task);
        }
        probe_task task = {(uint8_t)entry.task.start, (uint8_t)entry.task.end,
                           (uint8_t)entry.place.slot, (uint8_t)entry.place.processor};
        int key = sort_key(options->notion, task);
        uint32_t place = state->count;
        for (; place > 0 && sort_key(options->notion, state->tasks[place - 1]) > key; place--) {
            state->tasks[place] = state->tasks[place - 1];
        }
        state->tasks[place] = task;
    }
}

/* Recurses once for each operation in the history. */
static void replay(driver *judged, const probe_state *state)
{
    if (state->parent != NULL) {
        replay(judged, state->parent);
        driver_move move = move_of(state->operation);
        driver_play(judged, &move);
    }
}

/* False if the twin refuses to be loaded. */
static bool rebuild(probe *self, const probe_state *state)
{
    self->stale = false;
    driver_restart(&self->judged);
    replay(&self->judged, state);
    driver_restart(&self->twin);
    for (uint32_t index = 0; self->has_twin && index < state->count; index++) {
        probe_task task = state->tasks[index];
        if (!driver_load(&self->twin, task.start, task.end,
                         (oracle_place){task.slot, task.processor})) {
            return false;
        }
    }
    return true;
}

static bool twin_agrees(probe *self, const driver_move *move, bool accepted)
{
    if (driver_play(&self->twin, move) != accepted) {
        return false;
    }
    if (accepted) {
        describe(self->options, &self->twin, self->twin_state);
    }
    return !accepted || probe_state_equal(self->judged_state, self->twin_state);
}

/* Deleting a task that moved nothing is the quick way back, for all but a whole history. */
static bool undo(probe *self, const driver_move *move)
{
    const oracle_reply *reply = &self->judged.player.reply;
    oracle_place place = reply->place;
    return self->has_twin && move->verb == ORACLE_INSERT && reply->move_count == 0 &&
           driver_delete(&self->judged, place) && driver_delete(&self->twin, place);
}

static void try_operation(probe *self, const probe_state *state, probe_task operation,
                          GHashTable *known, probe_report *report)
{
    if (report->too_coarse || (self->stale && !rebuild(self, state))) {
        report->too_coarse = true;
        return;
    }
    driver_move move = move_of(operation);
    bool accepted = driver_play(&self->judged, &move);
    if (driver_ruling(&self->judged) != ORACLE_KEPT || !player_finish(&self->judged.player)) {
        report->failing = report->failed ? report->failing : operation;
        report->failed = self->stale = true;
        return;
    }
    describe(self->options, &self->judged, self->judged_state);
    if (self->has_twin && !twin_agrees(self, &move, accepted)) {
        report->too_coarse = true;
        return;
    }
    /* In a whole history, even a refusal counts. */
    if (accepted || !self->has_twin) {
        probe_state *successor = self->judged_state;
        successor->parent = state;
        successor->operation = operation;
        if (known == NULL || !g_hash_table_contains(known, successor)) {
            g_ptr_array_add(report->fresh,
                            g_memdup2(successor, probe_state_size(successor->count)));
        }
        self->stale = !undo(self, &move);
    }
}

void probe_state_of(probe *self, const probe_state *state, GHashTable *known, probe_report *report)
{
    self->stale = true;
    for (guint index = 0; index < self->insertions->len; index++) {
        probe_task window = g_array_index(self->insertions, probe_task, index);
        try_operation(self, state, window, known, report);
    }
    for (uint32_t index = 0; index < state->count; index++) {
        probe_task task = state->tasks[index];
        try_operation(self, state, (probe_task){.slot = task.slot, .processor = task.processor},
                      known, report);
    }
}

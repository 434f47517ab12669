#include "proofs/search/driver.h"

static void begin(driver *self, subject *played, play_mode mode)
{
    player_init(&self->player, played, NULL, self->trace.scale, mode);
    player_step(&self->player, &self->trace.statements[0]);
}

void driver_init(driver *self, subject *played, play_mode mode, oracle_time length,
                 uint32_t processors)
{
    self->tasks = g_array_new(false, false, sizeof(oracle_entry));
    self->next_id = 0;
    oracle_trace_init(&self->trace, length, processors);
    begin(self, played, mode);
}

void driver_clear(driver *self)
{
    player_clear(&self->player);
    oracle_trace_clear(&self->trace);
    g_array_unref(self->tasks);
}

void driver_restart(driver *self)
{
    g_array_set_size(self->tasks, 0);
    self->trace.count = 1;
    self->next_id = 0;
    if (driver_ruling(self) == ORACLE_KEPT) {
        player_step(&self->player, &self->trace.statements[0]);
        return;
    }
    subject *played = self->player.subject;
    play_mode mode = self->player.referee != NULL ? PLAY_CHECKED : PLAY_UNCHECKED;
    player_clear(&self->player);
    begin(self, played, mode);
}

static const oracle_statement *last_statement(const driver *self)
{
    return &self->trace.statements[self->trace.count - 1];
}

static bool accepted(driver *self)
{
    return driver_ruling(self) != ORACLE_BROKEN &&
           player_step(&self->player, last_statement(self)) && self->player.answered &&
           self->player.reply.ok;
}

static void follow_move(driver *self, const oracle_allocation *move)
{
    for (guint index = 0; index < self->tasks->len; index++) {
        oracle_entry *entry = &g_array_index(self->tasks, oracle_entry, index);
        if (entry->id == move->id) {
            entry->place = move->place;
            return;
        }
    }
}

/* Plays the insertion or load that ends the trace. */
static bool add_task(driver *self)
{
    if (!accepted(self)) {
        return false;
    }
    const oracle_reply *reply = &self->player.reply;
    for (size_t index = 0; index < reply->move_count; index++) {
        follow_move(self, &reply->moves[index]);
    }
    const oracle_statement *statement = last_statement(self);
    oracle_entry entry = {.id = statement->id, .task = statement->task, .place = reply->place};
    g_array_append_val(self->tasks, entry);
    return true;
}

bool driver_insert(driver *self, oracle_time start, oracle_time end)
{
    oracle_trace_insert(&self->trace, self->next_id++, start, end);
    return add_task(self);
}

bool driver_load(driver *self, oracle_time start, oracle_time end, oracle_place place)
{
    oracle_trace_load(&self->trace, self->next_id++, start, end, place);
    return add_task(self);
}

bool driver_delete(driver *self, oracle_place place)
{
    for (guint index = 0; index < self->tasks->len; index++) {
        const oracle_entry *entry = driver_task(self, index);
        if (entry->place.slot == place.slot && entry->place.processor == place.processor) {
            oracle_trace_delete(&self->trace, entry->id);
            if (!accepted(self)) {
                return false;
            }
            g_array_remove_index(self->tasks, index);
            return true;
        }
    }
    return false;
}

bool driver_play(driver *self, const driver_move *move)
{
    return move->verb == ORACLE_DELETE ? driver_delete(self, move->place)
                                       : driver_insert(self, move->start, move->end);
}

oracle_trace driver_take_trace(driver *self)
{
    oracle_trace trace = self->trace;
    oracle_trace_init(&self->trace, trace.length, 1);
    return trace;
}

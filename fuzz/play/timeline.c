#include "fuzz/play/timeline.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 64, MOST_ROWS = 24, NAME_COLUMNS = 6 };

typedef struct canvas {
    GString *text;
    const oracle_trace *trace;
    const oracle_referee *referee; /* for the rules and the pins */
    uint32_t processors;
    oracle_time start, end;
    oracle_time ticks_per_column, columns_per_tick; /* at least one of them is 1 */
} canvas;

/* Ends round up and starts round down, so that nothing drawn is empty. */
static size_t column_of(const canvas *self, oracle_time time, bool is_end)
{
    const oracle_time offset = CLAMP(time, self->start, self->end) - self->start;
    const bool partial = is_end && offset % self->ticks_per_column != 0;
    return (size_t)((offset / self->ticks_per_column + partial) * self->columns_per_tick);
}

static void paint(const canvas *self, char *row, oracle_time start, oracle_time end, char mark)
{
    const size_t first = column_of(self, start, false);
    memset(row + first, mark, column_of(self, end, true) - first);
}

static void append_time(const canvas *self, const char *before, oracle_time ticks)
{
    char *text = oracle_ticks_text(ticks, self->trace->scale);
    g_string_append_printf(self->text, "%s%s", before, text);
    free(text);
}

/* An entry with no length stands for no task, and has no name. */
static void draw_row(const canvas *self, const oracle_entry *entry, char mark, const char *remark)
{
    char row[MOST_COLUMNS + 1] = {0};
    paint(self, row, self->start, self->end, ' ');
    paint(self, row, entry->task.start, entry->task.end, '-');
    if (mark != '-') {
        const oracle_time slot = MIN(entry->place.slot, ORACLE_TIME_MAX); /* a reply may be wild */
        paint(self, row, slot, slot + entry->task.length, mark);
    }
    g_string_append_printf(
        self->text, "%*s |%s|", NAME_COLUMNS,
        entry->task.length == 0 ? "" : ORACLE_NAME(self->trace->names, entry->id), row);
    if (mark != '-') {
        append_time(self, " at ", entry->place.slot);
    }
    if (mark != '-' && (self->processors > 1 || entry->place.processor > 0)) {
        g_string_append_printf(self->text, " on %" PRIu32, entry->place.processor);
    }
    g_string_append_printf(self->text, "%s\n", remark);
}

static void frame(canvas *self, const GArray *entries, const oracle_entry *subject_of_step)
{
    self->start = subject_of_step->task.start;
    self->end = MAX(subject_of_step->task.end, self->start + 1);
    for (guint index = 0; index < entries->len; index++) {
        const oracle_task *task = &g_array_index(entries, oracle_entry, index).task;
        self->start = MIN(self->start, task->start);
        self->end = MAX(self->end, task->end);
    }
    const oracle_time span = self->end - self->start;
    self->ticks_per_column = (span - 1) / MOST_COLUMNS + 1;
    self->columns_per_tick = CLAMP(MOST_COLUMNS / span, 1, 3);
    append_time(self, "Windows (-) and slots (#) from ", self->start);
    append_time(self, " to ", self->end);
}

static gint by_slot(gconstpointer left, gconstpointer right)
{
    const oracle_place first = ((const oracle_entry *)left)->place;
    const oracle_place second = ((const oracle_entry *)right)->place;
    return first.slot != second.slot
               ? (first.slot > second.slot) - (first.slot < second.slot)
               : (first.processor > second.processor) - (first.processor < second.processor);
}

static void draw_rules(const canvas *self)
{
    const oracle_rules *rules = oracle_referee_rules(self->referee);
    char row[MOST_COLUMNS + 1] = {0};
    paint(self, row, self->start, self->end, ' ');
    if (rules->now > -ORACLE_TIME_MAX) {
        paint(self, row, self->start, rules->now, '<');
        g_string_append_printf(self->text, "%*s |%s|", NAME_COLUMNS, "now", row);
        append_time(self, " is ", rules->now);
        g_string_append_c(self->text, '\n');
        paint(self, row, self->start, self->end, ' ');
    }
    for (size_t index = 0; index < rules->closed_count; index++) {
        paint(self, row, rules->closed[index].start, rules->closed[index].end, 'x');
    }
    if (rules->closed_count > 0) {
        g_string_append_printf(self->text, "%*s |%s|\n", NAME_COLUMNS, "closed", row);
    }
}

/* Of a large schedule, the rows nearest to `time`. */
static void draw_schedule(const canvas *self, const GArray *entries, oracle_time time)
{
    guint first = 0;
    while (first + MOST_ROWS < entries->len &&
           g_array_index(entries, oracle_entry, first + MOST_ROWS / 2).place.slot < time) {
        first++;
    }
    for (guint index = first; index < MIN(entries->len, first + MOST_ROWS); index++) {
        const oracle_entry *entry = &g_array_index(entries, oracle_entry, index);
        draw_row(self, entry, '#',
                 oracle_referee_is_pinned(self->referee, entry->id) ? ", pinned" : "");
    }
    if (entries->len > MOST_ROWS) {
        g_string_append_printf(self->text, "%*s and %u more\n", NAME_COLUMNS, "",
                               entries->len - MOST_ROWS);
    }
}

static void draw_reply(const canvas *self, GHashTable *before, const player *game,
                       oracle_entry task, oracle_verb verb)
{
    static const char *const outcomes[ORACLE_VERB_COUNT] = {
        [ORACLE_INSERT] = ", new",     [ORACLE_LOAD] = ", new",  [ORACLE_DELETE] = " deleted",
        [ORACLE_UPDATE] = ", updated", [ORACLE_PIN] = " pinned", [ORACLE_UNPIN] = " unpinned",
        [ORACLE_CLOSE] = " closed"};
    const oracle_reply *reply = &game->reply;
    if (game->answered && reply->ok) {
        task.place = reply->place;
        draw_row(self, &task, oracle_verb_has_place(verb) ? '@' : '-', outcomes[verb]);
    } else {
        char *remark = game->answered
                           ? g_strconcat(" refused: ", oracle_reason_name(reply->reason), NULL)
                           : g_strdup(" no proper reply");
        draw_row(self, &task, '-', remark);
        g_free(remark);
    }
    for (size_t index = 0; game->answered && index < MIN(reply->move_count, MOST_ROWS); index++) {
        const oracle_entry *moved = g_hash_table_lookup(before, &reply->moves[index].id);
        if (moved != NULL) {
            draw_row(self, &(oracle_entry){moved->id, moved->task, reply->moves[index].place}, '@',
                     ", moved");
        }
    }
}

static void draw(canvas *self, GHashTable *before, const player *game, const oracle_statement *step)
{
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(oracle_entry));
    GHashTableIter walk;
    g_hash_table_iter_init(&walk, before);
    for (gpointer entry = NULL; g_hash_table_iter_next(&walk, &entry, NULL);) {
        g_array_append_vals(entries, entry, 1);
    }
    g_array_sort(entries, by_slot);
    oracle_entry task = {step->id, step->task, {0}};
    if (oracle_verb_has_name(step->verb) && task.task.length == 0) {
        const oracle_entry *held = g_hash_table_lookup(before, &step->id);
        task.task = held != NULL && step->verb != ORACLE_UPDATE ? held->task : task.task;
        task.task.length = held != NULL ? held->task.length : 1;
    }
    frame(self, entries, &task);
    g_string_append_printf(self->text, ", before step %" PRIu64 ":\n", game->outcome.step);
    draw_schedule(self, entries, task.task.start);
    g_string_append(self->text, entries->len == 0 ? "       (none)\n" : "");
    draw_rules(self);
    if (oracle_verb_has_reply(step->verb)) {
        g_string_append(self->text, "The reply:\n");
        draw_reply(self, before, game, task, step->verb);
    }
    g_array_unref(entries);
}

static void copy_entry(GHashTable *before, const oracle_referee *referee, oracle_id id)
{
    const oracle_entry *entry = oracle_referee_find(referee, id);
    if (entry != NULL) {
        g_hash_table_add(before, g_memdup2(entry, sizeof *entry));
    } else {
        g_hash_table_remove(before, &id);
    }
}

/* `before` is the referee's schedule one step late. An entry starts with its id, and so is its key.
 */
static void catch_up(GHashTable *before, const player *game, const oracle_statement *step)
{
    if (step->verb == ORACLE_BEGIN) {
        g_hash_table_remove_all(before);
    }
    copy_entry(before, game->referee, step->id);
    for (size_t index = 0; game->answered && index < game->reply.move_count; index++) {
        copy_entry(before, game->referee, game->reply.moves[index].id);
    }
}

char *timeline_text(subject *tested, const oracle_trace *trace)
{
    GHashTable *before = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    player game;
    player_init(&game, tested, trace->names, trace->scale, PLAY_CHECKED);
    canvas self = {.text = g_string_new(NULL), .trace = trace, .referee = game.referee};
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        const bool ends = index + 1 == trace->count || statement[1].verb == ORACLE_BEGIN;
        self.processors = statement->verb == ORACLE_BEGIN ? statement->processors : self.processors;
        if (!player_step(&game, statement) || (ends && !player_finish(&game))) {
            if (statement->verb != ORACLE_BEGIN) {
                draw(&self, before, &game, statement);
            }
            break;
        }
        catch_up(before, &game, statement);
    }
    player_clear(&game);
    g_hash_table_unref(before);
    return g_string_free(self.text, FALSE);
}

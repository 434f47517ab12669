#include "fuzz/play/timeline.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 64, MOST_ROWS = 24, NAME_COLUMNS = 6 };

typedef struct canvas {
    GString *text;
    const oracle_trace *trace;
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

static void draw_row(const canvas *self, const oracle_entry *entry, char mark, const char *remark)
{
    char row[MOST_COLUMNS + 1] = {0};
    paint(self, row, self->start, self->end, ' ');
    paint(self, row, entry->task.start, entry->task.end, '-');
    if (mark != '-') {
        const oracle_time slot = MIN(entry->place.slot, ORACLE_TIME_MAX); /* a reply may be wild */
        paint(self, row, slot, slot + entry->task.length, mark);
    }
    g_string_append_printf(self->text, "%*s |%s|", NAME_COLUMNS,
                           ORACLE_NAME(self->trace->names, entry->id), row);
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
    const oracle_time first = ((const oracle_entry *)left)->place.slot;
    const oracle_time second = ((const oracle_entry *)right)->place.slot;
    return (first > second) - (first < second);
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
        draw_row(self, &g_array_index(entries, oracle_entry, index), '#', "");
    }
    if (entries->len > MOST_ROWS) {
        g_string_append_printf(self->text, "%*s and %u more\n", NAME_COLUMNS, "",
                               entries->len - MOST_ROWS);
    }
}

static const oracle_entry *find_entry(const GArray *entries, oracle_id id)
{
    for (guint index = 0; index < entries->len; index++) {
        if (g_array_index(entries, oracle_entry, index).id == id) {
            return &g_array_index(entries, oracle_entry, index);
        }
    }
    return NULL;
}

static void draw_reply(const canvas *self, const GArray *entries, const player *game,
                       oracle_entry task, bool deletion)
{
    const oracle_reply *reply = &game->reply;
    if (game->answered && reply->ok) {
        task.place = reply->place;
        draw_row(self, &task, deletion ? '-' : '@', deletion ? " deleted" : ", new");
    } else {
        char *remark = game->answered
                           ? g_strconcat(" refused: ", oracle_reason_name(reply->reason), NULL)
                           : g_strdup(" no proper reply");
        draw_row(self, &task, '-', remark);
        g_free(remark);
    }
    for (size_t index = 0; game->answered && index < MIN(reply->move_count, MOST_ROWS); index++) {
        const oracle_entry *before = find_entry(entries, reply->moves[index].id);
        if (before != NULL) {
            draw_row(self, &(oracle_entry){before->id, before->task, reply->moves[index].place},
                     '@', ", moved");
        }
    }
}

static void draw(canvas *self, GArray *entries, const player *game, const oracle_statement *step)
{
    g_array_sort(entries, by_slot);
    const bool deletion = step->verb == ORACLE_DELETE;
    const oracle_entry *held = deletion ? find_entry(entries, step->id) : NULL;
    const oracle_entry task = held != NULL ? *held : (oracle_entry){step->id, step->task, {0}};
    frame(self, entries, &task);
    g_string_append_printf(self->text, ", before step %" PRIu64 ":\n", game->outcome.step);
    draw_schedule(self, entries, task.task.start);
    g_string_append(self->text, entries->len == 0 ? "       (none)\nThe reply:\n" : "The reply:\n");
    draw_reply(self, entries, game, task, deletion);
}

char *timeline_text(subject *tested, const oracle_trace *trace)
{
    canvas self = {.text = g_string_new(NULL), .trace = trace};
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(oracle_entry));
    player game;
    player_init(&game, tested, trace->names, trace->scale, PLAY_CHECKED);
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        self.processors = statement->verb == ORACLE_BEGIN ? statement->processors : self.processors;
        g_array_set_size(entries, 0);
        for (size_t held = 0; held < oracle_referee_count(game.referee); held++) {
            g_array_append_vals(entries, oracle_referee_entry(game.referee, held), 1);
        }
        if (!player_step(&game, statement) || !player_finish(&game)) {
            if (statement->verb != ORACLE_BEGIN) {
                draw(&self, entries, &game, statement);
            }
            break;
        }
    }
    player_clear(&game);
    g_array_unref(entries);
    return g_string_free(self.text, FALSE);
}

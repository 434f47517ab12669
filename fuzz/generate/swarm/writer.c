#include "fuzz/generate/swarm/writer.h"

typedef enum seat_order {
    SEATS_FORWARD,
    SEATS_BACKWARD,
    SEATS_INWARD,
    SEATS_OUTWARD,
    SEATS_SHUFFLED
} seat_order;

enum { FEW_TASKS = 32, PLAIN_LOAD = 75, MOST_TASKS_WITH_PINS = 12 };

/* Trees meet their worst cases in sorted orders, and schedules theirs in shuffled ones. */
static void order_seats(episode_writer *self, seat_order order)
{
    const int64_t count = self->layout.cells * self->layout.processors;
    g_array_set_size(self->free_seats, (guint)count);
    int64_t *seats = &g_array_index(self->free_seats, int64_t, 0);
    for (int64_t index = 0; index < count; index++) {
        const int64_t turn =
            order == SEATS_FORWARD || order == SEATS_INWARD ? count - 1 - index : index;
        const int64_t alternating = turn % 2 == 0 ? turn / 2 : count - 1 - turn / 2;
        const int64_t other =
            order == SEATS_SHUFFLED ? dice_between(self->source, 0, index) : index;
        seats[index] = seats[other];
        seats[other] = order == SEATS_INWARD || order == SEATS_OUTWARD ? alternating : turn;
    }
}

/* Many tasks, which leaves few operations for the rest, or few tasks and a long life. */
static int64_t draw_tasks(dice *source, const swarm_request *request)
{
    const int64_t most =
        MIN((int64_t)request->operations / 2, terms_limit(request->terms, DIMENSION_TASKS));
    if (request->focus == FOCUS_DELETIONS || request->focus == FOCUS_REFUSALS ||
        request->focus == FOCUS_SWAYING) {
        const int64_t few = 1 + dice_size(source, FEW_TASKS);
        return CLAMP(few, 1, most);
    }
    const uint64_t kind = request->focus != FOCUS_NONE ? 0 : dice_below(source, 8);
    const int64_t drawn = dice_size(source, most);
    const int64_t large =
        (most >> dice_below(source, 3)) - (dice_one_in(source, 2) ? 0 : drawn / 4);
    return MAX(kind < 2 ? most : kind < 5 ? large : drawn, 1);
}

/* One episode in three is live, if it may be, with about half of the statements that it may use. */
static uint32_t draw_live(dice *source, const swarm_request *request)
{
    const uint32_t allowed = request->statements & TAKES_LIVE_BITS;
    if (allowed == 0 || request->focus != FOCUS_NONE ||
        !(request->always_live || dice_one_in(source, 3))) {
        return 0;
    }
    const uint32_t drawn = allowed & (uint32_t)dice_below(source, 1U << OPTIONAL_STATEMENTS);
    return drawn != 0 ? drawn : allowed;
}

static episode_writer blank_writer(dice *source, const swarm_request *request, oracle_trace *trace)
{
    return (episode_writer){.source = source,
                            .request = request,
                            .trace = trace,
                            .name = g_string_new(NULL),
                            .now = -ORACLE_TIME_MAX,
                            .old_ids = g_array_new(FALSE, FALSE, sizeof(oracle_id)),
                            .held = g_array_new(FALSE, FALSE, sizeof(seated_task)),
                            .free_seats = g_array_new(FALSE, TRUE, sizeof(int64_t))};
}

static void put_setting(episode_writer *self, oracle_verb verb, oracle_time value)
{
    if (value > 0) {
        oracle_trace_append(self->trace, &(oracle_statement){.verb = verb, .task.length = value});
    }
}

void writer_open(episode_writer *self, dice *source, const swarm_request *request,
                 oracle_trace *trace)
{
    static const int64_t percentages[] = {100, 100, 100, 100, 99, 95, 90, 75, 50, 25};
    *self = blank_writer(source, request, trace);
    self->wanted = draw_tasks(source, request);
    self->live = draw_live(source, request);
    const bool full = request->focus > FOCUS_TASKS;
    const int64_t load = full ? 100 : percentages[dice_below(source, G_N_ELEMENTS(percentages))];
    self->layout = layout_draw(source, request, self->live, self->wanted * 100 / load);
    const int64_t seats = self->layout.cells * self->layout.processors;
    if ((load == 100 || self->layout.shapes[0] >= SHAPE_STAIRS) &&
        request->focus != FOCUS_DELETIONS) {
        self->wanted = seats <= (int64_t)request->operations * 3 / 4 ? seats : self->wanted;
    }
    /* Pins on several processors make the question NP-hard, and a verdict must be reached. */
    if (self->layout.processors > 1 && self->wanted > MOST_TASKS_WITH_PINS) {
        self->live &= ~(1U << TAKES_PIN);
    }
    self->scheme = name_scheme_draw(source, request);
    self->reuse_odds = dice_one_in(source, 2) ? 0 : (uint64_t)dice_size(source, 4);
    const uint64_t order = dice_below(source, 2 * SEATS_SHUFFLED);
    order_seats(self, (seat_order)MIN(order, SEATS_SHUFFLED));
    oracle_trace_init(trace, self->layout.length, self->layout.processors);
    trace->names = request->naming == SWARM_PLAIN_NAMES ? NULL : oracle_names_new();
    put_setting(self, ORACLE_GRID, self->layout.grid);
    put_setting(self, ORACLE_BUFFER, self->layout.buffer);
}

void writer_open_plain(episode_writer *self, dice *source, const swarm_request *request,
                       int64_t tasks, oracle_trace *trace)
{
    *self = blank_writer(source, request, trace);
    self->wanted = tasks;
    self->layout = layout_plain(request, tasks * 100 / PLAIN_LOAD);
    order_seats(self, SEATS_SHUFFLED);
    oracle_trace_init(trace, self->layout.length, self->layout.processors);
}

void writer_close(episode_writer *self)
{
    g_string_free(self->name, TRUE);
    g_array_unref(self->old_ids);
    g_array_unref(self->held);
    g_array_unref(self->free_seats);
}

int64_t writer_left(const episode_writer *self)
{
    return (int64_t)self->request->operations + 1 - (int64_t)self->trace->count;
}

int64_t writer_count(const episode_writer *self) { return self->held->len - self->first_held; }

const seated_task *writer_any_task(const episode_writer *self)
{
    return writer_count(self) == 0
               ? NULL
               : &g_array_index(self->held, seated_task,
                                dice_between(self->source, self->first_held, self->held->len - 1));
}

static oracle_id next_id(episode_writer *self)
{
    GArray *old = self->old_ids;
    if (old->len > 0 && self->reuse_odds != 0 && dice_one_in(self->source, self->reuse_odds)) {
        const guint index =
            dice_one_in(self->source, 2) ? old->len - 1 : (guint)dice_below(self->source, old->len);
        const oracle_id id = g_array_index(old, oracle_id, index);
        g_array_remove_index_fast(old, index);
        return id;
    }
    if (self->trace->names == NULL) {
        return self->names_made++;
    }
    name_scheme_write(&self->scheme, self->names_made++, self->name);
    return oracle_names_intern(self->trace->names, self->name->str);
}

bool writer_seat(episode_writer *self, oracle_verb verb)
{
    GArray *seats = self->free_seats;
    if (seats->len == 0) {
        return false;
    }
    const seated_task seated = {next_id(self), g_array_index(seats, int64_t, seats->len - 1)};
    g_array_set_size(seats, seats->len - 1);
    g_array_append_val(self->held, seated);
    const layout *row = &self->layout;
    const int64_t cell = seated.seat / row->processors;
    oracle_statement statement = {
        .verb = verb, .id = seated.id, .task = layout_window(row, self->source, cell)};
    if (verb == ORACLE_LOAD) {
        statement.place =
            (oracle_place){layout_cell(row, cell), (uint32_t)(seated.seat % row->processors)};
    }
    oracle_trace_append(self->trace, &statement);
    return true;
}

bool writer_unseat(episode_writer *self, victim choice)
{
    if (writer_count(self) == 0) {
        return false;
    }
    const int64_t last = self->held->len - 1;
    const guint index =
        (guint)(choice == VICTIM_OLDEST   ? self->first_held
                : choice == VICTIM_NEWEST ? last
                                          : dice_between(self->source, self->first_held, last));
    const seated_task gone = g_array_index(self->held, seated_task, index);
    if (choice == VICTIM_OLDEST) {
        self->first_held++;
    } else {
        g_array_remove_index_fast(self->held, index);
    }
    /* The seat changes places with another, or the next task would always take the one just left.
     */
    GArray *seats = g_array_append_val(self->free_seats, gone.seat);
    int64_t *other = &g_array_index(seats, int64_t, dice_below(self->source, seats->len));
    g_array_index(seats, int64_t, seats->len - 1) = *other;
    *other = gone.seat;
    writer_drop(self, gone.id);
    return true;
}

oracle_id writer_try(episode_writer *self, oracle_task task)
{
    const oracle_id id = next_id(self);
    oracle_trace_insert(self->trace, id, task.start, task.end);
    return id;
}

void writer_drop(episode_writer *self, oracle_id id)
{
    oracle_trace_delete(self->trace, id);
    g_array_append_val(self->old_ids, id);
}

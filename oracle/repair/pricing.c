/*
 * The cheapest set of runs on a processor is a shortest path through time. A label is a way to have
 * the processor free from some moment on. Waiting costs nothing, so only the cheapest label so far
 * matters, and a slot need only be tried when that label changes or the slot's worth does.
 */
#include "repair/pricing.h"

#define NONE SIZE_MAX
#define NOTICEABLE (ORACLE_MOVE_PRICE >> 14) /* a smaller saving is rounding */

/* From `time` on, a slot on `processor` is worth `by` more. */
typedef struct change {
    oracle_time time;
    size_t processor;
    int64_t by;
} change;

typedef struct tariff {
    GArray *changes; /* by time */
    int64_t *moving; /* what it costs to move each holder */
    int64_t *gap;    /* and to take in the gap before it */
} tariff;

typedef struct label {
    oracle_wide cost; /* less the sweep's `charged`, which is owed by every label alike */
    oracle_wide base; /* of a stay: the whole cost up to it */
    oracle_time free_from;
    size_t parent;
    size_t next_holder; /* after the one that stays here, or NONE if this is a slot */
} label;

typedef struct sweep {
    const oracle_layout *layout;
    const tariff *prices;
    GArray *bargains;
    bool eager;     /* ends each run as soon as it pays, which gives short runs but no bound */
    GArray *labels; /* by `free_from`, since each is made one step before that time */
    size_t arrived, cheapest, last_stay;
    oracle_wide charged;
} sweep;

static label *label_at(const sweep *self, size_t index)
{
    return &g_array_index(self->labels, label, index);
}

/* Offers the run that leads from the last stay before label `end` up to holder `stop`. */
static void offer_run(const sweep *self, size_t end, size_t stop, oracle_wide base)
{
    size_t count = 0;
    const label *start = label_at(self, end);
    for (; start->next_holder == NONE; start = label_at(self, start->parent)) {
        count++;
    }
    if (start->base - base < NOTICEABLE) {
        return;
    }
    const oracle_bargain bargain = {oracle_run_new(start->next_holder, stop, count),
                                    (double)(start->base - base) /
                                        (double)(stop - start->next_holder + 1)};
    for (const label *slot = label_at(self, end); slot != start;
         slot = label_at(self, slot->parent)) {
        bargain.run->slots[--count] = slot->free_from - self->layout->step;
    }
    g_array_append_val(self->bargains, bargain);
}

static void add_stay(sweep *self, label stay, bool alone)
{
    stay.cost = stay.base + self->prices->gap[stay.next_holder] - self->charged;
    self->last_stay = self->labels->len;
    g_array_append_val(self->labels, stay);
    if (alone) {
        self->arrived = self->last_stay;
        self->cheapest = NONE;
    }
}

/* The holder stays, after a run or an untouched gap. Every other label pays for moving it. */
static void pass_holder(sweep *self, size_t index)
{
    const oracle_holder *holder = &self->layout->holders[index];
    const bool last = holder->place.slot == ORACLE_NEVER;
    label stay = {.base = label_at(self, self->last_stay)->base,
                  .free_from = last ? ORACLE_NEVER : holder->place.slot + self->layout->step,
                  .parent = self->last_stay,
                  .next_holder = index + 1};
    const oracle_wide after_run = label_at(self, self->cheapest)->cost + self->charged;
    const bool pays = after_run < stay.base - (self->eager ? NOTICEABLE : 0);
    if (pays) {
        stay.base = after_run;
        stay.parent = self->cheapest;
    }
    if (pays && self->eager) {
        offer_run(self, stay.parent, index, stay.base);
    }
    self->charged += (oracle_wide)self->prices->moving[index] + self->prices->gap[index + 1];
    add_stay(self, stay, holder->fixed || (pays && self->eager));
}

/*
 * Sweeps the processor whose first holder is given, and returns the next one's.
 *
 * Free time may have room for more slots than could ever be listed. Between two holders or changes,
 * slots may as well be packed to the left, and so each lies at most two rounds after the one before
 * it, where a round is one step long and opens with a slot. That bounds the rounds worth trying.
 */
static size_t sweep_processor(sweep *self, size_t holder)
{
    const oracle_layout *layout = self->layout;
    const GArray *changes = self->prices->changes;
    const uint32_t processor = layout->holders[holder].place.processor;
    const size_t most_rounds =
        2 * (MIN(layout->moves.at_most, layout->movable_count) + layout->homeless_count + 1);
    g_array_set_size(self->labels, 0);
    add_stay(self, (label){.free_from = -ORACLE_TIME_MAX, .parent = NONE, .next_holder = holder},
             true);
    oracle_wide worth = 0;
    oracle_time next_try = ORACLE_NEVER;
    oracle_time round_end = -ORACLE_TIME_MAX;
    for (size_t changed = 0, rounds = 0;;) {
        const oracle_time arrival = self->arrived < self->labels->len
                                        ? label_at(self, self->arrived)->free_from
                                        : ORACLE_NEVER;
        const change *next = changed < changes->len ? &g_array_index(changes, change, changed)
                                                    : &(change){.time = ORACLE_NEVER};
        const oracle_time old_slot = layout->holders[holder].place.slot;
        const oracle_time now = MIN(MIN(arrival, next->time), MIN(next_try, old_slot));
        if (now == ORACLE_NEVER) {
            pass_holder(self, holder);
            return holder + 1;
        }
        if (now == arrival) {
            if (self->cheapest == NONE ||
                label_at(self, self->arrived)->cost < label_at(self, self->cheapest)->cost) {
                self->cheapest = self->arrived;
                next_try = oracle_layout_next_start(layout, now);
            }
            self->arrived++;
        } else if (now == next->time) {
            if (next->processor == ORACLE_ALL_PROCESSORS || next->processor == processor) {
                worth += next->by;
                next_try = oracle_layout_next_start(layout, now);
                rounds = 0;
            }
            changed++;
        } else if (now == next_try) {
            next_try = ORACLE_NEVER;
            if (worth > 0 && self->cheapest != NONE && rounds <= most_rounds) {
                const label slot = {.cost = label_at(self, self->cheapest)->cost - worth,
                                    .free_from = now + layout->step,
                                    .parent = self->cheapest,
                                    .next_holder = NONE};
                g_array_append_val(self->labels, slot);
                rounds += now >= round_end;
                round_end = now >= round_end ? slot.free_from : round_end;
            }
        } else {
            pass_holder(self, holder++);
            next_try = rounds > most_rounds ? oracle_layout_next_start(layout, now) : next_try;
            rounds = 0;
        }
    }
}

static oracle_wide sweep_all(sweep *self)
{
    oracle_wide total = 0;
    for (size_t holder = 0; holder < self->layout->holder_count;) {
        holder = sweep_processor(self, holder);
        const label *stay = label_at(self, self->last_stay);
        total += stay->base;
        for (; self->bargains != NULL && !self->eager && stay->parent != NONE;
             stay = label_at(self, stay->parent)) {
            if (stay->next_holder != NONE) {
                offer_run(self, stay->parent, stay->next_holder - 1, stay->base);
            }
        }
    }
    return total;
}

static void add_price(const oracle_layout *layout, const oracle_priced_row *priced, tariff *prices)
{
    const oracle_constraint *row = &priced->row;
    if (row->kind == ORACLE_ROW_GAP || row->kind == ORACLE_ROW_MOVED) {
        (row->kind == ORACLE_ROW_GAP ? prices->gap : prices->moving)[row->subject] -= priced->price;
        return;
    }
    const change ends[] = {
        {MAX(row->span.from, layout->horizon.from), row->subject, priced->price},
        {MIN(row->span.to, layout->horizon.to) + 1, row->subject, -priced->price}};
    g_array_append_vals(prices->changes, ends, ends[0].time < ends[1].time ? 2 : 0);
    for (size_t index = 0; index < layout->holder_count; index++) {
        const oracle_holder *holder = &layout->holders[index];
        const bool counted = row->kind == ORACLE_ROW_ROOM
                                 ? oracle_span_covers(row->span, holder->starts)
                                 : oracle_span_holds(row->span, holder->place.slot) &&
                                       (row->subject == ORACLE_ALL_PROCESSORS ||
                                        row->subject == holder->place.processor);
        prices->moving[index] += counted ? priced->price : 0;
    }
}

static gint compare_changes(gconstpointer left, gconstpointer right)
{
    return ORACLE_COMPARE(((const change *)left)->time, ((const change *)right)->time);
}

size_t oracle_price(const oracle_layout *layout, const GArray *rows, GArray *bargains)
{
    tariff prices = {g_array_new(FALSE, FALSE, sizeof(change)),
                     g_new0(int64_t, layout->holder_count),
                     g_new0(int64_t, layout->holder_count + 1)};
    for (size_t index = 0; index < layout->holder_count; index++) {
        prices.moving[index] = ORACLE_MOVE_PRICE;
    }
    oracle_wide bound = 0;
    for (size_t index = 0; index < rows->len; index++) {
        const oracle_priced_row *priced = &g_array_index(rows, oracle_priced_row, index);
        add_price(layout, priced, &prices);
        bound +=
            (oracle_wide)priced->price * (priced->price > 0 ? priced->row.least : priced->row.most);
    }
    g_array_sort(prices.changes, compare_changes);
    sweep self = {.layout = layout,
                  .prices = &prices,
                  .bargains = bargains,
                  .labels = g_array_new(FALSE, FALSE, sizeof(label))};
    bound += sweep_all(&self);
    if (bargains != NULL && bargains->len > 0) {
        self.eager = true;
        sweep_all(&self);
    }
    g_array_unref(self.labels);
    g_array_unref(prices.changes);
    g_free(prices.moving);
    g_free(prices.gap);
    bound = (bound + ORACLE_MOVE_PRICE - 1) / ORACLE_MOVE_PRICE;
    return (size_t)CLAMP(bound, 0, (oracle_wide)layout->movable_count + 1);
}

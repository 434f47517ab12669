/*
 * The prices give each start time a worth, and each seat a cost of lifting. The cheapest runs on a
 * processor are then a shortest path through time. A label is one way to be inside a run, with the
 * processor free from some time on. Its cost leaves out the lifting of all earlier seats, so that
 * waiting is free, and only the cheapest label so far can matter. A slot is worth trying only when
 * that label changes, or the worth rises.
 */
#include "pricing.h"

#include "prices.h"

enum {
    MOST_BARGAINS = 32,
    MOST_SLOTS_IN_A_GAP = 3 /* in a row, since a gap may be as long as all time */
};

#define NONE SIZE_MAX

typedef struct label {
    reslot_time free_from;
    auto_fraction cost;
    size_t parent; /* the label before its last slot */
    size_t first;  /* the run's first seat */
    uint32_t slots;
    uint32_t in_gap; /* of those, since the worth last rose or a seat was passed */
    size_t epoch;    /* counts such events */
} label;

typedef struct bargain {
    auto_fraction gain;
    size_t label, stop;
} bargain;

typedef struct pricer {
    auto_model *model;
    const auto_board *board;
    size_t most_tasks;
    auto_prices prices;
    reslot_array labels;
    bargain bargains[MOST_BARGAINS];
    size_t bargain_count;

    /* On the present processor. */
    size_t piece, change, epoch;
    auto_fraction worth;
    size_t first_useful; /* a run from an earlier seat would be too long */
    size_t pending; /* the first label whose time has not come. Those with slots are in order. */
    label cheapest;
    size_t cheapest_index; /* NONE until it is listed */
    reslot_time next_try;
} pricer;

static reslot_time next_start(pricer *self, reslot_time time)
{
    const auto_board *board = self->board;
    for (size_t piece = self->piece; piece < board->piece_count; piece++) {
        if (time <= board->pieces[piece].latest) {
            const reslot_time start =
                reslot_next_start(board->store, reslot_max(time, board->pieces[piece].earliest));
            if (start <= board->pieces[piece].latest) {
                return start;
            }
        }
    }
    return AUTO_NEVER;
}

static size_t list_label(pricer *self, label added)
{
    label *item = auto_extend(self->board->scratch, &self->labels);
    if (item) {
        *item = added;
    }
    return item ? self->labels.count - 1 : NONE;
}

static void try_slot(pricer *self, reslot_time next_seat)
{
    const reslot_time slot = self->next_try;
    const reslot_time length = self->board->store->length;
    const uint32_t in_gap = self->cheapest.epoch == self->epoch ? self->cheapest.in_gap : 0;
    while (self->board->pieces[self->piece].latest < slot) {
        self->piece++;
    }
    if (in_gap >= MOST_SLOTS_IN_A_GAP && slot < next_seat - length) {
        self->next_try =
            next_seat == AUTO_NEVER ? AUTO_NEVER : next_start(self, next_seat - length);
        return;
    }
    self->next_try = AUTO_NEVER;
    if (self->cheapest_index == NONE) {
        self->cheapest_index = list_label(self, self->cheapest);
    }
    /* A slot of no worth is still better than none, since a row to come may want it. */
    list_label(self,
               (label){slot + length, self->cheapest.cost - self->worth - 1, self->cheapest_index,
                       self->cheapest.first, self->cheapest.slots + 1, in_gap + 1, self->epoch});
}

static void change_worth(pricer *self)
{
    const auto_keyed change = self->prices.changes[self->change++];
    const auto_fraction price = auto_lp_rows(&self->model->lp)[change.index / 2].price;
    self->worth += change.index % 2 ? -price : price;
    if (change.index % 2 == 0) {
        self->epoch++;
        self->next_try = next_start(self, change.key);
    }
}

/* Deals with all that happens before `limit`. */
static void advance(pricer *self, reslot_time limit, reslot_time next_seat)
{
    while (!self->board->scratch->out_of_memory) {
        const label *labels = self->labels.items;
        while (self->pending < self->labels.count && labels[self->pending].slots == 0) {
            self->pending++;
        }
        const reslot_time freed =
            self->pending < self->labels.count ? labels[self->pending].free_from : AUTO_NEVER;
        const reslot_time changed = self->change < self->prices.change_count
                                        ? self->prices.changes[self->change].key
                                        : AUTO_NEVER;
        const reslot_time now = reslot_min(reslot_min(freed, changed), self->next_try);
        if (now >= limit) {
            return;
        }
        if (now == changed) {
            change_worth(self);
        } else if (now != freed) {
            try_slot(self, next_seat);
        } else if (labels[self->pending++].cost < self->cheapest.cost &&
                   labels[self->pending - 1].first >= self->first_useful) {
            self->cheapest_index = self->pending - 1;
            self->cheapest = labels[self->cheapest_index];
            self->next_try = next_start(self, now);
        }
    }
}

static void note_bargain(pricer *self, bargain found)
{
    size_t index = self->bargain_count;
    if (index == MOST_BARGAINS && self->bargains[--index].gain >= found.gain) {
        return;
    }
    self->bargain_count = index + 1;
    for (; index > 0 && self->bargains[index - 1].gain < found.gain; index--) {
        self->bargains[index] = self->bargains[index - 1];
    }
    self->bargains[index] = found;
}

/* Prices the processor whose seats begin at `*seat`. Returns the cost of its cheapest runs. */
static auto_fraction price_lane(pricer *self, size_t *seat)
{
    const auto_seat *seats = self->board->seats;
    self->piece = self->change = 0;
    self->worth = 0;
    auto_fraction total = 0;
    auto_fraction lifted = 0;
    reslot_time free_from = -RESLOT_TIME_MAX;
    for (bool is_wall = true, more = true; more; ++*seat) {
        const reslot_time slot = seats[*seat].job.home.slot;
        const label fresh = {free_from, total - lifted, NONE, *seat, 0, 0, 0};
        self->epoch++;
        if (is_wall) {
            self->pending = self->labels.count;
        }
        self->first_useful = *seat > self->most_tasks ? *seat - self->most_tasks : 0;
        if (is_wall || fresh.cost <= self->cheapest.cost ||
            self->cheapest.first < self->first_useful) {
            self->cheapest = fresh;
            self->cheapest_index = NONE;
            self->next_try = next_start(self, free_from);
        }
        more = slot != AUTO_NEVER;
        advance(self, more ? slot + 1 : AUTO_NEVER, slot);
        lifted += self->prices.entering[*seat];
        const auto_fraction closed = self->cheapest.cost + lifted;
        if (closed < total - AUTO_TRACE && self->cheapest.slots > 0) {
            note_bargain(self, (bargain){total - closed, self->cheapest_index, *seat});
            total = closed;
        }
        lifted += self->prices.lifting[*seat];
        is_wall = seats[*seat].job.is_fixed;
        if (more) {
            free_from = slot + self->board->store->length;
            advance(self, free_from, slot);
        }
    }
    return total;
}

static bool add_bargain(pricer *self, bargain found)
{
    const label *labels = self->labels.items;
    const label *at = &labels[found.label];
    auto_run run = {
        .stop = found.stop, .first_slot = self->model->slots.count, .slot_count = at->slots};
    reslot_time *slots = reslot_array_extend(&self->model->slots, run.slot_count);
    if (!slots) {
        self->board->scratch->out_of_memory = true;
        return false;
    }
    for (; at->slots > 0; at = &labels[at->parent]) {
        slots[at->slots - 1] = at->free_from - self->board->store->length;
    }
    run.first = at->first;
    return reslot_auto_add_run(self->model, run);
}

bool reslot_auto_add_cheap_runs(auto_model *model, size_t most_tasks, auto_fraction *bound)
{
    const auto_board *board = model->board;
    auto_scratch *scratch = board->scratch;
    const auto_block *mark = scratch->newest;
    pricer self = {.model = model,
                   .board = board,
                   .most_tasks = most_tasks,
                   .labels = reslot_array_of(scratch->heap, sizeof(label))};
    bool added = false;
    if (reslot_auto_read_prices(model, &self.prices)) {
        *bound = self.prices.asked;
        for (size_t seat = 0; seat < board->count;) {
            *bound += price_lane(&self, &seat);
        }
        auto_spend(scratch, 2 * (board->count + self.labels.count) +
                                board->store->processors * self.prices.change_count);
    }
    for (size_t index = 0; !scratch->out_of_memory && index < self.bargain_count; index++) {
        added |= add_bargain(&self, self.bargains[index]);
    }
    reslot_array_clear(&self.labels);
    reslot_auto_rewind(scratch, mark);
    return added;
}

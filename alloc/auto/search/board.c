#include "board.h"

#include "../../sort.h"
#include "../../store/openings.h"
#include "../furthest.h"
#include "../gap.h"

typedef struct chooser {
    const reslot_store *store;
    auto_scratch *scratch;
    reslot_array pieces;
    size_t tasks, most_tasks; /* a task in two pieces counts twice */
    size_t sliver_radius;
} chooser;

static auto_range widened(const reslot_store *store, auto_range range, size_t lengths)
{
    const reslot_time most = RESLOT_TIME_MAX / store->length;
    const reslot_time margin = reslot_min((reslot_time)lengths, most) * store->length;
    return auto_overlap((auto_range){range.earliest - margin, range.latest + margin},
                        reslot_window_starts(store, -RESLOT_TIME_MAX, RESLOT_TIME_MAX));
}

/* How many tasks overlap a slot in the piece. */
static size_t tasks_in(const reslot_store *store, auto_range piece)
{
    return reslot_store_rank(store, piece.latest + store->length) -
           reslot_store_rank(store, piece.earliest - store->length + 1);
}

/* Returns whether there is room for more. */
static bool add_piece(chooser *self, reslot_time slot, size_t radius)
{
    const auto_range piece = widened(self->store, (auto_range){slot, slot}, radius);
    auto_range *added = self->tasks < self->most_tasks && !auto_is_empty(piece)
                            ? auto_extend(self->scratch, &self->pieces)
                            : NULL;
    if (added) {
        *added = piece;
        self->tasks += 1 + tasks_in(self->store, piece);
    }
    return self->tasks < self->most_tasks && !self->scratch->out_of_memory;
}

static bool add_sliver(const reslot_opening *sliver, void *context)
{
    chooser *self = context;
    return add_piece(self, sliver->end, self->sliver_radius);
}

/*
 * All the starts that a plan could use. Each move takes it at most as far as the window of a task
 * that overlaps what it has reached. With a chooser, notes those tasks and a gap for each.
 */
static auto_range spread(const reslot_store *store, auto_range range, size_t moves, chooser *notes)
{
    auto_range scanned = AUTO_NO_RANGE;
    for (bool grows = true; grows && moves > 0; moves--) {
        const auto_range touched = widened(store, range, 1);
        auto_furthest furthest = auto_furthest_beyond(store, range);
        if (auto_is_empty(scanned)) {
            reslot_auto_find_furthest(&furthest, touched);
        } else {
            reslot_auto_find_furthest(&furthest, auto_beyond(touched, scanned, AUTO_EARLIER));
            reslot_auto_find_furthest(&furthest, auto_beyond(touched, scanned, AUTO_LATER));
        }
        scanned = touched;
        grows = false;
        for (auto_direction side = AUTO_EARLIER; side <= AUTO_LATER; side++) {
            const reslot_entry *entry = furthest.entries[side];
            const auto_range own = entry ? reslot_entry_starts(store, entry) : range;
            const auto_range ground = auto_beyond(own, range, side);
            auto_place gap;
            if (notes && !auto_is_empty(ground) && add_piece(notes, entry->slot, 1) &&
                reslot_auto_find_gap(store, ground, &gap)) {
                add_piece(notes, gap.slot, 1);
            }
            grows |= !auto_is_empty(ground);
            range = auto_hull(range, own);
        }
    }
    return range;
}

static bool starts_before(const void *one, const void *other)
{
    return ((const auto_range *)one)->earliest < ((const auto_range *)other)->earliest;
}

static void choose_pieces(chooser *self, const auto_chains *chains, size_t most_moves)
{
    const reslot_store *store = self->store;
    const auto_range range = auto_links(chains)->reached;
    const auto_range all = spread(store, range, most_moves, NULL);
    if (tasks_in(store, all) <= self->most_tasks) {
        auto_range *added = auto_extend(self->scratch, &self->pieces);
        if (added) {
            *added = all;
        }
        return;
    }
    add_piece(self, range.earliest, 2);
    add_piece(self, range.latest, 2);
    auto_range reached = range;
    for (size_t index = 1; index < chains->links.count; index++) {
        const auto_link *link = &auto_links(chains)[index];
        if (link->moves <= most_moves) {
            add_piece(self, link->entry->slot, 1);
            reached = link->reached;
        }
    }
    spread(store, range, most_moves, self);
    const reslot_interval times[] = {{range.earliest, range.latest + store->length},
                                     {range.latest + store->length, reached.latest + store->length},
                                     {reached.earliest, range.earliest}};
    for (size_t index = 0; index < sizeof times / sizeof *times; index++) {
        reslot_store_slivers(store, times[index], add_sliver, self);
    }
    reslot_sort(self->pieces.items, self->pieces.count, sizeof(auto_range), starts_before);
}

/* Joins the pieces that could share a task. */
static bool keep_pieces(auto_board *board, const reslot_array *chosen)
{
    board->pieces = reslot_auto_take(board->scratch, chosen->count, sizeof(auto_range));
    if (!board->pieces || chosen->count == 0) {
        return false;
    }
    const auto_range *pieces = chosen->items;
    auto_range *last = board->pieces;
    *last = pieces[0];
    for (const auto_range *piece = pieces + 1; piece < pieces + chosen->count; piece++) {
        if (piece->earliest - board->store->length < last->latest + board->store->length) {
            *last = auto_hull(*last, *piece);
        } else {
            *++last = *piece;
        }
    }
    board->piece_count = (size_t)(last + 1 - board->pieces);
    return true;
}

/* Counts each processor's tasks in `next`. Once there are seats, it also puts each task there. */
static void walk_pieces(auto_board *board, size_t *next)
{
    const reslot_store *store = board->store;
    const auto_range all = auto_hull(board->pieces[0], board->pieces[board->piece_count - 1]);
    for (const auto_range *piece = board->pieces; piece < board->pieces + board->piece_count;
         piece++) {
        reslot_cursor cursor;
        const reslot_entry *entry =
            reslot_store_seek(store, piece->earliest - store->length + 1, &cursor);
        for (; entry && entry->slot < piece->latest + store->length;
             entry = reslot_cursor_next(&cursor)) {
            const size_t seat = next[entry->processor]++;
            if (board->seats) {
                auto_job job = auto_job_of(store, entry);
                job.range = auto_overlap(job.range, all);
                job.is_fixed |= auto_is_empty(job.range);
                board->seats[seat] = (auto_seat){job, entry->id};
                board->in_time[board->task_count++] = seat;
            }
        }
    }
    board->range = auto_overlap(board->range, all);
}

static bool load_seats(auto_board *board)
{
    const uint32_t processors = board->store->processors;
    size_t *next = reslot_auto_take(board->scratch, processors, sizeof *next);
    if (!next) {
        return false;
    }
    walk_pieces(board, next);
    for (uint32_t processor = 0; processor < processors; processor++) {
        const size_t tasks = next[processor];
        next[processor] = board->count;
        board->count += tasks + 1;
    }
    board->seats = reslot_auto_take(board->scratch, board->count, sizeof(auto_seat));
    board->in_time = reslot_auto_take(board->scratch, board->count, sizeof(size_t));
    if (!board->seats || !board->in_time) {
        return false;
    }
    walk_pieces(board, next);
    for (uint32_t processor = 0; processor < processors; processor++) {
        board->seats[next[processor]].job =
            (auto_job){AUTO_NO_RANGE, {AUTO_NEVER, processor}, true};
    }
    return true;
}

bool reslot_auto_load_board(auto_board *board, const auto_chains *chains, auto_scratch *scratch,
                            size_t most_moves, size_t most_tasks)
{
    const reslot_store *store = chains->store;
    *board = (auto_board){.store = store, .scratch = scratch, .range = auto_links(chains)->reached};
    chooser self = {.store = store,
                    .scratch = scratch,
                    .pieces = reslot_array_of(store->heap, sizeof(auto_range)),
                    .most_tasks = most_tasks,
                    .sliver_radius = most_moves + 1};
    choose_pieces(&self, chains, most_moves);
    const bool loaded = keep_pieces(board, &self.pieces) && load_seats(board);
    reslot_array_clear(&self.pieces);
    return loaded;
}

size_t reslot_auto_seat_at(const auto_board *board, auto_place place)
{
    size_t low = 0;
    for (size_t high = board->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const auto_place home = board->seats[middle].job.home;
        if (home.processor != place.processor ? home.processor < place.processor
                                              : home.slot < place.slot) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

#include "chain.h"

#include "../store/openings.h"
#include "furthest.h"
#include "gap.h"

bool reslot_auto_start_chains(auto_chains *chains, const reslot_store *store, auto_range range)
{
    *chains =
        (auto_chains){.store = store, .links = reslot_array_of(store->heap, sizeof(auto_link))};
    auto_link *first = reslot_array_extend(&chains->links, 1);
    if (first) {
        *first = (auto_link){.reached = range};
    }
    return first != NULL;
}

/* What a link reached first in one direction. Empty if it went no further that way. */
static auto_range new_ground(const auto_chains *chains, size_t index, auto_direction direction)
{
    const auto_range reached = auto_links(chains)[index].reached;
    if (index == 0) {
        return direction == AUTO_LATER ? reached : AUTO_NO_RANGE;
    }
    return auto_beyond(reached, auto_links(chains)[index - 1].reached, direction);
}

/* Adds a link if it reaches further, and looks for a gap there. False when memory ran out. */
static bool add_link(auto_chains *chains, auto_link link, auto_direction direction)
{
    if (!link.entry || chains->ending == AUTO_AT_GAP) {
        return true;
    }
    const auto_range range = reslot_entry_starts(chains->store, link.entry);
    if (auto_is_empty(auto_beyond(range, auto_reached(chains), direction))) {
        return true;
    }
    link.reached = auto_hull(range, auto_reached(chains));
    auto_link *added = reslot_array_extend(&chains->links, 1);
    if (!added) {
        return false;
    }
    *added = link;
    for (auto_direction side = AUTO_EARLIER; side <= AUTO_LATER; side++) {
        const auto_range ground = new_ground(chains, chains->links.count - 1, side);
        if (chains->ending != AUTO_AT_GAP &&
            reslot_auto_find_gap(chains->store, ground, &chains->gap)) {
            chains->ending = AUTO_AT_GAP;
        }
    }
    return true;
}

/* Adds the links of the chains that are one move longer. */
static bool lengthen(auto_chains *chains)
{
    const size_t count = chains->links.count;
    auto_furthest furthest = auto_furthest_beyond(chains->store, auto_reached(chains));
    auto_link next[2] = {{0}};
    for (; chains->followed < count; chains->followed++) {
        for (auto_direction side = AUTO_EARLIER; side <= AUTO_LATER; side++) {
            reslot_auto_find_furthest(&furthest, new_ground(chains, chains->followed, side));
        }
        const size_t moves = auto_links(chains)[chains->followed].moves + 1;
        for (auto_direction side = AUTO_EARLIER; side <= AUTO_LATER; side++) {
            if (furthest.entries[side] != next[side].entry) {
                next[side] = (auto_link){furthest.entries[side], chains->followed, moves, {0, 0}};
            }
        }
    }
    const bool added = add_link(chains, next[AUTO_LATER], AUTO_LATER) &&
                       add_link(chains, next[AUTO_EARLIER], AUTO_EARLIER);
    if (chains->links.count == count) {
        chains->ending = AUTO_SHUT_IN;
    }
    return added;
}

static bool offer(const auto_chains *chains, auto_best *best)
{
    const auto_link *link = &auto_links(chains)[chains->links.count - 1];
    if (link->moves >= best->moves) {
        return true;
    }
    best->moves = link->moves;
    best->plan->moves.count = 0;
    auto_place place = chains->gap;
    for (; link->entry; link = &auto_links(chains)[link->parent]) {
        const auto_place home = auto_home_of(link->entry);
        if (!reslot_plan_move(best->plan, auto_move(link->entry->id, home, place))) {
            return false;
        }
        place = home;
    }
    best->plan->task.slot = place.slot;
    best->plan->task.processor = place.processor;
    return true;
}

bool reslot_auto_follow_chains(auto_chains *chains, size_t most_moves, auto_best *best)
{
    while (chains->ending == AUTO_CUT_OFF &&
           auto_links(chains)[chains->links.count - 1].moves < most_moves) {
        if (!lengthen(chains)) {
            return false;
        }
    }
    return chains->ending != AUTO_AT_GAP || offer(chains, best);
}

static bool stop_at_once(const reslot_opening *sliver, void *context)
{
    (void)sliver;
    (void)context;
    return false;
}

static bool is_in_step(const auto_chains *chains)
{
    for (size_t index = 1; index < chains->links.count; index++) {
        if ((auto_links(chains)[index].entry->slot - chains->gap.slot) % chains->store->length !=
            0) {
            return false;
        }
    }
    return true;
}

bool reslot_auto_chain_is_best(const auto_chains *chains)
{
    const reslot_store *store = chains->store;
    const auto_range own = auto_links(chains)->reached;
    const auto_range reached = auto_reached(chains);
    const reslot_interval time = {reached.earliest, reached.latest + store->length};
    return chains->ending == AUTO_AT_GAP && own.latest - own.earliest >= store->length &&
           !store->rules && is_in_step(chains) &&
           reslot_store_slivers(store, time, stop_at_once, NULL);
}

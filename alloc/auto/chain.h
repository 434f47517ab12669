/*
 * A chain makes room without pushing: the new task takes the slot of a task, which takes the slot
 * of another, and so on, until one finds a gap. The search is breadth first, and follows only the
 * two tasks whose windows carry it furthest, as FA's jumps do. So each move takes O(log n) to find,
 * however wide the windows are.
 */
#ifndef ALLOC_AUTO_CHAIN_H
#define ALLOC_AUTO_CHAIN_H

#include "job.h"

typedef struct auto_link {
    const reslot_entry *entry; /* null for the first link, which is the new task */
    size_t parent;             /* the link whose task takes this one's slot */
    size_t moves;              /* of the chain up to here */
    auto_range reached;        /* by this link and all before it */
} auto_link;

typedef enum auto_ending {
    AUTO_CUT_OFF, /* a longer chain might lead further */
    AUTO_AT_GAP,  /* the last link's task can take `gap` */
    AUTO_SHUT_IN  /* no chain leads further */
} auto_ending;

typedef struct auto_chains {
    const reslot_store *store;
    reslot_array links; /* of auto_link, shortest chain first */
    size_t followed;    /* the links whose successors have been added */
    auto_ending ending;
    auto_place gap;
} auto_chains;

/* `range` is the new task's, and holds no gap. False when memory ran out. Clear `links` after. */
bool reslot_auto_start_chains(auto_chains *chains, const reslot_store *store, auto_range range);

/* Goes on to chains of `most_moves`, and offers one that ends at a gap. False as above. */
bool reslot_auto_follow_chains(auto_chains *chains, size_t most_moves, auto_best *best);

/*
 * Is there a chain to a gap, with its slots whole lengths apart and no slivers in reach? Pushing
 * then has no idle time to gather, and is not worth a search. Rules leave idle time that the store
 * does not see as slivers.
 */
bool reslot_auto_chain_is_best(const auto_chains *chains);

static inline const auto_link *auto_links(const auto_chains *chains) { return chains->links.items; }

static inline auto_range auto_reached(const auto_chains *chains)
{
    return auto_links(chains)[chains->links.count - 1].reached;
}

#endif

/* A task as `auto` sees it: the times at which it may start, and where it was. */
#ifndef ALLOC_AUTO_JOB_H
#define ALLOC_AUTO_JOB_H

#include "../live/rules.h"

typedef reslot_starts auto_range;

#define AUTO_NO_RANGE ((auto_range){RESLOT_TIME_MAX, -RESLOT_TIME_MAX})

typedef enum auto_direction { AUTO_EARLIER, AUTO_LATER } auto_direction;

/* The processor of a task that has no place. */
#define AUTO_NOWHERE UINT32_MAX

typedef struct auto_place {
    reslot_time slot;
    uint32_t processor;
} auto_place;

typedef struct auto_job {
    auto_range range;
    auto_place home; /* before the insertion */
    bool is_fixed;   /* it must keep its slot and its processor */
} auto_job;

#define AUTO_NO_PLAN SIZE_MAX

/* The plan with the fewest moves so far. */
typedef struct auto_best {
    reslot_plan *plan;
    size_t moves; /* or AUTO_NO_PLAN */
} auto_best;

/* Makes `plan` the best if it is shorter, and frees the moves of the one that is not. */
static inline void auto_keep_if_shorter(auto_best *best, reslot_plan *plan)
{
    if (plan->moves.count < best->moves) {
        const reslot_array beaten = best->plan->moves;
        best->plan->task = plan->task;
        best->plan->moves = plan->moves;
        best->moves = plan->moves.count;
        plan->moves = beaten;
    }
    reslot_array_clear(&plan->moves);
}

static inline bool auto_is_empty(auto_range range) { return range.latest < range.earliest; }

static inline bool auto_holds(auto_range range, reslot_time slot)
{
    return range.earliest <= slot && slot <= range.latest;
}

static inline auto_range auto_overlap(auto_range one, auto_range other)
{
    return (auto_range){reslot_max(one.earliest, other.earliest),
                        reslot_min(one.latest, other.latest)};
}

static inline auto_range auto_hull(auto_range one, auto_range other)
{
    return (auto_range){reslot_min(one.earliest, other.earliest),
                        reslot_max(one.latest, other.latest)};
}

static inline bool auto_covers(auto_range range, auto_range inner)
{
    return range.earliest <= inner.earliest && inner.latest <= range.latest;
}

/* From one end of `known` out to that of `range`. Empty unless that lies further. */
static inline auto_range auto_beyond(auto_range range, auto_range known, auto_direction direction)
{
    const auto_range part = direction == AUTO_EARLIER ? (auto_range){range.earliest, known.earliest}
                                                      : (auto_range){known.latest, range.latest};
    return part.earliest < part.latest ? auto_overlap(part, range) : AUTO_NO_RANGE;
}

static inline bool auto_has_pins(const reslot_store *store)
{
    return store->rules && store->rules->pins.count > 0;
}

static inline auto_place auto_home_of(const reslot_entry *entry)
{
    return (auto_place){entry->slot, (uint32_t)entry->processor};
}

static inline auto_job auto_job_of(const reslot_store *store, const reslot_entry *entry)
{
    return (auto_job){reslot_entry_starts(store, entry), auto_home_of(entry),
                      reslot_is_fixed(store, entry)};
}

static inline reslot_move auto_move(reslot_id id, auto_place from, auto_place to)
{
    return (reslot_move){.id = id,
                         .from_slot = from.slot,
                         .slot = to.slot,
                         .from_processor = from.processor,
                         .processor = to.processor};
}

static inline bool auto_same_place(auto_place one, auto_place other)
{
    return one.slot == other.slot && one.processor == other.processor;
}

#endif

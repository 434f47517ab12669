/*
 * reslot: keeps a schedule of equal-length tasks valid while moving few of them.
 *
 * Each task has a window, and runs in a slot inside it on one of the identical processors. Slots
 * may touch. A move is a task whose slot or processor an insertion changes. Deletions move nothing.
 *
 * A call that fails changes nothing, even when memory ran out. The library has no global state,
 * prints nothing and never aborts. Pointers must not be null unless a comment allows it.
 *
 * A schedule and its snapshots share memory, so they count as one object for locking. Unrelated
 * schedules are independent.
 */
#ifndef RESLOT_H
#define RESLOT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define RESLOT_API __attribute__((visibility("default")))
#else
#define RESLOT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define RESLOT_VERSION "0.1.0"

/* Times lie in [-RESLOT_TIME_MAX, RESLOT_TIME_MAX]: epoch nanoseconds until the year 2116. */
#define RESLOT_TIME_MAX INT64_C(0x3fffffffffffffff)
#define RESLOT_PROCESSORS_MAX UINT32_C(65536)
#define RESLOT_NO_BUDGET SIZE_MAX

typedef struct reslot reslot;
typedef int64_t reslot_time; /* in ticks of your choice */
typedef uint64_t reslot_id;  /* any value of your choice */

typedef enum reslot_status {
    RESLOT_OK = 0,
    RESLOT_INFEASIBLE,     /* no schedule holds this task and all the others */
    RESLOT_DUPLICATE_ID,   /* a task in the schedule has this id */
    RESLOT_UNKNOWN_ID,     /* no task in the schedule has this id */
    RESLOT_OUTSIDE_DOMAIN, /* this allocator does not take such a window, or such a slot */
    RESLOT_OUT_OF_RANGE,   /* a number is past its limit, or would overflow */
    RESLOT_OUT_OF_MEMORY,
    RESLOT_BAD_ARGUMENT, /* an unknown allocator, a length below 1, an end before its start */
    RESLOT_INVALID_SLOT, /* a loaded slot leaves its window, overlaps, or has no such processor */
    RESLOT_OVER_BUDGET,  /* the allocator's answer makes more moves than the budget allows */
    RESLOT_TOO_TIGHT,    /* perhaps feasible, but this allocator needs more slack */
    RESLOT_COLLISION,    /* VA would send a task to an occupied slot */
    RESLOT_UNDECIDED     /* a search gave up: only with a future pin on several processors */
} reslot_status;

typedef struct reslot_task {
    reslot_id id;
    reslot_time start, end; /* the window */
    reslot_time slot;       /* when the task starts to run */
    uint32_t processor;     /* from 0 */
} reslot_task;

typedef struct reslot_move {
    reslot_id id;
    reslot_time from_slot, slot;
    uint32_t from_processor, processor;
} reslot_move;

/* `allocate` returns null, or memory aligned as malloc's. `release` gets the size asked for. */
typedef struct reslot_memory {
    void *(*allocate)(void *context, size_t size);
    void (*release)(void *context, void *block, size_t size);
    void *context;
} reslot_memory;

typedef struct reslot_config {
    const char *allocator;       /* null for "auto", the one to embed. VA is here to be studied. */
    reslot_time length;          /* of every task */
    uint32_t processors;         /* 0 for 1 */
    const reslot_memory *memory; /* copied; null for malloc and free */
} reslot_config;

/* Makes an empty schedule, which the caller destroys. Sets `*schedule` on success only. */
RESLOT_API reslot_status reslot_create(const reslot_config *config, reslot **schedule);

/* Frees the schedule, which may be null. Its snapshots live on. */
RESLOT_API void reslot_destroy(reslot *schedule);

/* Makes a full, independent copy in O(1), which the caller destroys. May run out of memory. */
RESLOT_API reslot_status reslot_snapshot(const reslot *schedule, reslot **copy);

/* Adds a task, moving others as needed. `placed` may be null. May run out of memory. */
RESLOT_API reslot_status reslot_insert(reslot *schedule, reslot_id id, reslot_time start,
                                       reslot_time end, reslot_task *placed);

/* Answers as reslot_insert would, through `placed` and reslot_moves, and changes no task. */
RESLOT_API reslot_status reslot_preview(reslot *schedule, reslot_id id, reslot_time start,
                                        reslot_time end, reslot_task *placed);

/* Adds a task at the slot given, and moves nothing. May run out of memory. */
RESLOT_API reslot_status reslot_load(reslot *schedule, const reslot_task *task);

/* Removes a task. Can run out of memory only once a snapshot has been taken. */
RESLOT_API reslot_status reslot_delete(reslot *schedule, reslot_id id);

/* From now on, refuses requests that make more than `most` moves. RESLOT_NO_BUDGET lifts that. */
RESLOT_API void reslot_set_budget(reslot *schedule, size_t most);

/*
 * The moves of the last successful insertion, update, closing, preview or load. The schedule owns
 * the array, which lasts until the next such success. A fresh snapshot has none.
 */
RESLOT_API const reslot_move *reslot_moves(const reslot *schedule, size_t *count);

/* The readers allocate nothing. */
RESLOT_API size_t reslot_count(const reslot *schedule);
RESLOT_API reslot_status reslot_find(const reslot *schedule, reslot_id id, reslot_task *task);

/*
 * Walks the tasks by slot, then by processor. `*task` is the whole position of the walk, so the
 * schedule may change between calls:
 *     for (bool more = reslot_first(s, &task); more; more = reslot_next(s, &task))
 */
RESLOT_API bool reslot_first(const reslot *schedule, reslot_task *task);
RESLOT_API bool reslot_next(const reslot *schedule, reslot_task *task);

/* Starts such a walk at the first task that ends after `time`. */
RESLOT_API bool reslot_first_after(const reslot *schedule, reslot_time time, reslot_task *task);

/* A short static phrase. */
RESLOT_API const char *reslot_status_text(reslot_status status);

/*
 * Live schedules. A task is fixed once it has started, and while it is pinned: it keeps its slot
 * and its processor. Each call here may run out of memory. Only "auto" takes the ones that change
 * the schedule, and the other allocators answer RESLOT_OUTSIDE_DOMAIN.
 */

/*
 * Slots start at multiples of `grid`, and tasks on a processor lie at least `buffer` apart. They
 * are 1 and 0 at first. RESLOT_BAD_ARGUMENT while the schedule holds a task or a closed time.
 */
RESLOT_API reslot_status reslot_set_grid(reslot *schedule, reslot_time grid);
RESLOT_API reslot_status reslot_set_buffer(reslot *schedule, reslot_time buffer);

/*
 * Tasks whose slots are before `now` have started, and only a load may put another there.
 * RESLOT_BAD_ARGUMENT if time would go back.
 */
RESLOT_API reslot_status reslot_set_now(reslot *schedule, reslot_time now);

/*
 * Gives a task a new window. Nothing moves if its slot still fits, and a fixed task takes no other
 * window. The task itself is not among the moves. `placed` may be null.
 */
RESLOT_API reslot_status reslot_update(reslot *schedule, reslot_id id, reslot_time start,
                                       reslot_time end, reslot_task *placed);
RESLOT_API reslot_status reslot_preview_update(reslot *schedule, reslot_id id, reslot_time start,
                                               reslot_time end, reslot_task *placed);

/* Keeps all tasks out of this time for good, and moves away those that are there. */
RESLOT_API reslot_status reslot_close(reslot *schedule, reslot_time start, reslot_time end);
RESLOT_API reslot_status reslot_preview_close(reslot *schedule, reslot_time start, reslot_time end);

/* Pinning a task twice, or unpinning one that has no pin, is no error. */
RESLOT_API reslot_status reslot_pin(reslot *schedule, reslot_id id);
RESLOT_API reslot_status reslot_unpin(reslot *schedule, reslot_id id);
RESLOT_API bool reslot_is_pinned(const reslot *schedule, reslot_id id);

/*
 * Deletes the tasks that have ended by now, buffer included, and forgets the closed times that
 * have passed. `dropped` may be null, or receives the number of tasks.
 */
RESLOT_API reslot_status reslot_drop_ended(reslot *schedule, size_t *dropped);

typedef enum reslot_request_kind {
    RESLOT_INSERTION,
    RESLOT_UPDATE,
    RESLOT_CLOSING
} reslot_request_kind;

typedef struct reslot_request {
    reslot_request_kind kind;
    reslot_id id; /* a closing has none */
    reslot_time start, end;
} reslot_request;

/*
 * Says why a request cannot be met, whatever the allocator and the budget. RESLOT_OK means that it
 * can. With RESLOT_INFEASIBLE, `*count` tasks are in the way: they alone would leave no room. The
 * first `capacity` of them, by slot, go to `ids`, which may be null if that is 0.
 */
RESLOT_API reslot_status reslot_explain(const reslot *schedule, const reslot_request *request,
                                        reslot_id *ids, size_t capacity, size_t *count);

/* What each allocator takes and promises. */

typedef enum reslot_domain {
    RESLOT_ANY_WINDOWS,
    RESLOT_EQUAL_WINDOWS,   /* the windows in the schedule at any moment have one length */
    RESLOT_ALIGNED_WINDOWS, /* [a, a + 1] * 2^k task lengths */
    RESLOT_ALIGNS_WINDOWS   /* any, each first cut down to its leftmost largest aligned part */
} reslot_domain;

typedef enum reslot_bound {
    RESLOT_NO_BOUND,
    RESLOT_FA_BOUND,       /* the paper's bound for FA, while all windows have one length */
    RESLOT_PER_SIZE_BOUND, /* one move for each window size */
    RESLOT_ONE_MOVE_BOUND,
    RESLOT_TWO_MOVES_BOUND
} reslot_bound;

typedef struct reslot_allocator {
    const char *name;
    const char *summary;
    reslot_domain domain;
    reslot_bound bound;
    uint32_t gamma;      /* accepts whenever tasks this many times as long would still fit */
    bool uses_gaps;      /* moves nothing when the window holds a free gap */
    bool keeps_order;    /* slots stay in window order */
    bool multiprocessor; /* if not, several processors go through the paper's reduction to one */
    bool conjectured;    /* its promises are unproven or refuted: study it, do not embed it */
} reslot_allocator;

/* Static rows: null past the last one, or for an unknown name. Row 0 is the default. */
RESLOT_API const reslot_allocator *reslot_allocator_at(size_t index);
RESLOT_API const reslot_allocator *reslot_allocator_named(const char *name);

/* Does this row take the calls for live schedules? */
RESLOT_API bool reslot_allocator_is_live(const reslot_allocator *allocator);

#ifdef __cplusplus
}
#endif

#endif

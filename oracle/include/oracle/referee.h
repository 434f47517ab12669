/*
 * The referee judges an allocator's replies against its promise. It keeps its own schedule and
 * takes nothing on trust.
 */
#ifndef ORACLE_REFEREE_H
#define ORACLE_REFEREE_H

#include "oracle/promise.h"
#include "oracle/reply.h"
#include "oracle/rules.h"
#include "oracle/trace.h"

typedef enum oracle_property {
    ORACLE_VALID,     /* slots lie in their windows, on real processors, and do not overlap */
    ORACLE_ACCEPTS,   /* every operation that the promise covers is accepted */
    ORACLE_IDS,       /* duplicate and unknown ids are refused as such, and no others are */
    ORACLE_MOVES,     /* the reported moves are the real ones */
    ORACLE_BOUND,     /* the moves stay within the promised bound */
    ORACLE_UNCHANGED, /* a refusal, a deletion or a load changes nothing else */
    ORACLE_GAP,       /* nothing moves when the window holds a free gap */
    ORACLE_ORDER,     /* slots stay in window order */
    ORACLE_PROTOCOL,  /* the allocator answers at all, and in the right form */
    ORACLE_RATIO,     /* the moves stay within a stated factor of the fewest possible */

    ORACLE_KEEPS_CLOCK,  /* a task that has started stays, and no other is put before now */
    ORACLE_KEEPS_PINS,   /* a pinned task stays */
    ORACLE_KEEPS_CLOSED, /* no task overlaps a closed time */
    ORACLE_KEEPS_GRID,   /* slots start on the grid */
    ORACLE_KEEPS_BUFFER, /* tasks on a processor lie a buffer apart */
    ORACLE_KEEPS_SLOT,   /* an update or a closing moves nothing when every slot still fits */
    ORACLE_PROPERTY_COUNT
} oracle_property;

const char *oracle_property_name(oracle_property property);

typedef enum oracle_ruling { ORACLE_KEPT, ORACLE_BROKEN, ORACLE_UNSURE } oracle_ruling;

typedef struct oracle_verdict {
    oracle_ruling ruling;
    oracle_property property; /* the one broken or undecided */
    char detail[400];
} oracle_verdict;

typedef struct oracle_entry {
    oracle_id id;
    oracle_task task;
    oracle_place place;
} oracle_entry;

typedef struct oracle_referee oracle_referee;

/* `names` (borrowed, may be null) and `scale` serve only to word the details. */
oracle_referee *oracle_referee_new(const oracle_promise *promise, const oracle_names *names,
                                   oracle_scale scale);
void oracle_referee_free(oracle_referee *referee);

/* Stops checking `accepts`, `bound`, `gap` or `order`. The other properties cannot be waived. */
void oracle_referee_waive(oracle_referee *referee, oracle_property property);

/* Lets the allocator refuse, as outside its domain, all that a live schedule asks of it. */
void oracle_referee_waive_live(oracle_referee *referee);

/* Also checks `ratio`: no request makes more than `most` times the fewest moves possible. */
void oracle_referee_limit_ratio(oracle_referee *referee, oracle_ratio most);

/* The moves of all the requests so far, beside the fewest from the state before each. */
typedef struct oracle_move_tally {
    uint64_t moves;
    uint64_t at_least, at_most;       /* they differ if the oracle left a request undecided */
    size_t worst_moves, worst_fewest; /* of the request with the highest proven ratio */
} oracle_move_tally;

/* From now on, adds each request that moves a task to `tally`, which it borrows. */
void oracle_referee_tally_moves(oracle_referee *referee, oracle_move_tally *tally);

/* Has details give times as `words` does, which returns text for g_free. Borrows `context`. */
typedef char *oracle_time_words(const void *context, oracle_time ticks);
void oracle_referee_word_times(oracle_referee *referee, oracle_time_words *words,
                               const void *context);

/* The same for processors, with that context. */
typedef char *oracle_processor_words(const void *context, uint32_t processor);
void oracle_referee_word_processors(oracle_referee *referee, oracle_processor_words *words);

/* Starts an episode with no tasks. */
void oracle_referee_begin(oracle_referee *referee, oracle_time length, uint32_t processors);

/*
 * Judges the reply to any statement but a BEGIN, and follows it. For one that gets no reply,
 * `reply` is not read. Sets `verdict` unless the ruling is KEPT. After BROKEN, the referee can be
 * read, but must begin again before it judges.
 */
oracle_ruling oracle_referee_judge(oracle_referee *referee, const oracle_statement *statement,
                                   const oracle_reply *reply, oracle_verdict *verdict);

/* May this come next? Not if time goes back, a setting is late, or a number is out of range. */
bool oracle_referee_allows(const oracle_referee *referee, const oracle_statement *statement);

/* Could the task be loaded there, by its window, the other tasks and the rules? */
bool oracle_referee_is_free(const oracle_referee *referee, const oracle_task *task,
                            oracle_place place);

/* Tasks that alone leave no room for a request. An updated task is listed only if it is fixed. */
typedef struct oracle_obstacles {
    const oracle_id *ids; /* by slot; they last until the next such question */
    size_t count;
    bool minimal; /* was each of them shown to be needed? */
} oracle_obstacles;

/* For an INSERT, UPDATE or CLOSE that is not carried out. False unless it is proved infeasible. */
bool oracle_referee_obstacles(oracle_referee *referee, const oracle_statement *statement,
                              oracle_obstacles *found);

/* Compares the allocator's whole schedule, in any order, with what its replies add up to. */
oracle_ruling oracle_referee_audit(oracle_referee *referee, const oracle_allocation *schedule,
                                   size_t count, oracle_verdict *verdict);

/* The referee's own schedule, in no set order. Entries last until it next judges or begins. */
size_t oracle_referee_count(const oracle_referee *referee);
const oracle_entry *oracle_referee_entry(const oracle_referee *referee, size_t index);
const oracle_entry *oracle_referee_find(const oracle_referee *referee, oracle_id id);
bool oracle_referee_is_pinned(const oracle_referee *referee, oracle_id id);
const oracle_rules *oracle_referee_rules(const oracle_referee *referee);

/* The most moves allowed to the next insertion, or ORACLE_UNBOUNDED. Solves the whole instance. */
uint64_t oracle_referee_bound(const oracle_referee *referee);

/*
 * How many replies, over all episodes, really put the property to the test: those that could have
 * broken it. An insertion that moves nothing says nothing about `bound`, for example.
 */
uint64_t oracle_referee_tested(const oracle_referee *referee, oracle_property property);

/* Under a limit on the ratio: moves that were enough for the last insertion that moved any. */
size_t oracle_referee_fewest(const oracle_referee *referee);

#endif

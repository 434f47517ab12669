/*
 * Chooses processors in the order of the start times. One is always free, since no more slots
 * overlap than there are processors. A stayer is a job that starts at its home's slot, and so is
 * no move if its own processor is the free one.
 */
#include "../../assertion.h"
#include "../queue.h"
#include "problem.h"

#define NONE SIZE_MAX

typedef struct lane {
    size_t next_stayer; /* a position, or NONE */
    bool busy;
} lane;

/* Each free processor is in one of the queues. So are stale entries, which `is_current` tells. */
typedef struct chooser {
    const auto_problem *problem;
    const reslot_time *starts;
    lane *lanes;
    size_t *stayer_after; /* for a stayer's position, the next on its processor */
    auto_queue roomy;     /* may have time for a task before their next stayers; soonest first */
    auto_queue cramped;   /* do not; latest first, by negated keys */
} chooser;

static reslot_time needed_at(const chooser *self, size_t processor)
{
    const size_t stayer = self->lanes[processor].next_stayer;
    return stayer == NONE ? INT64_MAX : self->starts[stayer];
}

static bool is_current(const chooser *self, size_t processor, reslot_time needed)
{
    return !self->lanes[processor].busy && needed == needed_at(self, processor);
}

static void set_free(chooser *self, size_t processor)
{
    self->lanes[processor].busy = false;
    reslot_auto_enqueue(&self->roomy, needed_at(self, processor), processor);
}

/* The tightest fit. If none fits, the one whose stayer is displaced last. */
static uint32_t take_free(chooser *self, reslot_time start)
{
    while (self->roomy.count > 0) {
        const auto_keyed soonest = reslot_auto_dequeue(&self->roomy);
        if (soonest.key < start + self->problem->length) {
            reslot_auto_enqueue(&self->cramped, -soonest.key, soonest.index);
        } else if (is_current(self, soonest.index, soonest.key)) {
            return (uint32_t)soonest.index;
        }
    }
    auto_keyed latest = reslot_auto_dequeue(&self->cramped);
    while (!is_current(self, latest.index, -latest.key)) {
        latest = reslot_auto_dequeue(&self->cramped);
    }
    return (uint32_t)latest.index;
}

static bool stays(const auto_problem *problem, size_t job, reslot_time start)
{
    const auto_place home = problem->jobs[job].home;
    return home.slot == start && home.processor != AUTO_NOWHERE;
}

static void choose_all(chooser *self, const size_t *holders, auto_place *places)
{
    const auto_problem *problem = self->problem;
    for (size_t processor = 0; processor < problem->processors; processor++) {
        self->lanes[processor].next_stayer = NONE;
    }
    for (size_t position = problem->count; position-- > 0;) {
        if (stays(problem, holders[position], self->starts[position])) {
            lane *own = &self->lanes[problem->jobs[holders[position]].home.processor];
            self->stayer_after[position] = own->next_stayer;
            own->next_stayer = position;
        }
    }
    for (size_t processor = 0; processor < problem->processors; processor++) {
        set_free(self, processor);
    }

    size_t ended = 0;
    for (size_t position = 0; position < problem->count; position++) {
        const size_t job = holders[position];
        const reslot_time start = self->starts[position];
        RESLOT_ASSERT(position == 0 || self->starts[position - 1] <= start);
        for (; self->starts[ended] + problem->length <= start; ended++) {
            set_free(self, places[holders[ended]].processor);
        }
        uint32_t processor = problem->jobs[job].home.processor;
        const bool is_stayer = stays(problem, job, start);
        if (is_stayer) {
            self->lanes[processor].next_stayer = self->stayer_after[position];
        }
        if (!is_stayer || self->lanes[processor].busy) {
            processor = take_free(self, start);
        }
        RESLOT_ASSERT(processor < problem->processors && !self->lanes[processor].busy);
        self->lanes[processor].busy = true;
        places[job] = (auto_place){start, processor};
    }
}

bool reslot_auto_choose_processors(const auto_problem *problem, const reslot_time *starts,
                                   const size_t *holders, auto_place *places)
{
    auto_scratch *scratch = problem->scratch;
    const auto_block *mark = scratch->newest;
    const size_t entries = problem->count + problem->processors;
    chooser self = {
        .problem = problem,
        .starts = starts,
        .lanes = reslot_auto_take(scratch, problem->processors, sizeof(lane)),
        .stayer_after = reslot_auto_take(scratch, problem->count, sizeof(size_t)),
        .roomy = {.items = reslot_auto_take(scratch, entries, sizeof(auto_keyed))},
        .cramped = {.items = reslot_auto_take(scratch, entries, sizeof(auto_keyed))},
    };
    if (!scratch->out_of_memory) {
        choose_all(&self, holders, places);
    }
    reslot_auto_rewind(scratch, mark);
    return !scratch->out_of_memory;
}

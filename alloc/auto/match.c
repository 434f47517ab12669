/*
 * Matches jobs to start times. Each job whose old slot is still a start time keeps it. The others
 * take vacant positions, or else displace as few of the keepers as will reach one.
 */
#include "match.h"

#include "positions.h"
#include "queue.h"

#define NONE AUTO_VACANT

/* Positions from `first` to just before `limit`. */
typedef struct span {
    size_t first, limit;
} span;

typedef struct matching {
    auto_scratch *scratch;
    const auto_job *jobs;
    size_t job_count;
    const reslot_time *starts;
    size_t count; /* of positions */
    size_t *holders;
    size_t *next_vacant;  /* at or before the first vacancy from each position on */
    size_t *reached_from; /* the position whose holder can come here; NONE for the homeless job */
} matching;

/* The positions reached so far, and those among them whose holders can go furthest. */
typedef struct frontier {
    span reached;
    size_t leftmost[2], rightmost[2]; /* by whether displacing the holder adds a move */
} frontier;

static void occupy(matching *self, size_t position, size_t job)
{
    self->holders[position] = job;
    self->next_vacant[position] = position + 1;
}

static auto_range range_at(const matching *self, size_t position)
{
    return self->jobs[self->holders[position]].range;
}

static span span_of(const matching *self, auto_range range)
{
    return (span){auto_positions_before(self->starts, self->count, range.earliest),
                  auto_positions_before(self->starts, self->count, range.latest + 1)};
}

/* Adds the positions from `first` to `limit` to those reached. Gives a vacant one, or NONE. */
static size_t reach(matching *self, frontier *front, size_t first, size_t limit, size_t from)
{
    for (size_t position = first; position < limit; position++) {
        self->reached_from[position] = from;
        const size_t holder = self->holders[position];
        if (holder == NONE) {
            return position;
        }
        const bool at_home = self->jobs[holder].home.slot == self->starts[position];
        const auto_range range = range_at(self, position);
        size_t *left = &front->leftmost[at_home];
        size_t *right = &front->rightmost[at_home];
        if (*left == NONE || range.earliest < range_at(self, *left).earliest) {
            *left = position;
        }
        if (*right == NONE || range.latest > range_at(self, *right).latest) {
            *right = position;
        }
    }
    return NONE;
}

/* Lets the holders that go furthest reach out, in both directions. Gives a vacancy, or NONE. */
static size_t widen(matching *self, frontier *front, bool at_home)
{
    const size_t left = front->leftmost[at_home];
    const size_t right = front->rightmost[at_home];
    const span old = front->reached;
    size_t vacancy = NONE;
    if (left != NONE && old.first > 0 &&
        range_at(self, left).earliest <= self->starts[old.first - 1]) {
        front->reached.first = span_of(self, range_at(self, left)).first;
        vacancy = reach(self, front, front->reached.first, old.first, left);
    }
    if (vacancy == NONE && right != NONE && old.limit < self->count &&
        range_at(self, right).latest >= self->starts[old.limit]) {
        front->reached.limit = span_of(self, range_at(self, right)).limit;
        vacancy = reach(self, front, old.limit, front->reached.limit, right);
    }
    return vacancy;
}

static size_t size_of(span positions) { return positions.limit - positions.first; }

/* A breadth-first search. What it has reached is always one span, since the jobs' spans are. */
static bool augment(matching *self, size_t job)
{
    frontier front = {span_of(self, self->jobs[job].range), {NONE, NONE}, {NONE, NONE}};
    size_t vacancy = reach(self, &front, front.reached.first, front.reached.limit, NONE);
    while (vacancy == NONE) {
        const size_t size = size_of(front.reached);
        vacancy = widen(self, &front, false);
        if (size_of(front.reached) == size) {
            vacancy = widen(self, &front, true);
        }
        if (size_of(front.reached) == size) {
            return false;
        }
    }
    for (; self->reached_from[vacancy] != NONE; vacancy = self->reached_from[vacancy]) {
        self->holders[vacancy] = self->holders[self->reached_from[vacancy]];
    }
    self->holders[vacancy] = job;
    return auto_spend(self->scratch, size_of(front.reached));
}

static bool match_all(matching *self, auto_keyed *homeless)
{
    for (size_t position = 0; position < self->count; position++) {
        self->holders[position] = NONE;
        self->next_vacant[position] = position;
    }
    self->next_vacant[self->count] = self->count;

    size_t homeless_count = 0;
    for (size_t job = 0, position = 0; job < self->job_count; job++) {
        const auto_job *task = &self->jobs[job];
        const bool was_placed = task->home.processor != AUTO_NOWHERE;
        while (was_placed && position < self->count && self->starts[position] < task->home.slot) {
            position++;
        }
        if (was_placed && position < self->count && self->starts[position] == task->home.slot) {
            occupy(self, position++, job);
        } else {
            homeless[homeless_count++] = (auto_keyed){task->range.latest, job};
        }
    }

    /* By deadline, each to its first vacancy: that places as many as can be with no displacing. */
    reslot_auto_sort_keyed(homeless, homeless_count);
    size_t stuck = 0;
    for (size_t rank = 0; rank < homeless_count; rank++) {
        const size_t job = homeless[rank].index;
        const span positions = span_of(self, self->jobs[job].range);
        const size_t position = auto_find_vacancy(self->next_vacant, positions.first);
        if (position < positions.limit) {
            occupy(self, position, job);
        } else {
            homeless[stuck++] = homeless[rank];
        }
    }
    while (stuck > 0) {
        if (!augment(self, homeless[--stuck].index)) {
            return false;
        }
    }
    return true;
}

bool reslot_auto_match(const auto_matching *given, auto_scratch *scratch)
{
    const auto_block *mark = scratch->newest;
    matching self = {
        .scratch = scratch,
        .jobs = given->jobs,
        .job_count = given->job_count,
        .starts = given->starts,
        .count = given->start_count,
        .holders = given->holders,
        .next_vacant = reslot_auto_take(scratch, given->start_count + 1, sizeof(size_t)),
        .reached_from = reslot_auto_take(scratch, given->start_count, sizeof(size_t)),
    };
    auto_keyed *homeless = reslot_auto_take(scratch, given->job_count, sizeof *homeless);
    const bool matched = !scratch->out_of_memory && match_all(&self, homeless);
    reslot_auto_rewind(scratch, mark);
    return matched;
}

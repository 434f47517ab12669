/*
 * Giffler and Thompson's branching. Find the job that can finish first, and its processor. If any
 * schedule is left, so is one in which some job starts on that processor before that finish. So
 * only those jobs are tried there, most urgent first.
 */
#include "search/front.h"

typedef struct opening {
    uint32_t processor;
    oracle_long finish;
    size_t released; /* how many jobs were looked at: no other can start before `finish` */
} opening;

static uint32_t first_free(const oracle_front *front, oracle_sides sides)
{
    uint32_t best = 0;
    for (uint32_t processor = 1; processor < front->processors; processor++) {
        if (oracle_long_less(oracle_front_ready(front, sides, processor),
                             oracle_front_ready(front, sides, best))) {
            best = processor;
        }
    }
    return best;
}

static oracle_long slot_on(const oracle_front *front, const oracle_job *job, uint32_t processor)
{
    return oracle_long_max(job->start, oracle_front_ready(front, job->sides, processor));
}

/* False when some job can no longer finish in time. */
static bool find_opening(const oracle_front *front, opening *found)
{
    uint32_t best[ORACLE_BOTH + 1] = {[ORACLE_FIRST] = first_free(front, ORACLE_FIRST)};
    if (front->sides == 2) {
        best[ORACLE_SECOND] = first_free(front, ORACLE_SECOND);
        best[ORACLE_BOTH] = first_free(front, ORACLE_BOTH);
    }
    *found = (opening){0};
    for (uint32_t index = front->by_start.next[front->count]; index != front->count;
         index = front->by_start.next[index], found->released++) {
        const oracle_job *job = &front->jobs[index];
        if (found->released > 0 && !oracle_long_less(job->start, found->finish)) {
            break;
        }
        uint32_t processor =
            job->processor == ORACLE_ANY_PROCESSOR ? best[job->sides] : job->processor;
        oracle_long finish = oracle_long_add(slot_on(front, job, processor), job->length);
        if (oracle_long_less(job->end, finish)) {
            return false;
        }
        if (found->released == 0 || oracle_long_less(finish, found->finish)) {
            found->processor = processor;
            found->finish = finish;
        }
    }
    return true;
}

static bool can_open(const oracle_front *front, const oracle_job *job, const opening *open)
{
    oracle_long slot = slot_on(front, job, open->processor);
    return (job->processor == ORACLE_ANY_PROCESSOR || job->processor == open->processor) &&
           oracle_long_less(slot, open->finish) &&
           !oracle_long_less(job->end, oracle_long_add(slot, job->length));
}

/*
 * Could `urgent`, which ends no later, trade places with `job` in any schedule that has `job` next?
 * It might hold a slot on another processor from before the window of `job`, unless the processors
 * are all alike, in which case the next job may be taken to be the first of all.
 */
static bool stands_in_for(const oracle_front *front, const oracle_job *urgent,
                          const oracle_job *job, uint32_t processor)
{
    if (!oracle_long_equal(urgent->length, job->length) || urgent->sides != job->sides ||
        urgent->processor != job->processor ||
        oracle_long_less(slot_on(front, job, processor), slot_on(front, urgent, processor))) {
        return false;
    }
    bool alike = front->processors == 1 || (front->pin_count == 0 && front->sides == 1);
    oracle_long earliest =
        slot_on(front, urgent, alike ? processor : first_free(front, job->sides));
    return alike || !oracle_long_less(earliest, job->start);
}

/* The first job from `least` on that is worth trying, or the count of jobs. */
static uint32_t next_choice(const oracle_front *front, const opening *open, uint32_t least,
                            uint32_t *tried)
{
    size_t tried_count = 0;
    size_t seen = 0;
    for (uint32_t index = front->by_end.next[front->count];
         index != front->count && seen < open->released; index = front->by_end.next[index]) {
        const oracle_job *job = &front->jobs[index];
        seen += oracle_long_less(job->start, open->finish);
        bool worth = can_open(front, job, open);
        for (size_t other = 0; worth && other < tried_count; other++) {
            worth = !stands_in_for(front, &front->jobs[tried[other]], job, open->processor);
        }
        if (worth && index >= least) {
            return index;
        }
        if (worth) {
            tried[tried_count++] = index;
        }
    }
    return front->count;
}

/* Places the next job worth trying from `least` on. `least` is 0 on arriving at a new state. */
static bool advance(oracle_front *front, uint32_t least, uint32_t *scratch)
{
    opening open;
    if (!find_opening(front, &open) ||
        (least == 0 && (oracle_front_overloaded(front) || oracle_front_known_dead(front)))) {
        return false;
    }
    uint32_t job = next_choice(front, &open, least, scratch);
    if (job == front->count) {
        oracle_front_mark_dead(front);
        return false;
    }
    oracle_front_place(front, job, open.processor);
    return true;
}

static oracle_truth search(oracle_front *front, oracle_effort effort, uint32_t *scratch)
{
    uint32_t least = 0;
    for (uint64_t step = 1; front->depth < front->count; step++) {
        if (step % 256 == 0 && oracle_deadline_passed(effort.deadline)) {
            return ORACLE_UNDECIDED;
        }
        if (advance(front, least, scratch)) {
            least = 0;
            continue;
        }
        /* Where the past is no hindrance, no other past can help. That includes the start. */
        if (oracle_front_fresh(front)) {
            return ORACLE_NO;
        }
        if (effort.budget-- == 0) {
            return ORACLE_UNDECIDED;
        }
        least = oracle_front_undo(front) + 1;
    }
    return ORACLE_YES;
}

oracle_truth oracle_sweep(oracle_job *jobs, size_t count, uint32_t processors, oracle_effort effort)
{
    if (count == 0) {
        return ORACLE_YES;
    }
    oracle_front front;
    oracle_front_init(&front, jobs, count, processors);
    uint32_t *scratch = g_new(uint32_t, count);
    oracle_truth found = search(&front, effort, scratch);
    g_free(scratch);
    if (found == ORACLE_YES) {
        oracle_job *sorted = g_memdup2(jobs, count * sizeof *jobs);
        for (size_t depth = 0; depth < count; depth++) {
            jobs[depth] = sorted[front.made[depth].job];
            jobs[depth].start = front.made[depth].slot;
            jobs[depth].processor = front.made[depth].processor;
        }
        g_free(sorted);
    }
    oracle_front_clear(&front);
    return found;
}

/* Choosing runs that are likely to give a good repair. See plan.h. */
#include "repair/plan.h"

#include <stdlib.h>

enum { MOST_TRIES = 64 };

typedef struct candidate {
    size_t first, stop;
    size_t moves;      /* if the run's own tasks all fit its slots */
    oracle_time entry; /* the earliest start of the task that the chain brings */
} candidate;

GArray *oracle_plan_reach(const oracle_layout *layout)
{
    GArray *reach = g_array_new(FALSE, FALSE, sizeof(oracle_span));
    oracle_span next = oracle_layout_starts(layout, layout->homeless[0]);
    size_t high = 0;
    while (high < layout->movable_count &&
           layout->holders[layout->movable[high]].place.slot < next.from) {
        high++;
    }
    for (size_t low = high;;) {
        const oracle_span now = next;
        g_array_append_val(reach, now);
        for (;;) {
            size_t rank = 0;
            if (high < layout->movable_count &&
                layout->holders[layout->movable[high]].place.slot <= now.to) {
                rank = high++;
            } else if (low > 0 &&
                       layout->holders[layout->movable[low - 1]].place.slot >= now.from) {
                rank = --low;
            } else {
                break;
            }
            const oracle_span starts = layout->holders[layout->movable[rank]].starts;
            next = (oracle_span){MIN(next.from, starts.from), MAX(next.to, starts.to)};
        }
        if (oracle_span_covers(now, next)) {
            return reach;
        }
    }
}

/* When the processor is free, if the holder before `first` stays. */
static oracle_time opening(const oracle_layout *layout, size_t first)
{
    const oracle_time before = first > 0 ? layout->holders[first - 1].place.slot : ORACLE_NEVER;
    return before == ORACLE_NEVER ? layout->horizon.from
                                  : MAX(before + layout->step, layout->horizon.from);
}

static oracle_time last_start(const oracle_layout *layout, size_t stop)
{
    return MIN(layout->holders[stop].place.slot - layout->step, layout->horizon.to);
}

/* The shortest run from `first` that gains a slot which the chain reaches. */
static bool find_candidate(const oracle_layout *layout, const GArray *reach, size_t first,
                           size_t most, candidate *found)
{
    const oracle_time from = oracle_layout_next_start(layout, opening(layout, first));
    oracle_time spare = from;
    size_t stop = first;
    while (spare > last_start(layout, stop)) {
        if (layout->holders[stop].fixed || ++stop - first >= most || spare > layout->horizon.to) {
            return false;
        }
        spare = oracle_layout_next_start(layout, spare + layout->step);
    }
    for (size_t hops = 0; hops < reach->len && stop - first + hops < most; hops++) {
        const oracle_span span = g_array_index(reach, oracle_span, hops);
        if (oracle_layout_next_start(layout, MAX(span.from, from)) <=
            MIN(span.to, last_start(layout, stop))) {
            *found = (candidate){first, stop, stop - first + hops, span.from};
            return true;
        }
    }
    return false;
}

static gint compare_times(gconstpointer left, gconstpointer right)
{
    return ORACLE_COMPARE(*(const oracle_time *)left, *(const oracle_time *)right);
}

/* Each slot is as early as it can be: if `patient`, only once a task of the run can take it. */
static void try_run(oracle_layout *layout, const candidate *tried, bool patient)
{
    oracle_run *run = oracle_run_new(tried->first, tried->stop, tried->stop - tried->first + 1);
    for (size_t index = tried->first; index < tried->stop; index++) {
        run->slots[index - tried->first] = layout->holders[index].starts.from;
    }
    run->slots[run->count - 1] = tried->entry;
    qsort(run->slots, run->count, sizeof *run->slots, compare_times);
    oracle_time free_from = opening(layout, tried->first);
    size_t laid = 0;
    for (; laid < run->count; laid++) {
        run->slots[laid] = oracle_layout_next_start(
            layout, patient ? MAX(free_from, run->slots[laid]) : free_from);
        if (run->slots[laid] > last_start(layout, tried->stop)) {
            break;
        }
        free_from = run->slots[laid] + layout->step;
    }
    if (laid == run->count) {
        oracle_plan_with(layout, &(const oracle_run *){run}, 1);
    } else if (patient) {
        try_run(layout, tried, false);
    }
    g_free(run);
}

static gint compare_moves(gconstpointer left, gconstpointer right)
{
    return ORACLE_COMPARE(((const candidate *)left)->moves, ((const candidate *)right)->moves);
}

void oracle_plan_first(oracle_layout *layout, const GArray *reach, size_t most,
                       oracle_deadline deadline)
{
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(candidate));
    for (size_t first = 0; first < layout->holder_count; first++) {
        candidate found;
        if (find_candidate(layout, reach, first, most, &found)) {
            g_array_append_val(candidates, found);
            most = MIN(most, 2 * found.moves + 8);
        }
        if (first % 256 == 255 && oracle_deadline_passed(deadline)) {
            break;
        }
    }
    g_array_sort(candidates, compare_moves);
    for (size_t index = 0; index < MIN(candidates->len, MOST_TRIES); index++) {
        const candidate *next = &g_array_index(candidates, candidate, index);
        if (next->moves < layout->moves.at_most) {
            try_run(layout, next, true);
        }
    }
    g_array_unref(candidates);
}

static gint heaviest_first(gconstpointer left, gconstpointer right)
{
    return ORACLE_COMPARE(((const oracle_share *)right)->weight,
                          ((const oracle_share *)left)->weight);
}

void oracle_plan_round(oracle_layout *layout, GArray *shares)
{
    g_array_sort(shares, heaviest_first);
    const oracle_run **chosen = g_new(const oracle_run *, shares->len + 1);
    size_t count = 0;
    size_t gaining = 0;
    for (size_t index = 0; index < shares->len; index++) {
        const oracle_share share = g_array_index(shares, oracle_share, index);
        const oracle_run *run = share.run;
        const bool gains = oracle_run_gains(run);
        if (gains && run->stop - run->first < layout->moves.at_most) {
            oracle_plan_with(layout, &run, 1);
        }
        bool wanted = share.weight > 0.5 || (gains && gaining < layout->homeless_count);
        for (size_t other = 0; wanted && other < count; other++) {
            wanted = run->stop < chosen[other]->first || chosen[other]->stop < run->first;
        }
        if (wanted) {
            chosen[count++] = run;
            gaining += gains;
        }
    }
    oracle_plan_with(layout, chosen, count);
    g_free((void *)chosen);
}

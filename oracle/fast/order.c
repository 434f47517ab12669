/* Sorting windows, and laying out tasks of one length in a given order. */
#include "fast/order.h"

#include "assertion.h"

#include <string.h>

enum { FEW = 24 };

static bool precedes(const oracle_window *left, const oracle_window *right)
{
    if (left->start != right->start) {
        return left->start < right->start;
    }
    return left->end != right->end ? left->end < right->end : left->task < right->task;
}

/* A merge sort, since qsort spends most of its time on calls. `spare` holds half of the count. */
static void merge_sort(oracle_window *windows, size_t count, oracle_window *spare)
{
    if (count < 2) {
        return;
    }
    const size_t half = count / 2;
    merge_sort(windows, half, spare);
    merge_sort(windows + half, count - half, spare);
    memcpy(spare, windows, half * sizeof *spare);
    for (size_t left = 0, right = half; left < half;) {
        const bool takes_right = right < count && precedes(&windows[right], &spare[left]);
        windows[left + right - half] = *(takes_right ? &windows[right] : &spare[left]);
        right += takes_right;
        left += !takes_right;
    }
}

/* Most rows are tiny or nearly sorted, so insertion goes first, for as long as it stays linear. */
void oracle_windows_sort(oracle_window *windows, size_t count)
{
    size_t shifts = 0;
    for (size_t next = 1; next < count; next++) {
        oracle_window window = windows[next];
        size_t place = next;
        for (; place > 0 && precedes(&window, &windows[place - 1]); place--) {
            windows[place] = windows[place - 1];
        }
        windows[place] = window;
        shifts += next - place;
        if (shifts > FEW * next) {
            oracle_window *spare = g_new(oracle_window, count / 2);
            merge_sort(windows, count, spare);
            g_free(spare);
            return;
        }
    }
}

oracle_row oracle_row_of(const oracle_instance *instance, oracle_window *room)
{
    for (size_t task = 0; task < instance->count; task++) {
        const oracle_task *source = &instance->tasks[task];
        room[task] = (oracle_window){source->start, source->end, (uint32_t)task};
    }
    oracle_windows_sort(room, instance->count);
    return (oracle_row){room, instance->count, instance->processors};
}

bool oracle_row_nests(oracle_row row)
{
    for (size_t rank = 1; rank < row.count; rank++) {
        if (row.windows[rank].end < row.windows[rank - 1].end) {
            return true;
        }
    }
    return false;
}

oracle_row oracle_row_stretch(oracle_row row, size_t first)
{
    ORACLE_ASSERT(first < row.count);
    oracle_time end = row.windows[first].end;
    size_t next = first + 1;
    for (; next < row.count && row.windows[next].start < end; next++) {
        end = MAX(end, row.windows[next].end);
    }
    return (oracle_row){row.windows + first, next - first, row.processors};
}

/* A slot starts `rounds` lengths after the start of the window at `origin`. */
typedef struct slot {
    oracle_wide time;
    uint32_t origin, rounds;
} slot;

typedef struct layout {
    oracle_row row;
    oracle_length length;
    size_t processor; /* that of the slot laid last */
    slot *last;       /* on each processor in use */
    slot few[FEW];
} layout;

static void layout_begin(layout *state, oracle_row row, oracle_length length)
{
    ORACLE_ASSERT(length.per > 0);
    size_t used = MIN(row.processors, row.count);
    state->row = row;
    state->length = length;
    state->processor = row.processors - 1;
    state->last = used <= FEW ? state->few : g_new(slot, used);
}

static void layout_end(layout *state)
{
    if (state->last != state->few) {
        g_free(state->last);
    }
}

/* Takes the ranks in turn. Ties go to the later origin, which keeps chains short. */
static inline slot layout_next(layout *state, size_t rank)
{
    slot next = {(oracle_wide)state->row.windows[rank].start * state->length.per, (uint32_t)rank,
                 0};
    size_t processor = state->processor + 1 == state->row.processors ? 0 : state->processor + 1;
    if (rank >= state->row.processors) {
        const slot *before = &state->last[processor];
        if (before->time + state->length.ticks > next.time) {
            next = (slot){before->time + state->length.ticks, before->origin, before->rounds + 1};
        }
    }
    if (rank > 0 && state->last[state->processor].time > next.time) {
        next = state->last[state->processor];
    }
    state->processor = processor;
    state->last[processor] = next;
    return next;
}

bool oracle_order_fits(oracle_row row, oracle_length length, oracle_goal goal)
{
    layout state;
    layout_begin(&state, row, length);
    size_t rank = 0;
    while (rank < row.count &&
           layout_next(&state, rank).time <= oracle_latest(row.windows[rank].end, length, goal)) {
        rank++;
    }
    layout_end(&state);
    return rank == row.count;
}

/* Of the chains that decide the slots at this length, the first that allows the least. */
static oracle_chain worst_chain(oracle_row row, oracle_length length)
{
    layout state;
    layout_begin(&state, row, length);
    oracle_chain worst = {0, 0, {1, 0}};
    for (size_t rank = 0; rank < row.count; rank++) {
        slot next = layout_next(&state, rank);
        oracle_length share = {row.windows[rank].end - row.windows[next.origin].start,
                               (int64_t)next.rounds + 1};
        if (oracle_length_less(share, worst.length)) {
            worst = (oracle_chain){next.origin, rank, share};
        }
    }
    layout_end(&state);
    return worst;
}

/* Newton's method from above (Dinkelbach's), which needs logarithmically many passes at worst. */
oracle_chain oracle_order_limit(oracle_row row)
{
    ORACLE_ASSERT(row.count > 0);
    oracle_length length = {row.windows[0].end - row.windows[0].start, 1};
    for (;;) {
        oracle_chain worst = worst_chain(row, length);
        if (!oracle_length_less(worst.length, length)) {
            return worst;
        }
        length = worst.length;
    }
}

void oracle_order_book(oracle_row row, oracle_length length, oracle_time task_length,
                       oracle_booking *schedule)
{
    layout state;
    layout_begin(&state, row, length);
    for (size_t rank = 0; rank < row.count; rank++) {
        slot next = layout_next(&state, rank);
        schedule[rank] = (oracle_booking){.task = row.windows[rank].task,
                                          .processor = (uint32_t)state.processor,
                                          .anchor = row.windows[next.origin].start,
                                          .work = (oracle_wide)next.rounds * task_length};
    }
    layout_end(&state);
}

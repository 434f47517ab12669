#include "tests/alloc/fa_model.h"

#include <glib.h>
#include <gmp.h>
#include <stdlib.h>

/* No slot. It lies before every time, and so within nothing and across nothing. */
static const oracle_time NONE = INT64_MIN / 2;
static const oracle_time INFINITE = INT64_MAX / 4;

typedef struct interval {
    oracle_time start, end;
} interval;

typedef enum direction { LEFT = -1, BOTH, RIGHT } direction;

static int compare_ranks(const void *one, const void *other)
{
    const oracle_statement *left = one;
    const oracle_statement *right = other;
    if (left->task.start != right->task.start) {
        return left->task.start < right->task.start ? -1 : 1;
    }
    if (left->verb != right->verb) {
        return left->verb == ORACLE_LOAD ? -1 : 1;
    }
    return left->place.slot < right->place.slot ? -1 : 1;
}

fa_model fa_model_of(const oracle_trace *state)
{
    const size_t count = state->count - 1;
    g_assert(count <= FA_MODEL_MOST);
    oracle_statement *tasks = g_memdup2(state->statements + 1, count * sizeof *tasks);
    qsort(tasks, count, sizeof *tasks, compare_ranks);
    fa_model model = {(int)count, 0,  state->length, tasks->task.end - tasks->task.start, {0},
                      {0},        {0}};
    for (int rank = 0; rank < model.count; rank++) {
        const bool loaded = tasks[rank].verb == ORACLE_LOAD;
        model.ids[rank] = tasks[rank].id;
        model.starts[rank] = tasks[rank].task.start;
        model.slots[rank] = loaded ? tasks[rank].place.slot : NONE;
        model.inserted = loaded ? model.inserted : rank;
    }
    g_free(tasks);
    return model;
}

int fa_model_jumps(unsigned long halves, unsigned long block)
{
    mpz_t power, argument;
    mpz_init_set_ui(power, 2);
    mpz_init_set_ui(argument, halves);
    int jumps = 0;
    for (; mpz_cmp(power, argument) <= 0; jumps++) {
        mpz_mul_ui(power, power, block + 1);
        mpz_mul_ui(argument, argument, block);
    }
    mpz_clears(power, argument, NULL);
    return jumps;
}

static interval window_of(const fa_model *model, int rank)
{
    return (interval){model->starts[rank], model->starts[rank] + model->span};
}

/* Lists by rank the tasks, other than `placing`, whose slots lie within `range`. */
static int within(const fa_model *model, int placing, interval range, int *ranks)
{
    int count = 0;
    for (int rank = 0; rank < model->count; rank++) {
        const oracle_time slot = model->slots[rank];
        if (rank != placing && range.start <= slot && slot + model->length <= range.end) {
            ranks[count++] = rank;
        }
    }
    return count;
}

static void swap(fa_model *model, int one, int other)
{
    const oracle_time held = model->slots[one];
    model->slots[one] = model->slots[other];
    model->slots[other] = held;
}

static int sort_within(fa_model *model, interval range, int *ranks)
{
    const int count = within(model, -1, range, ranks);
    for (int one = 0; one < count; one++) {
        for (int other = one + 1; other < count; other++) {
            if (model->slots[ranks[other]] < model->slots[ranks[one]]) {
                swap(model, ranks[one], ranks[other]);
            }
        }
    }
    return count;
}

static interval trim(const fa_model *model, interval range)
{
    interval trimmed = range;
    for (int rank = 0; rank < model->count; rank++) {
        const oracle_time slot = model->slots[rank];
        if (slot < range.start) {
            trimmed.start = MAX(trimmed.start, slot + model->length);
        }
        if (slot + model->length > range.end) {
            trimmed.end = MIN(trimmed.end, slot);
        }
    }
    return trimmed;
}

static oracle_time space(const fa_model *model, interval range)
{
    int ranks[FA_MODEL_MOST];
    const interval trimmed = trim(model, range);
    return trimmed.end - trimmed.start - within(model, -1, range, ranks) * model->length;
}

static interval search_block(const fa_model *model, interval range, int block, int blocks)
{
    if (blocks == 1) {
        return trim(model, range);
    }
    fa_model sorted = *model;
    int ranks[FA_MODEL_MOST];
    sort_within(&sorted, range, ranks);
    const int half = blocks / 2;
    const oracle_time divider = sorted.slots[ranks[half * (block + 1) - 1]];
    const interval left = {range.start, divider};
    const interval right = {divider + model->length, range.end};
    return space(model, left) * (blocks - half) >= space(model, right) * half
               ? search_block(model, left, block, half)
               : search_block(model, right, block, blocks - half);
}

static oracle_time sort_and_pack(fa_model *model, interval region)
{
    const oracle_time length = model->length;
    int ranks[FA_MODEL_MOST];
    const int count = sort_within(model, region, ranks);
    oracle_time gap = region.end - length;
    int index = 0;
    for (; index < count; index++) {
        oracle_time *slot = &model->slots[ranks[index]];
        const oracle_time start = MAX(region.start + index * length, *slot - length);
        if (start < model->starts[ranks[index]]) {
            gap = start;
            break;
        }
        *slot = start;
    }
    for (; index < count; index++) {
        oracle_time *slot = &model->slots[ranks[index]];
        *slot = MIN(region.end - (count - 1 - index) * length, *slot + 2 * length) - length;
    }
    return gap;
}

static bool jump(fa_model *model, int placing, int block, interval from, direction way, int jumps)
{
    interval span = from;
    int ranks[FA_MODEL_MOST];
    for (int round = 0; round <= jumps; round++) {
        const int count = within(model, placing, span, ranks);
        const int blocks = (count + 1 + block) / (block + 1);
        if (space(model, span) >= blocks * model->length) {
            const oracle_time gap = sort_and_pack(model, search_block(model, span, block, blocks));
            const bool left = way == BOTH ? gap < from.start : way == LEFT;
            int task = placing;
            while (gap < model->starts[task] || gap + model->length > window_of(model, task).end) {
                const int choices = within(model, placing, window_of(model, task), ranks);
                const int next = ranks[left ? 0 : choices - 1];
                model->slots[task] = model->slots[next];
                task = next;
            }
            model->slots[task] = gap;
            return true;
        }
        if (count == 0) {
            return false;
        }
        const interval reach = {model->starts[ranks[0]], window_of(model, ranks[count - 1]).end};
        span.start = way == BOTH   ? MIN(reach.start, span.start)
                     : way == LEFT ? reach.start
                                   : span.start;
        span.end = way == BOTH ? MAX(reach.end, span.end) : way == RIGHT ? reach.end : span.end;
    }
    return false;
}

static bool push_side(fa_model *model, const oracle_time *sorted, int block, direction way)
{
    for (int rank = model->inserted + way; 0 <= rank && rank < model->count; rank += way) {
        const oracle_time pushed = model->slots[rank - way];
        if (ABS(pushed - sorted[rank]) >= model->length) {
            break;
        }
        int holder = rank;
        while (model->slots[holder] != sorted[rank]) {
            holder += way;
        }
        if (rank == model->inserted + way * (block + 1)) {
            model->slots[holder] = NONE;
            const interval window = window_of(model, holder);
            const interval beyond = way == RIGHT ? (interval){pushed + model->length, window.end}
                                                 : (interval){window.start, pushed};
            return jump(model, holder, block, beyond, way,
                        fa_model_jumps(7UL * (unsigned)block * (unsigned)block, (unsigned)block));
        }
        swap(model, rank, holder);
        model->slots[rank] = pushed + way * model->length;
    }
    return true;
}

static bool small_window(fa_model *model, int block, interval range)
{
    const int rank = model->inserted;
    int ranks[FA_MODEL_MOST];
    fa_model sorted = *model;
    sort_within(&sorted, (interval){-INFINITE, INFINITE}, ranks);
    const oracle_time wanted[] = {rank + 1 < model->count ? sorted.slots[rank + 1] - model->length
                                                          : INFINITE,
                                  rank > 0 ? sorted.slots[rank - 1] + model->length : -INFINITE};
    const fa_model backup = *model;
    for (int attempt = 0; attempt < 2; attempt++) {
        sort_within(model, window_of(model, rank), ranks);
        model->slots[rank] = CLAMP(wanted[attempt], range.start, range.end - model->length);
        if (push_side(model, sorted.slots, block, RIGHT) &&
            push_side(model, sorted.slots, block, LEFT)) {
            return true;
        }
        *model = backup;
    }
    return false;
}

int fa_model_insert(fa_model *model)
{
    const int rank = model->inserted;
    interval range = window_of(model, rank);
    for (int other = 0; other < model->count; other++) {
        const interval window = window_of(model, other);
        const oracle_time shift = (rank - other) * model->length;
        range.start = other < rank ? MAX(range.start, window.start + shift) : range.start;
        range.end = other > rank ? MIN(range.end, window.end + shift) : range.end;
    }
    if (range.end - range.start < model->length) {
        return 0;
    }
    for (int block = 1;; block *= 2) {
        g_assert(block <= 2 * model->count);
        const bool solved = 2 * model->span >= (7 * block + 8) * model->length
                                ? jump(model, rank, block, window_of(model, rank), BOTH,
                                       fa_model_jumps(28UL * (unsigned)block, (unsigned)block))
                                : small_window(model, block, range);
        if (solved) {
            return block;
        }
    }
}

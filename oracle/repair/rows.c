/* The rows that every repair obeys. Weights only choose among them. See rows.h. */
#include "repair/rows.h"

static const double TOLERANCE = 1e-5;

int64_t oracle_row_coefficient(const oracle_layout *layout, const oracle_constraint *row,
                               const oracle_run *run)
{
    if (row->kind == ORACLE_ROW_GAP || row->kind == ORACLE_ROW_MOVED) {
        return run->first <= row->subject &&
               row->subject < run->stop + (row->kind == ORACLE_ROW_GAP);
    }
    if (row->subject != ORACLE_ALL_PROCESSORS &&
        row->subject != layout->holders[run->stop].place.processor) {
        return 0;
    }
    int64_t sum = 0;
    for (size_t slot = 0; slot < run->count; slot++) {
        sum += oracle_span_holds(row->span, run->slots[slot]);
    }
    for (size_t index = run->first; index < run->stop; index++) {
        const oracle_holder *holder = &layout->holders[index];
        sum -= row->kind == ORACLE_ROW_ROOM ? oracle_span_covers(row->span, holder->starts)
                                            : oracle_span_holds(row->span, holder->place.slot);
    }
    return sum;
}

oracle_constraint oracle_room_row(const oracle_layout *layout, oracle_span span)
{
    oracle_constraint row = {ORACLE_ROW_ROOM, span, ORACLE_ALL_PROCESSORS, 0, ORACLE_UNBOUNDED};
    for (size_t index = 0; index < layout->homeless_count; index++) {
        row.least +=
            oracle_span_covers(span, oracle_layout_starts(layout, layout->homeless[index]));
    }
    return row;
}

/* A task that needs a slot within `span`, or with a negative need, a slot. */
typedef struct demand {
    oracle_span span;
    double need;
} demand;

static void add_demand(GArray *demands, oracle_span span, double need)
{
    const demand added = {span, need};
    g_array_append_val(demands, added);
}

/* By end. Slots come first, so that a sum which stops at a task has them all. */
static gint compare_demands(gconstpointer left_demand, gconstpointer right_demand)
{
    const demand *left = left_demand;
    const demand *right = right_demand;
    if (left->span.to != right->span.to) {
        return ORACLE_COMPARE(left->span.to, right->span.to);
    }
    return (left->need > 0) != (right->need > 0)
               ? ORACLE_COMPARE(left->need, right->need)
               : ORACLE_COMPARE(right->span.from, left->span.from);
}

/* Sorts them, and adds up those that many runs share. */
static void merge_demands(GArray *demands)
{
    g_array_sort(demands, compare_demands);
    guint kept = 0;
    for (guint index = 0; index < demands->len; index++) {
        const demand next = g_array_index(demands, demand, index);
        if (kept > 0 && compare_demands(&g_array_index(demands, demand, kept - 1), &next) == 0) {
            g_array_index(demands, demand, kept - 1).need += next.need;
        } else {
            g_array_index(demands, demand, kept++) = next;
        }
    }
    g_array_set_size(demands, kept);
}

static GArray *list_demands(const oracle_layout *layout, const GArray *shares)
{
    GArray *demands = g_array_new(FALSE, FALSE, sizeof(demand));
    for (size_t index = 0; index < layout->homeless_count; index++) {
        add_demand(demands, oracle_layout_starts(layout, layout->homeless[index]), 1);
    }
    for (size_t index = 0; index < shares->len; index++) {
        const oracle_share share = g_array_index(shares, oracle_share, index);
        for (size_t holder = share.run->first; holder < share.run->stop; holder++) {
            add_demand(demands, layout->holders[holder].starts, share.weight);
        }
        for (size_t slot = 0; slot < share.run->count; slot++) {
            const oracle_time time = share.run->slots[slot];
            add_demand(demands, (oracle_span){time, time}, -share.weight);
        }
    }
    merge_demands(demands);
    return demands;
}

/* Takes the most crowded span from each task's start, and of those, the worst for each end. */
static void find_crowded(const oracle_layout *layout, const GArray *shares, GArray *rows)
{
    GArray *list = list_demands(layout, shares);
    const demand *demands = (const demand *)(void *)list->data;
    demand *worst = g_new0(demand, list->len);
    for (size_t opener = 0; opener < list->len; opener++) {
        const oracle_time from = demands[opener].span.from;
        demand most = {.need = 0};
        size_t closer = 0;
        double need = 0;
        for (size_t index = 0; demands[opener].need > 0 && index < list->len; index++) {
            need += demands[index].span.from >= from ? demands[index].need : 0;
            if (index >= opener && need > most.need + TOLERANCE) {
                most = (demand){{from, demands[index].span.to}, need};
                closer = index;
            }
        }
        if (most.need > worst[closer].need + TOLERANCE) {
            worst[closer] = most;
        }
    }
    for (size_t index = 0; index < list->len; index++) {
        if (worst[index].need > 0) {
            const oracle_constraint row = oracle_room_row(layout, worst[index].span);
            g_array_append_val(rows, row);
        }
    }
    g_free(worst);
    g_array_unref(list);
}

/* Runs are intervals of gaps, so the most used gap is the first of some run. */
static void find_shared_gaps(const oracle_layout *layout, const GArray *shares, GArray *rows)
{
    for (size_t index = 0; index < shares->len; index++) {
        const size_t gap = g_array_index(shares, oracle_share, index).run->first;
        const oracle_constraint row = {ORACLE_ROW_GAP, {0, 0}, gap, -ORACLE_UNBOUNDED, 1};
        double used = 0;
        bool repeated = false;
        for (size_t other = 0; other < shares->len; other++) {
            const oracle_share share = g_array_index(shares, oracle_share, other);
            used += share.weight * (double)oracle_row_coefficient(layout, &row, share.run);
            repeated = repeated || (other < index && share.run->first == gap);
        }
        if (used > 1 + TOLERANCE && !repeated) {
            g_array_append_val(rows, row);
        }
    }
}

void oracle_rows_broken(const oracle_layout *layout, const GArray *shares, GArray *rows)
{
    find_crowded(layout, shares, rows);
    find_shared_gaps(layout, shares, rows);
}

/* The fast method for equal lengths: a formula where no windows nest, barriers where they do. */
#include "assertion.h"
#include "fast/barrier.h"
#include "solve/wide.h"

enum { ON_STACK = 64 };

/* If the sorted stretch fits, and `reorder` is set, leaves it in the order of its slots. */
static bool stretch_fits(oracle_row stretch, oracle_length length, oracle_goal goal, bool reorder)
{
    if (oracle_order_fits(stretch, length, goal)) {
        return true;
    }
    if (!oracle_row_nests(stretch)) {
        return false;
    }
    oracle_barriers solver;
    oracle_barriers_init(&solver, stretch);
    bool fits = oracle_barriers_run(&solver, length, goal, NULL);
    if (fits && reorder) {
        oracle_barriers_order(&solver, solver.by_end);
        memcpy(stretch.windows, solver.by_end, stretch.count * sizeof *stretch.windows);
    }
    oracle_barriers_clear(&solver);
    return fits;
}

/* On success, `order` takes the order found, and `reached` all the length that it allows. */
static bool improve(oracle_barriers *solver, oracle_length length, oracle_goal goal,
                    oracle_row order, oracle_length *reached)
{
    if (!oracle_barriers_run(solver, length, goal, NULL)) {
        return false;
    }
    oracle_barriers_order(solver, order.windows);
    *reached = oracle_order_limit(order).length;
    ORACLE_ASSERT(goal != ORACLE_PASS ||
                  oracle_length_less(length, *reached)); /* so the rounds end */
    return true;
}

/*
 * The longest length for a sorted stretch, which is left in an order that reaches it. Each round
 * asks whether the best order so far can be beaten at all, and then halves the room above it. The
 * answer is a span over a count, and two such values differ by at least 1 / count^2.
 */
static oracle_length longest_nested(oracle_row stretch)
{
    oracle_barriers solver;
    oracle_barriers_init(&solver, stretch);
    oracle_row order = {g_new(oracle_window, stretch.count), stretch.count, stretch.processors};
    int64_t grid = (int64_t)(stretch.count * stretch.count);
    oracle_time narrowest = INT64_MAX;
    for (size_t rank = 0; rank < stretch.count; rank++) {
        order.windows[rank] = stretch.windows[solver.by_end[rank].task];
        narrowest = MIN(narrowest, order.windows[rank].end - order.windows[rank].start);
    }
    oracle_wide ceiling = (oracle_wide)narrowest * grid;
    oracle_length reached = oracle_order_limit(order).length;
    while (improve(&solver, reached, ORACLE_PASS, order, &reached)) {
        oracle_wide floor = reached.ticks * grid / reached.per;
        oracle_length middle = {floor + (ceiling - floor) / 2, grid};
        if (middle.ticks > floor && !improve(&solver, middle, ORACLE_REACH, order, &reached)) {
            ceiling = middle.ticks;
        }
    }
    oracle_barriers_clear(&solver);
    memcpy(stretch.windows, order.windows, stretch.count * sizeof *stretch.windows);
    g_free(order.windows);
    return reached;
}

/* Puts the sorted row in the order of its slots, and finds a stretch that allows the least. */
static oracle_length longest(oracle_row row, oracle_row *critical)
{
    *critical = row;
    if (!oracle_row_nests(row)) {
        oracle_chain chain = oracle_order_limit(row);
        critical->windows += chain.first;
        critical->count = chain.last - chain.first + 1;
        return chain.length;
    }
    oracle_length least = {0, 1};
    for (size_t first = 0; first < row.count;) {
        oracle_row stretch = oracle_row_stretch(row, first);
        if (first == 0 || !stretch_fits(stretch, least, ORACLE_REACH, true)) {
            least = oracle_row_nests(stretch) ? longest_nested(stretch)
                                              : oracle_order_limit(stretch).length;
            *critical = stretch;
        }
        first += stretch.count;
    }
    return least;
}

static bool maximize(const oracle_instance *instance, oracle_deadline deadline,
                     oracle_answer *answer)
{
    oracle_time task_length = instance->tasks[0].length;
    oracle_row row = oracle_row_of(instance, g_new(oracle_window, instance->count));
    oracle_row critical;
    oracle_length length = longest(row, &critical);
    oracle_wide_ratio(answer->gamma, length.ticks, (oracle_wide)length.per * task_length);
    if (answer->schedule) {
        oracle_order_book(row, length, task_length, answer->schedule);
        oracle_windows_sort(critical.windows, critical.count);
        oracle_find_tight(critical, length, deadline, answer);
    }
    g_free(row.windows);
    return true;
}

static bool row_fits(oracle_row row, oracle_length length, oracle_goal goal, bool reorder)
{
    for (size_t first = 0; first < row.count;) {
        oracle_row stretch = oracle_row_stretch(row, first);
        if (!stretch_fits(stretch, length, goal, reorder)) {
            return false;
        }
        first += stretch.count;
    }
    return true;
}

bool oracle_equal_place(const oracle_instance *instance, oracle_place *places)
{
    if (instance->count == 0) {
        return true;
    }
    oracle_time task_length = instance->tasks[0].length;
    oracle_length length = {task_length, 1};
    oracle_row row = oracle_row_of(instance, g_new(oracle_window, instance->count));
    bool fits = row_fits(row, length, ORACLE_REACH, true);
    if (fits) {
        oracle_booking *schedule = g_new(oracle_booking, row.count);
        oracle_order_book(row, length, task_length, schedule);
        for (const oracle_booking *next = schedule; next < schedule + row.count; next++) {
            places[next->task] =
                (oracle_place){next->anchor + (oracle_time)next->work, next->processor};
        }
        g_free(schedule);
    }
    g_free(row.windows);
    return fits;
}

static bool is_short(mpz_srcptr number)
{
    return mpz_size(number) == 1 && mpz_get_ui(number) <= (unsigned long)ORACLE_TIME_MAX;
}

static oracle_truth fits(const oracle_instance *instance, mpq_srcptr gamma, oracle_goal goal,
                         oracle_deadline deadline)
{
    if (!is_short(mpq_numref(gamma)) || !is_short(mpq_denref(gamma))) {
        return oracle_fits_by_maximum(&oracle_equal_solver, instance, gamma, goal, deadline);
    }
    oracle_length length = {(oracle_wide)mpz_get_ui(mpq_numref(gamma)) * instance->tasks[0].length,
                            (int64_t)mpz_get_ui(mpq_denref(gamma))};
    oracle_window few[ON_STACK];
    oracle_window *room = instance->count <= ON_STACK ? few : g_new(oracle_window, instance->count);
    bool result = row_fits(oracle_row_of(instance, room), length, goal, false);
    if (room != few) {
        g_free(room);
    }
    return result ? ORACLE_YES : ORACLE_NO;
}

/* The paper's formula. On several processors, only every p-th neighbour takes up a length. */
static void range_in_row(oracle_row row, size_t inserted, oracle_time length, oracle_time *start,
                         oracle_time *end)
{
    size_t rank = 0;
    while (row.windows[rank].task != inserted) {
        rank++;
    }
    *start = INT64_MIN;
    for (size_t other = 0; other <= rank; other++) {
        oracle_time rounds = (oracle_time)((rank - other) / row.processors);
        *start = MAX(*start, row.windows[other].start + rounds * length);
    }
    *end = INT64_MAX;
    for (size_t other = rank; other < row.count; other++) {
        oracle_time rounds = (oracle_time)((other - rank) / row.processors);
        *end = MIN(*end, row.windows[other].end - rounds * length);
    }
}

static oracle_truth range(const oracle_instance *instance, size_t inserted,
                          oracle_deadline deadline, oracle_time *start, oracle_time *end)
{
    (void)deadline;
    oracle_time length = instance->tasks[0].length;
    oracle_row row = oracle_row_of(instance, g_new(oracle_window, instance->count));
    oracle_truth found = ORACLE_NO;
    if (oracle_row_nests(row)) {
        found = ORACLE_UNDECIDED;
    } else if (oracle_order_fits(row, (oracle_length){length, 1}, ORACLE_REACH)) {
        range_in_row(row, inserted, length, start, end);
        found = ORACLE_YES;
    }
    g_free(row.windows);
    return found;
}

const oracle_solver oracle_equal_solver = {fits, maximize, range};

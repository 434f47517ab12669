/*
 * Finds the evidence that tasks of one length allow no larger gamma: a subset that alone limits it
 * (the tight set), and a counting argument that the checker can verify.
 */
#include "fast/barrier.h"

typedef struct trial {
    oracle_barriers solver;
    oracle_length length;
    oracle_time *reach; /* scratch, one for each window */
} trial;

/* After a failure: drops the tasks that its argument does not count. */
static void keep_counted(trial *state, oracle_standing *standing)
{
    const oracle_barriers *solver = &state->solver;
    for (size_t window = 0; window < solver->row.count; window++) {
        state->reach[window] = INT64_MIN;
    }
    for (size_t barrier = oracle_barrier_last(solver); barrier != solver->loop_start;) {
        const oracle_barrier *record = oracle_barrier_record(solver, barrier);
        state->reach[record->from] = MAX(state->reach[record->from], record->end);
        barrier = record->parent;
    }
    oracle_time reach = INT64_MIN;
    for (size_t window = 0; window < solver->row.count; window++) {
        reach = MAX(reach, state->reach[window]);
        if (solver->row.windows[window].end > reach) {
            standing[window] = ORACLE_OUT;
        }
    }
}

/*
 * After a success without one task: that task could take any slot in its window and leave the
 * slot's holder out instead, and so on. One solution thus shows many tasks to be needed.
 */
static void mark_exchangeable(const trial *state, oracle_standing *standing, size_t dropped)
{
    const oracle_barriers *solver = &state->solver;
    oracle_window hull = solver->row.windows[dropped];
    size_t low = 0;
    while (low < solver->filled &&
           solver->slots[low].time < (oracle_wide)hull.start * state->length.per) {
        low++;
    }
    for (size_t high = low;;) {
        oracle_wide earliest = (oracle_wide)hull.start * state->length.per;
        oracle_wide latest = oracle_latest(hull.end, state->length, ORACLE_PASS);
        size_t holder;
        if (high < solver->filled && solver->slots[high].time <= latest) {
            holder = solver->slots[high++].window;
        } else if (low > 0 && high > low && solver->slots[low - 1].time >= earliest) {
            holder = solver->slots[--low].window;
        } else {
            return;
        }
        standing[holder] = ORACLE_NEEDED;
        hull.start = MIN(hull.start, solver->row.windows[holder].start);
        hull.end = MAX(hull.end, solver->row.windows[holder].end);
    }
}

static oracle_truth passes(void *context, oracle_standing *standing, size_t dropped)
{
    trial *state = context;
    if (!oracle_barriers_run(&state->solver, state->length, ORACLE_PASS, standing)) {
        keep_counted(state, standing);
        return ORACLE_NO;
    }
    if (dropped != ORACLE_SEVERAL) {
        mark_exchangeable(state, standing, dropped);
    }
    return ORACLE_YES;
}

/* Leaves only the windows that are not OUT in the row. */
static void compact(oracle_row *row, const oracle_standing *standing)
{
    size_t kept = 0;
    for (size_t window = 0; window < row->count; window++) {
        if (standing[window] != ORACLE_OUT) {
            row->windows[kept++] = row->windows[window];
        }
    }
    row->count = kept;
}

/* Cuts the row down to what one failure counts or, if `thoroughly`, as far as it will go. */
static bool narrow(oracle_row *row, oracle_length length, bool thoroughly, oracle_deadline deadline)
{
    trial state = {.length = length, .reach = g_new(oracle_time, row->count)};
    oracle_standing *standing = g_new(oracle_standing, row->count);
    for (size_t window = 0; window < row->count; window++) {
        standing[window] = ORACLE_OPEN;
    }
    oracle_barriers_init(&state.solver, *row);
    bool minimal = false;
    if (thoroughly) {
        minimal = oracle_minimal_subset(standing, row->count, passes, &state, deadline);
    } else {
        passes(&state, standing, ORACLE_SEVERAL);
    }
    oracle_barriers_clear(&state.solver);
    compact(row, standing);
    g_free(standing);
    g_free(state.reach);
    return minimal;
}

void oracle_find_tight(oracle_row row, oracle_length length, oracle_deadline deadline,
                       oracle_answer *answer)
{
    if (oracle_row_nests(row)) {
        narrow(&row, length, false, deadline);
    }
    if (oracle_row_nests(row)) {
        answer->minimal = narrow(&row, length, true, deadline);
    } else {
        oracle_chain chain = oracle_order_limit(row);
        row.windows += chain.first;
        row.count = chain.last - chain.first + 1;
        answer->minimal = true;
    }
    answer->tight = g_new(size_t, row.count);
    answer->tight_count = row.count;
    for (size_t window = 0; window < row.count; window++) {
        answer->tight[window] = row.windows[window].task;
    }
}

static void write_steps(const oracle_barriers *solver, oracle_answer *answer)
{
    size_t count = 0;
    for (size_t barrier = oracle_barrier_last(solver); barrier != solver->loop_start; count++) {
        barrier = oracle_barrier_record(solver, barrier)->parent;
    }
    answer->steps = g_new(oracle_step, count);
    answer->step_count = count;
    for (size_t barrier = oracle_barrier_last(solver); count-- > 0;) {
        const oracle_barrier *record = oracle_barrier_record(solver, barrier);
        barrier = record->parent;
        answer->steps[count] =
            (oracle_step){.from = solver->row.windows[oracle_barrier_window(solver, barrier)].start,
                          .end = record->end,
                          .to = solver->row.windows[record->from].start};
    }
}

void oracle_equal_argue(const oracle_instance *tasks, oracle_answer *answer)
{
    mpq_t stretched;
    mpq_init(stretched);
    mpq_set_si(stretched, tasks->tasks[0].length, 1);
    mpq_mul(stretched, stretched, answer->gamma);
    oracle_row row = oracle_row_of(tasks, g_new(oracle_window, tasks->count));

    /* A true gamma gives a span over a count. For any other, the checker will miss the steps. */
    if (oracle_row_nests(row) && mpz_fits_slong_p(mpq_numref(stretched)) &&
        mpz_fits_sint_p(mpq_denref(stretched))) {
        oracle_length length = {mpz_get_si(mpq_numref(stretched)),
                                mpz_get_si(mpq_denref(stretched))};
        oracle_barriers solver;
        oracle_barriers_init(&solver, row);
        if (!oracle_barriers_run(&solver, length, ORACLE_PASS, NULL)) {
            write_steps(&solver, answer);
        }
        oracle_barriers_clear(&solver);
    }
    g_free(row.windows);
    mpq_clear(stretched);
}

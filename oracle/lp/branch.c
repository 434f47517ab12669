/*
 * The LP method. Where order is open, the program at first lets slots overlap. When its solution
 * has one more task at some moment than there are processors, two of those tasks must be apart in
 * any real schedule, and each such pair is a branch. There is no big M for GLPK to round.
 */
#include "lp/model.h"
#include "solve/method.h"

enum { MOST_DEPTH = 2000 };

typedef enum distance { UNRELATED, LEVEL, APART } distance;

typedef struct tree {
    oracle_model model;
    oracle_deadline deadline;
    oracle_answer *answer; /* its gamma is the bar that a branch must reach or pass */
    oracle_goal goal;
    bool stop_at_first, found, failed;
    size_t *by_slot;
    GArray *covered; /* of oracle_link: an earlier branch took every schedule that obeys one */
} tree;

static gint compare_slots(gconstpointer left, gconstpointer right, gpointer context)
{
    const oracle_timing *timings = context;
    return mpz_cmp(timings[*(const size_t *)left].slot, timings[*(const size_t *)right].slot);
}

/* Gives out processors in time order. If they run out, fills `crowd` with the tasks that overlap.
 */
static bool assign_processors(tree *state, size_t *crowd)
{
    oracle_timing *timings = state->model.timings;
    size_t count = state->model.program.count;
    size_t processors = state->model.processors;
    for (size_t task = 0; task < count; task++) {
        state->by_slot[task] = task;
    }
    g_qsort_with_data(state->by_slot, (gint)count, sizeof *state->by_slot, compare_slots, timings);
    size_t used = 0;
    for (size_t rank = 0; rank < count; rank++) {
        size_t task = state->by_slot[rank];
        size_t processor = 0;
        while (processor < used &&
               mpz_cmp(timings[crowd[processor]].finish, timings[task].slot) > 0) {
            processor++;
        }
        crowd[processor] = task;
        if (processor == processors) {
            return false;
        }
        used = MAX(used, processor + 1);
        timings[task].booking.processor = (uint32_t)processor;
    }
    return true;
}

/* Of two tasks of one length, one whose window is no later can be taken to start no later. */
static bool leads(const oracle_model *model, size_t task, size_t other)
{
    return task < other && model->tasks[task].length == model->tasks[other].length &&
           model->tasks[task].end <= model->tasks[other].end;
}

/* If a task in the crowd leads `before`, or `after` leads one, another branch covers this one. */
static bool worth_a_branch(const oracle_model *model, const size_t *crowd, oracle_link link)
{
    for (size_t member = 0; member <= model->processors; member++) {
        if (leads(model, crowd[member], link.before) || leads(model, link.after, crowd[member])) {
            return false;
        }
    }
    return link.before != link.after;
}

/* Marks the tasks that start no earlier than a marked one ends (APART) or starts (LEVEL). */
static bool spread(const oracle_model *model, distance *marks)
{
    bool changed = false;
    for (size_t index = 0; index < model->program.links->len; index++) {
        oracle_link link = g_array_index(model->program.links, oracle_link, index);
        changed = changed || (marks[link.before] != UNRELATED && marks[link.after] != APART);
        marks[link.after] = marks[link.before] != UNRELATED ? APART : marks[link.after];
    }
    for (size_t task = 0; task < model->program.count; task++) {
        for (size_t other = task + 1; marks[task] == APART && other < model->program.count;
             other++) {
            if (marks[other] != APART && leads(model, task, other)) {
                marks[other] = APART;
                changed = true;
            }
        }
    }
    return changed;
}

/* Do the links imply one that an earlier branch has covered? */
static bool already_covered(const tree *state)
{
    const oracle_model *model = &state->model;
    distance *marks = g_new(distance, model->program.count);
    bool implied = false;
    for (size_t index = 0; index < state->covered->len && !implied; index++) {
        oracle_link link = g_array_index(state->covered, oracle_link, index);
        for (size_t task = 0; task < model->program.count; task++) {
            marks[task] =
                task == link.before || leads(model, link.before, task) ? LEVEL : UNRELATED;
        }
        while (spread(model, marks)) {
        }
        implied = marks[link.after] == APART;
    }
    g_free(marks);
    return implied;
}

static gint compare_ends(gconstpointer left, gconstpointer right, gpointer context)
{
    const oracle_task *tasks = context;
    oracle_time left_end = tasks[*(const size_t *)left].end;
    oracle_time right_end = tasks[*(const size_t *)right].end;
    return (left_end > right_end) - (left_end < right_end);
}

static void record(tree *state)
{
    oracle_answer *answer = state->answer;
    state->found = true;
    mpq_set(answer->gamma, state->model.gamma);
    for (size_t rank = 0; answer->schedule && rank < state->model.program.count; rank++) {
        answer->schedule[rank] = state->model.timings[state->by_slot[rank]].booking;
    }
}

static bool clears_bar(const tree *state, mpq_srcptr gamma)
{
    return !state->failed && !(state->found && state->stop_at_first) &&
           mpq_cmp(gamma, state->answer->gamma) >= (state->goal == ORACLE_PASS);
}

/* Recurses once for each link added, to MOST_DEPTH. */
static void explore(tree *state, size_t depth)
{
    oracle_model *model = &state->model;
    state->failed = depth > MOST_DEPTH || !oracle_model_solve(model, state->deadline);
    if (!clears_bar(state, model->gamma)) {
        return;
    }
    size_t size = model->processors + 1;
    size_t *crowd = g_new(size_t, size);
    if (assign_processors(state, crowd)) {
        record(state);
        g_free(crowd);
        return;
    }
    guint covered = state->covered->len;
    mpq_t ceiling;
    mpq_init(ceiling);
    mpq_set(ceiling, model->gamma);
    g_qsort_with_data(crowd, (gint)size, sizeof *crowd, compare_ends, model->tasks);
    for (size_t pair = 0; pair < size * size && clears_bar(state, ceiling); pair++) {
        oracle_link link = {crowd[pair / size], crowd[size - 1 - pair % size], true};
        if (worth_a_branch(model, crowd, link)) {
            g_array_append_val(model->program.links, link);
            if (!already_covered(state)) {
                explore(state, depth + 1);
                g_array_append_val(state->covered, link);
            }
            g_array_set_size(model->program.links, model->program.links->len - 1);
        }
    }
    g_array_set_size(state->covered, covered);
    mpq_clear(ceiling);
    g_free(crowd);
}

/* Leaves the model to be cleared. */
static void grow(tree *state, const oracle_instance *instance)
{
    oracle_glpk_state glpk = oracle_glpk_enter();
    oracle_model_init(&state->model, instance);
    state->by_slot = g_new(size_t, instance->count);
    state->covered = g_array_new(FALSE, FALSE, sizeof(oracle_link));
    explore(state, 0);
    g_array_unref(state->covered);
    g_free(state->by_slot);
    oracle_glpk_leave(glpk);
}

static bool maximize(const oracle_instance *instance, oracle_deadline deadline,
                     oracle_answer *answer)
{
    tree state = {.deadline = deadline, .answer = answer, .goal = ORACLE_PASS};
    grow(&state, instance);
    const oracle_model *model = &state.model;
    if (state.found && model->ordered && answer->schedule) {
        answer->tight = g_new(size_t, model->last - model->first + 1);
        for (size_t rank = model->first; rank <= model->last; rank++) {
            answer->tight[answer->tight_count++] = model->indices[rank];
        }
    }
    oracle_model_clear(&state.model);
    return !state.failed;
}

static oracle_truth fits(const oracle_instance *instance, mpq_srcptr gamma, oracle_goal goal,
                         oracle_deadline deadline)
{
    oracle_answer bar = {0};
    mpq_init(bar.gamma);
    mpq_set(bar.gamma, gamma);
    tree state = {.deadline = deadline, .answer = &bar, .goal = goal, .stop_at_first = true};
    grow(&state, instance);
    oracle_model_clear(&state.model);
    mpq_clear(bar.gamma);
    if (state.failed) {
        return ORACLE_UNDECIDED;
    }
    return state.found ? ORACLE_YES : ORACLE_NO;
}

const oracle_solver oracle_lp_solver = {fits, maximize, oracle_lp_range};

/*
 * GLPK reads only doubles, even for its exact solver. So each 63-bit number goes in as two whole
 * halves, and the high half multiplies a column that is held at 2^31 times the low one's.
 */
#include "lp/simplex.h"

#include <glpk.h>
#include <math.h>
#include <stdio.h>

enum { GAMMA = 1, HIGH_GAMMA, HIGH_ONE, FIRST_SLOT };
enum { GAMMA_ROW = 1, FIRST_WINDOW_ROW };
enum { HALF_BITS = 31, MOST_ROWS = 10000000, ITERATIONS_A_ROW = 20 };

#define HIGH_UNIT ((double)(INT64_C(1) << HALF_BITS))
#define NO_TASK SIZE_MAX

typedef struct loader {
    const oracle_program *program;
    glp_prob *problem;
    bool exact;
    oracle_time origin, span, longest; /* in floating point, times and lengths are scaled to 1 */
} loader;

typedef struct terms {
    int count, columns[6];
    double values[6];
} terms;

/* GLPK turns its terminal back on for a fatal error, and would write it to standard output. */
static int print_to_stderr(void *context, const char *text)
{
    (void)context;
    fputs(text, stderr);
    return 1;
}

oracle_glpk_state oracle_glpk_enter(void)
{
    bool started = glp_init_env() == 0;
    if (started) {
        glp_term_hook(print_to_stderr, NULL);
    }
    return (oracle_glpk_state){started, glp_term_out(GLP_OFF)};
}

void oracle_glpk_leave(oracle_glpk_state state)
{
    glp_term_out(state.terminal);
    if (state.started) {
        glp_free_env();
    }
}

static void add_term(terms *row, int column, double value)
{
    row->count++;
    row->columns[row->count] = column;
    row->values[row->count] = value;
}

/* Adds the high half of an exact `number` to the row, and returns the rest. */
static double split(const loader *load, terms *row, int high_column, oracle_time number,
                    oracle_time scale)
{
    if (!load->exact) {
        return (double)number / (double)scale;
    }
    oracle_time high = number / (INT64_C(1) << HALF_BITS);
    add_term(row, high_column, (double)high);
    return (double)(number % (INT64_C(1) << HALF_BITS));
}

/* slot[before] + gamma * length + offset <= slot[after], where NO_TASK has its slot at 0. */
static void set_row(const loader *load, int index, oracle_link link, oracle_time offset)
{
    terms row = {0};
    if (link.before != NO_TASK) {
        add_term(&row, FIRST_SLOT + (int)link.before, 1);
    }
    if (link.after != NO_TASK) {
        add_term(&row, FIRST_SLOT + (int)link.after, -1);
    }
    if (link.apart) {
        oracle_time length = load->program->tasks[link.before].length;
        add_term(&row, GAMMA, split(load, &row, HIGH_GAMMA, length, load->longest));
    }
    double rest = split(load, &row, HIGH_ONE, offset, load->span);
    glp_set_mat_row(load->problem, index, row.count, row.columns, row.values);
    glp_set_row_bnds(load->problem, index, GLP_UP, 0, -rest);
}

static int start_row(size_t task) { return FIRST_WINDOW_ROW + 2 * (int)task; }

static int link_row(const oracle_program *program, size_t link)
{
    return start_row(program->count) + (int)link;
}

static void fill(const loader *load)
{
    const oracle_program *program = load->program;
    glp_prob *problem = load->problem;
    double unit = load->exact ? HIGH_UNIT : 1;
    glp_set_col_bnds(problem, HIGH_ONE, GLP_FX, unit, unit);
    glp_set_col_bnds(problem, HIGH_GAMMA, GLP_FR, 0, 0);
    glp_set_mat_row(problem, GAMMA_ROW, 2, (const int[]){0, GAMMA, HIGH_GAMMA},
                    (const double[]){0, unit, -1});
    glp_set_row_bnds(problem, GAMMA_ROW, GLP_FX, 0, 0);
    if (program->objective == ORACLE_MAXIMIZE_GAMMA) {
        glp_set_col_bnds(problem, GAMMA, GLP_FR, 0, 0);
        glp_set_obj_coef(problem, GAMMA, -1);
    } else {
        double one = load->exact ? 1 : (double)load->longest / (double)load->span;
        glp_set_col_bnds(problem, GAMMA, GLP_FX, one, one);
        glp_set_obj_coef(problem, FIRST_SLOT + (int)program->objective, 1);
    }
    for (size_t task = 0; task < program->count; task++) {
        glp_set_col_bnds(problem, FIRST_SLOT + (int)task, GLP_FR, 0, 0);
        set_row(load, start_row(task), (oracle_link){NO_TASK, task, false},
                program->tasks[task].start - load->origin);
        set_row(load, start_row(task) + 1, (oracle_link){task, NO_TASK, true},
                load->origin - program->tasks[task].end);
    }
    for (size_t link = 0; link < program->links->len; link++) {
        set_row(load, link_row(program, link), g_array_index(program->links, oracle_link, link), 0);
    }
}

static double weight(const loader *load, int row)
{
    return fabs(glp_get_row_dual(load->problem, row));
}

/* Follows the heaviest duals from a window's start, and puts that chain to the test. */
static bool test_chain(const loader *load, oracle_chain_test *test, void *context)
{
    const oracle_program *program = load->program;
    if (program->count == 0 || glp_get_status(load->problem) != GLP_OPT) {
        return false;
    }
    int *way_out = g_new(int, program->count);
    size_t first = 0;
    for (size_t task = 0; task < program->count; task++) {
        way_out[task] = start_row(task) + 1;
        first = weight(load, start_row(task)) > weight(load, start_row(first)) ? task : first;
    }
    for (size_t link = 0; link < program->links->len; link++) {
        size_t before = g_array_index(program->links, oracle_link, link).before;
        if (weight(load, link_row(program, link)) > weight(load, way_out[before])) {
            way_out[before] = link_row(program, link);
        }
    }
    size_t *chain = g_new(size_t, program->count);
    size_t count = 0;
    for (size_t task = first;
         task != program->objective && way_out[task] >= link_row(program, 0);) {
        chain[count] = (size_t)(way_out[task] - link_row(program, 0));
        task = g_array_index(program->links, oracle_link, chain[count++]).after;
    }
    bool passed = test(context, first, chain, count);
    g_free(chain);
    g_free(way_out);
    return passed;
}

static glp_smcp settings_until(oracle_deadline deadline)
{
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    int64_t left = (deadline.microseconds - g_get_monotonic_time()) / 1000;
    settings.tm_lim = (int)CLAMP(left, 1, INT32_MAX - 1);
    return settings;
}

static bool solve_exactly(loader *load, oracle_deadline deadline)
{
    load->exact = true;
    fill(load);
    glp_smcp settings = settings_until(deadline);
    int code = glp_exact(load->problem, &settings);
    if (code == GLP_EBADB || code == GLP_ESING) {
        glp_std_basis(load->problem);
        code = glp_exact(load->problem, &settings);
    }
    return code == 0;
}

bool oracle_simplex(const oracle_program *program, oracle_chain_test *test, void *context,
                    oracle_deadline deadline)
{
    size_t rows = 1 + 2 * program->count + program->links->len;
    if (rows > MOST_ROWS || oracle_deadline_passed(deadline)) {
        return false;
    }
    loader load = {.program = program, .problem = glp_create_prob(), .origin = ORACLE_TIME_MAX};
    oracle_time end = -ORACLE_TIME_MAX;
    for (size_t task = 0; task < program->count; task++) {
        load.origin = MIN(load.origin, program->tasks[task].start);
        load.longest = MAX(load.longest, program->tasks[task].length);
        end = MAX(end, program->tasks[task].end);
    }
    load.span = end - load.origin;
    glp_add_rows(load.problem, (int)rows);
    glp_add_cols(load.problem, FIRST_SLOT - 1 + (int)program->count);
    fill(&load);

    glp_smcp settings = settings_until(deadline);
    settings.it_lim = ITERATIONS_A_ROW * (int)rows;
    bool solved = glp_simplex(load.problem, &settings) == 0 && test_chain(&load, test, context);
    solved = solved || (solve_exactly(&load, deadline) && test_chain(&load, test, context));
    glp_delete_prob(load.problem);
    return solved;
}

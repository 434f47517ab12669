/* Building the program, and verifying what GLPK says of it. See model.h. */
#include "lp/model.h"

#include "solve/wide.h"

static gint compare_tasks(gconstpointer left_index, gconstpointer right_index, gpointer context)
{
    const oracle_task *tasks = context;
    const oracle_task *left = &tasks[*(const uint32_t *)left_index];
    const oracle_task *right = &tasks[*(const uint32_t *)right_index];
    if (left->start != right->start) {
        return left->start < right->start ? -1 : 1;
    }
    return (left->end > right->end) - (left->end < right->end);
}

void oracle_model_init(oracle_model *model, const oracle_instance *instance)
{
    size_t count = instance->count;
    *model = (oracle_model){.tasks = g_new(oracle_task, count),
                            .indices = g_new(uint32_t, count),
                            .processors = MIN(instance->processors, count),
                            .ordered = true,
                            .timings = g_new(oracle_timing, count)};
    model->program = (oracle_program){
        model->tasks, count, g_array_new(FALSE, FALSE, sizeof(oracle_link)), ORACLE_MAXIMIZE_GAMMA};
    mpq_init(model->gamma);
    for (size_t task = 0; task < count; task++) {
        model->indices[task] = (uint32_t)task;
        mpz_inits(model->timings[task].slot, model->timings[task].finish, NULL);
    }
    g_qsort_with_data(model->indices, (gint)count, sizeof *model->indices, compare_tasks,
                      (gpointer)instance->tasks);
    for (size_t rank = 0; rank < count; rank++) {
        oracle_task *task = &model->tasks[rank];
        *task = instance->tasks[model->indices[rank]];
        if (rank > 0 && (task->length != task[-1].length || task->end < task[-1].end)) {
            model->ordered = false;
        }
    }
    for (size_t rank = model->processors; model->ordered && rank < count; rank++) {
        oracle_link link = {rank - model->processors, rank, true};
        g_array_append_val(model->program.links, link);
    }
}

void oracle_model_clear(oracle_model *model)
{
    for (size_t task = 0; task < model->program.count; task++) {
        mpz_clears(model->timings[task].slot, model->timings[task].finish, NULL);
    }
    mpq_clear(model->gamma);
    g_array_unref(model->program.links);
    g_free(model->timings);
    g_free(model->indices);
    g_free(model->tasks);
}

void oracle_model_mirror(oracle_model *model)
{
    oracle_task *tasks = model->tasks;
    for (size_t low = 0, high = model->program.count; low < high--; low++) {
        oracle_task early = tasks[low];
        oracle_task late = tasks[high];
        tasks[low] = (oracle_task){-late.end, -late.start, late.length};
        tasks[high] = (oracle_task){-early.end, -early.start, early.length};
    }
}

static void set_timing(oracle_model *model, size_t task, oracle_time anchor, oracle_wide work)
{
    oracle_timing *timing = &model->timings[task];
    timing->booking =
        (oracle_booking){.task = model->indices[task], .anchor = anchor, .work = work};
    mpz_mul_si(timing->slot, mpq_denref(model->gamma), anchor);
    oracle_wide_to_mpz(timing->finish, work);
    mpz_addmul(timing->slot, timing->finish, mpq_numref(model->gamma));
    mpz_mul_si(timing->finish, mpq_numref(model->gamma), model->tasks[task].length);
    mpz_add(timing->finish, timing->finish, timing->slot);
}

/* Puts each task as early as the links allow at the model's gamma. Do all then end in time? */
static bool meets_every_row(oracle_model *model)
{
    for (size_t task = 0; task < model->program.count; task++) {
        set_timing(model, task, model->tasks[task].start, 0);
    }
    for (bool moved = true; moved;) {
        moved = false;
        for (size_t index = 0; index < model->program.links->len; index++) {
            oracle_link link = g_array_index(model->program.links, oracle_link, index);
            const oracle_timing *before = &model->timings[link.before];
            mpz_srcptr ready = link.apart ? before->finish : before->slot;
            if (mpz_cmp(model->timings[link.after].slot, ready) < 0) {
                oracle_time wait = link.apart ? model->tasks[link.before].length : 0;
                set_timing(model, link.after, before->booking.anchor, before->booking.work + wait);
                moved = true;
            }
        }
    }
    mpz_t end;
    mpz_init(end);
    bool in_time = true;
    for (size_t task = 0; task < model->program.count && in_time; task++) {
        mpz_mul_si(end, mpq_denref(model->gamma), model->tasks[task].end);
        in_time = mpz_cmp(model->timings[task].finish, end) <= 0;
    }
    mpz_clear(end);
    return in_time;
}

static bool verify(void *context, size_t first, const size_t *links, size_t count)
{
    oracle_model *model = context;
    oracle_wide work = 0;
    model->first = model->last = first;
    for (size_t index = 0; index < count; index++) {
        oracle_link link = g_array_index(model->program.links, oracle_link, links[index]);
        work += link.apart ? model->tasks[link.before].length : 0;
        model->last = link.after;
    }
    oracle_time start = model->tasks[first].start;
    const oracle_task *last = &model->tasks[model->last];
    if (model->program.objective == ORACLE_MAXIMIZE_GAMMA) {
        oracle_wide_ratio(model->gamma, last->end - start, work + last->length);
        return mpq_sgn(model->gamma) <= 0 || meets_every_row(model);
    }
    mpq_set_ui(model->gamma, 1, 1);
    const oracle_booking *reached = &model->timings[model->last].booking;
    return model->last == model->program.objective && meets_every_row(model) &&
           reached->anchor + reached->work == start + work;
}

bool oracle_model_solve(oracle_model *model, oracle_deadline deadline)
{
    return oracle_simplex(&model->program, verify, model, deadline);
}

#include "fuzz/generate/churn.h"
#include "oracle/solve.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <glib.h>

typedef struct live_tasks {
    GArray *ids, *tasks;
} live_tasks;

static bool keeps_slack(const live_tasks *live, const churn_recipe *recipe)
{
    mpq_t gamma;
    mpq_init(gamma);
    mpq_set_ui(gamma, recipe->slack.numerator + recipe->slack.denominator,
               recipe->slack.denominator);
    mpq_canonicalize(gamma);
    const oracle_instance instance = {(void *)live->tasks->data, live->tasks->len,
                                      recipe->processors};
    const bool fits = oracle_fits(&instance, gamma, NULL) == ORACLE_YES;
    mpq_clear(gamma);
    return fits;
}

static void follow(live_tasks *live, const churn_recipe *recipe, const oracle_statement *statement)
{
    if (statement->verb == ORACLE_INSERT) {
        const oracle_task task = statement->task;
        g_array_append_val(live->ids, statement->id);
        g_array_append_val(live->tasks, task);
        cr_assert(task.start >= 0 && task.end <= (int64_t)recipe->horizon * CHURN_LENGTH &&
                  task.end - task.start >= (int64_t)recipe->least_window * CHURN_LENGTH &&
                  task.end - task.start <= (int64_t)recipe->most_window * CHURN_LENGTH &&
                  keeps_slack(live, recipe));
        return;
    }
    guint index = 0;
    while (index < live->ids->len && g_array_index(live->ids, oracle_id, index) != statement->id) {
        index++;
    }
    cr_assert_lt(index, live->ids->len);
    g_array_remove_index_fast(live->ids, index);
    g_array_remove_index_fast(live->tasks, index);
}

static void assert_full(live_tasks *live, const churn_recipe *recipe)
{
    const oracle_time window = (int64_t)recipe->most_window * CHURN_LENGTH;
    for (oracle_time end = window; end <= (int64_t)recipe->horizon * CHURN_LENGTH; end++) {
        const oracle_task task = {end - window, end, CHURN_LENGTH};
        g_array_append_val(live->tasks, task);
        cr_assert_not(keeps_slack(live, recipe));
        g_array_set_size(live->tasks, live->ids->len);
    }
}

/* Returns how many tasks fill the horizon. */
static size_t check(const churn_recipe *recipe)
{
    dice source = test_dice();
    oracle_trace trace;
    churn_trace(&source, recipe, &trace);
    live_tasks live = {g_array_new(false, false, sizeof(oracle_id)),
                       g_array_new(false, false, sizeof(oracle_task))};
    const size_t filling = trace.count - 1 - 2 * recipe->steps;
    for (size_t index = 1; index < trace.count; index++) {
        const bool deletes = index > filling && (index - filling) % 2 == 1;
        cr_assert_eq(trace.statements[index].verb, deletes ? ORACLE_DELETE : ORACLE_INSERT);
        follow(&live, recipe, &trace.statements[index]);
        if (index == filling && recipe->draw == CHURN_UNIFORM) {
            assert_full(&live, recipe);
        }
    }
    g_array_unref(live.ids);
    g_array_unref(live.tasks);
    oracle_trace_clear(&trace);
    return filling;
}

Test(churn, uniform_fills_the_horizon_and_keeps_the_slack)
{
    check(&(churn_recipe){CHURN_UNIFORM, 1, 4, 4, {3, 100}, 40, 100});
    check(&(churn_recipe){CHURN_UNIFORM, 1, 16, 16, {1, 4}, 40, 100});
}

Test(churn, planted_keeps_the_slack_and_holds_the_tasks_asked_for)
{
    churn_recipe recipe = {CHURN_PLANTED, 3, 2, 20, {1, 10}, 0, 100};
    recipe.horizon = churn_horizon_for(&recipe, 150);
    const size_t held = check(&recipe);
    cr_assert(held >= 150 && held <= 156, "%zu", held);
    check(&(churn_recipe){CHURN_PLANTED, 1, 2, 2, {1, 1}, 30, 20});
}

Test(churn, objects_to_what_it_cannot_make)
{
    static const churn_recipe recipes[] = {
        {CHURN_PLANTED, 1, 4, 4, {1, 0}, 40, 1},        {CHURN_PLANTED, 0, 4, 4, {1, 4}, 40, 1},
        {CHURN_PLANTED, 2, 4, 4, {1, 4}, 100000000, 1}, {CHURN_PLANTED, 1, 5, 4, {1, 4}, 40, 1},
        {CHURN_PLANTED, 1, 4, 4, {1, 4}, 3, 1},         {CHURN_PLANTED, 1, 1, 4, {1, 4}, 40, 1},
        {CHURN_PLANTED, 1, 2, 4, {99, 100}, 40, 1},     {CHURN_UNIFORM, 2, 4, 4, {1, 4}, 40, 1},
        {CHURN_UNIFORM, 1, 4, 8, {1, 4}, 40, 1},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(recipes); index++) {
        cr_assert_not_null(churn_objection(&recipes[index]), "recipe %zu", index);
    }
}

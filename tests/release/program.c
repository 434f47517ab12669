/* A program as a user of release 73c879a wrote it. It must go on printing what it printed then. */
#include <inttypes.h>
#include <oracle/referee.h>
#include <oracle/solve.h>
#include <reslot.h>
#include <stdio.h>

static void use_allocator(const reslot_allocator *row)
{
    printf("%s %d %d %" PRIu32 " %d%d%d%d:", row->name, (int)row->domain, (int)row->bound,
           row->gamma, row->uses_gaps, row->keeps_order, row->multiprocessor, row->conjectured);
    reslot *schedule = NULL;
    reslot *copy = NULL;
    reslot_task task;
    reslot_create(&(reslot_config){row->name, 10, 1, NULL}, &schedule);
    printf(" %d", (int)reslot_load(schedule, &(reslot_task){1, 0, 40, 0, 0}));
    printf(" %d", (int)reslot_snapshot(schedule, &copy));
    printf(" %d", (int)reslot_insert(schedule, 1, 0, 40, NULL));
    printf(" %d", (int)reslot_preview(schedule, 2, 0, 40, &task));
    printf(" %d", (int)reslot_insert(schedule, 2, 0, 40, &task));
    reslot_set_budget(schedule, 0);
    printf(" %d", (int)reslot_insert(schedule, 3, 0, 10, NULL));
    printf(" %d", (int)reslot_delete(schedule, 9));
    for (bool more = reslot_first(copy, &task); more; more = reslot_next(copy, &task)) {
        printf(" [%" PRIu64 " %" PRId64 "]", task.id, task.slot);
    }
    printf(" %zu\n", reslot_count(schedule));
    reslot_destroy(copy);
    reslot_destroy(schedule);
}

static void use_oracle(void)
{
    const oracle_task tasks[] = {{0, 30, 10}, {5, 16, 10}};
    mpq_t gamma;
    mpq_init(gamma);
    oracle_gamma(&(oracle_instance){tasks, 2, 1}, &(oracle_options){ORACLE_METHOD_LP, 0}, gamma);
    gmp_printf("gamma %Qd\n", gamma);
    mpq_clear(gamma);

    const oracle_promise promise = {
        ORACLE_ANY_WINDOWS, {1, 1}, ORACLE_ANY_MOVES, 0, true, false, false};
    oracle_referee *referee = oracle_referee_new(&promise, NULL, ORACLE_WHOLE_TICKS);
    oracle_referee_begin(referee, 10, 1);
    oracle_verdict verdict;
    oracle_referee_judge(referee, &(oracle_statement){ORACLE_INSERT, 0, 1, tasks[0], {0, 0}, 0},
                         &(oracle_reply){false, ORACLE_REASON_INFEASIBLE, {0, 0}, NULL, 0},
                         &verdict);
    printf("%d %s\n", (int)verdict.ruling, oracle_property_name(verdict.property));
    oracle_referee_free(referee);
}

int main(void)
{
    for (size_t index = 0; index < 12; index++) {
        use_allocator(reslot_allocator_at(index));
    }
    use_oracle();
}

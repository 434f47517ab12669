/* Feasibility, gamma and the oracle's evidence, on windows that nest. */
#include "alloc/include/reslot.h"
#include "oracle/answer.h"
#include "tests/theorems/cases.h"

#include <inttypes.h>

enum { MOST_TASKS = 7 };

static bool library_accepts(const oracle_instance *instance)
{
    reslot *schedule = NULL;
    const reslot_config config = {.length = instance->tasks[0].length,
                                  .processors = instance->processors};
    reslot_status status = reslot_create(&config, &schedule);
    for (size_t index = 0; status == RESLOT_OK && index < instance->count; index++) {
        const oracle_task *task = &instance->tasks[index];
        status = reslot_insert(schedule, index, task->start, task->end, NULL);
    }
    case_require(status == RESLOT_OK || status == RESLOT_INFEASIBLE, "reslot_insert");
    reslot_destroy(schedule);
    return status == RESLOT_OK;
}

/* Coq must find a schedule at the oracle's gamma, and accept its argument that none goes higher. */
static void evidence(const oracle_instance *instance, const oracle_answer *answer)
{
    case_ask(answer->step_count > 0 ? "oracle counting" : "oracle interval", "evidence (%ld # %ld)",
             mpz_get_si(mpq_numref(answer->gamma)), mpz_get_si(mpq_denref(answer->gamma)));
    case_instance(instance);
    printf(" [");
    for (size_t member = 0; member < answer->tight_count; member++) {
        printf("%s%zu", member > 0 ? ";" : "", answer->tight[member]);
    }
    printf("] [");
    for (size_t index = 0; index < answer->step_count; index++) {
        const oracle_step *step = &answer->steps[index];
        printf("%sStep (%" PRId64 ") (%" PRId64 ") (%" PRId64 ")", index > 0 ? ";" : "", step->from,
               step->end, step->to);
    }
    printf("]");
    case_answer((int64_t[]){1, 1}, 2);
}

void cases_nested(dice *source)
{
    oracle_task tasks[MOST_TASKS];
    const oracle_instance instance = {tasks, (size_t)dice_between(source, 2, MOST_TASKS),
                                      (uint32_t)dice_between(source, 1, 2)};
    const int64_t length = dice_between(source, 4, 12);
    const int64_t reach = length * ((int64_t)instance.count / instance.processors + 1) / 2;
    for (size_t index = 0; index < instance.count; index++) {
        const bool wide = dice_one_in(source, 2);
        const int64_t start = dice_between(source, -reach, wide ? 1 - reach : reach - length);
        const int64_t end = wide ? reach : start + dice_between(source, length, 2 * length);
        tasks[index] = (oracle_task){start, end, length};
    }
    oracle_answer answer;
    case_require(oracle_solve(&instance, NULL, &answer) == ORACLE_EXACT, "oracle_solve");
    evidence(&instance, &answer);
    case_ask("oracle feasible", "feasible_numbers");
    case_instance(&instance);
    case_answer((int64_t[]){answer.feasible == ORACLE_YES}, 1);
    case_ask("library feasible", "feasible_numbers");
    case_instance(&instance);
    case_answer((int64_t[]){library_accepts(&instance)}, 1);
    oracle_answer_clear(&answer);
}

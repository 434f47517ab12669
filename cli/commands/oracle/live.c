/* `reslot oracle` on a file with rules, where there is a schedule or a tight set, but no gamma. */
#include "oracle/live.h"
#include "cli/commands/oracle/judgement.h"

enum { MOST_NAMES_SAID = 12 };

/* Each window is cut to the time from which its task may start, so the instance needs no clock. */
static oracle_live_task *tasks_of(const judgement *found)
{
    const task_list *list = found->list;
    oracle_live_task *tasks = g_new(oracle_live_task, list->instance.count);
    for (size_t index = 0; index < list->instance.count; index++) {
        const task_source *source = task_list_source(list, index);
        oracle_live_task *live = &tasks[index];
        *live = (oracle_live_task){list->instance.tasks[index],
                                   {source->slot, source->processor},
                                   task_list_is_fixed(list, source)};
        const oracle_time from =
            source->placed || found->moves_asked ? list->rules.now : source->since;
        if (!live->fixed) {
            live->task.start = CLAMP(from, live->task.start, live->task.end);
        }
    }
    return tasks;
}

static void note_schedule(judgement *found, const oracle_place *places)
{
    oracle_answer *answer = &found->answer;
    answer->schedule_count = found->list->instance.count;
    answer->schedule = g_new(oracle_booking, answer->schedule_count);
    for (size_t task = 0; task < answer->schedule_count; task++) {
        answer->schedule[task] =
            (oracle_booking){(uint32_t)task, places[task].processor, places[task].slot, 0};
    }
}

static void note_tight_set(judgement *found, const oracle_live_instance *instance,
                           const oracle_options *options)
{
    oracle_answer *answer = &found->answer;
    bool *tight = g_new0(bool, instance->count);
    answer->minimal = oracle_live_tight(instance, options, NULL, tight);
    answer->tight = g_new0(size_t, instance->count);
    for (size_t task = 0; task < instance->count; task++) {
        if (tight[task]) {
            answer->tight[answer->tight_count++] = task;
        }
    }
    g_free(tight);
    GString *why = g_string_new(NULL);
    const size_t count = answer->tight_count;
    const size_t said = count > MOST_NAMES_SAID + 1 ? MOST_NAMES_SAID : count;
    for (size_t member = 0; member < said; member++) {
        const size_t task = answer->tight[member];
        g_string_append_printf(why, "%s%s%s",
                               member == 0          ? ""
                               : member + 1 < count ? ", "
                                                    : " and ",
                               TASK_NAME(found->list, task),
                               instance->tasks[task].fixed ? " (fixed)" : "");
    }
    if (said < count) {
        g_string_append_printf(why, " and %zu more", count - said);
    }
    g_string_append(why, count == 1 ? " has no slot that keeps the rules"
                                    : " cannot all have slots that keep the rules");
    found->why = g_string_free(why, FALSE);
}

static void check_given_schedule(judgement *found, const oracle_live_instance *instance)
{
    uint64_t line = 0;
    size_t task = 0;
    oracle_place *places = task_list_places(found->list);
    found->schedule_flaw = task_list_flaw(found->list, &line);
    if (found->schedule_flaw == NULL && !oracle_live_check(instance, places, &task)) {
        found->schedule_flaw = g_strdup_printf("%s is off the grid, overlaps a closed time, or is "
                                               "less than the buffer after another task",
                                               TASK_NAME(found->list, task));
    }
    g_free(places);
}

void judgement_find_live(judgement *found, oracle_options options)
{
    const task_list *list = found->list;
    oracle_rules timeless = list->rules;
    timeless.now = -ORACLE_TIME_MAX;
    oracle_live_task *tasks = tasks_of(found);
    const oracle_live_instance instance = {tasks, list->instance.count, list->instance.processors,
                                           &timeless};
    oracle_place *places = g_new0(oracle_place, instance.count + 1);
    options.milliseconds = MAX(options.milliseconds / 2, 1); /* there may be two questions */
    oracle_answer *answer = &found->answer;
    *answer =
        (oracle_answer){.feasible = oracle_live_fits(&instance, &options, places), .minimal = true};
    mpq_inits(answer->gamma, answer->at_most, NULL);
    if (answer->feasible == ORACLE_YES) {
        note_schedule(found, places);
    } else if (answer->feasible == ORACLE_NO) {
        note_tight_set(found, &instance, &options);
    }
    found->schedule_given =
        !found->moves_asked && list->placed_count > 0 && list->placed_count == instance.count;
    if (found->schedule_given) {
        check_given_schedule(found, &instance);
    }
    found->moves_found = answer->feasible;
    if (found->moves_asked && answer->feasible == ORACLE_YES) {
        found->moves_found =
            oracle_live_fewest_moves(&instance, found->inserted, &options, &found->moves, places);
        found->witness =
            found->moves.at_most != ORACLE_MOVES_UNKNOWN ? g_steal_pointer(&places) : NULL;
    }
    g_free(places);
    g_free(tasks);
}

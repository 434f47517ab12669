#include "cli/report/tight.h"

#include "cli/output.h"
#include "cli/report/steps.h"
#include "oracle/answer.h"

enum { SOLVER_MILLISECONDS = 2000, MOST_TASKS_SHOWN = 10000 };

/* Two arrays in step. */
typedef struct task_set {
    const report_playback *playback;
    GArray *tasks, *ids;
    uint32_t processors;
} task_set;

static task_set set_new(const report_playback *playback, uint32_t processors)
{
    return (task_set){playback, g_array_new(false, false, sizeof(oracle_task)),
                      g_array_new(false, false, sizeof(oracle_id)), processors};
}

static void set_add(task_set *set, oracle_id id, oracle_task task)
{
    g_array_append_val(set->tasks, task);
    g_array_append_val(set->ids, id);
}

static void set_clear(task_set *set)
{
    g_array_unref(set->tasks);
    g_array_unref(set->ids);
}

static oracle_instance instance_of(const task_set *set)
{
    return (oracle_instance){(void *)set->tasks->data, set->tasks->len, set->processors};
}

static oracle_outcome solve(const task_set *set, oracle_answer *answer)
{
    const oracle_instance instance = instance_of(set);
    return oracle_solve(&instance, &(oracle_options){.milliseconds = SOLVER_MILLISECONDS}, answer);
}

static char *name_words(const void *context, size_t task)
{
    const task_set *set = context;
    return g_strdup(ORACLE_NAME(set->playback->names, g_array_index(set->ids, oracle_id, task)));
}

static char *time_words(const void *context, mpq_srcptr ticks)
{
    return playback_time_words(((const task_set *)context)->playback, ticks);
}

static char *duration_words(const void *context, mpq_srcptr ticks)
{
    return playback_duration_words(((const task_set *)context)->playback, ticks);
}

static void mark_tight(json_t *step, const task_set *set, const oracle_answer *answer)
{
    json_t *tight = json_array();
    for (size_t index = 0; index < answer->tight_count; index++) {
        json_array_append_new(
            tight, playback_id(g_array_index(set->ids, oracle_id, answer->tight[index])));
    }
    json_object_set_new(step, "tight", tight);
    const oracle_instance instance = instance_of(set);
    const oracle_wording wording = {name_words, time_words, duration_words, set};
    json_object_set_new(step, "why", cli_json_take(oracle_explain(&instance, answer, &wording)));
}

void tight_explain_refusal(const report_playback *playback, json_t *step,
                           const oracle_referee *referee, uint32_t processors,
                           const oracle_statement *refused)
{
    task_set set = set_new(playback, processors);
    for (size_t index = 0; index < oracle_referee_count(referee); index++) {
        const oracle_entry *entry = oracle_referee_entry(referee, index);
        set_add(&set, entry->id, entry->task);
    }
    set_add(&set, refused->id, refused->task);
    oracle_answer answer;
    if (solve(&set, &answer) == ORACLE_EXACT && answer.feasible == ORACLE_NO) {
        mark_tight(step, &set, &answer);
    }
    oracle_answer_clear(&answer);
    set_clear(&set);
}

void tight_mark_obstacles(json_t *step, oracle_referee *referee, const oracle_statement *refused)
{
    oracle_obstacles found;
    if (oracle_referee_obstacles(referee, refused, &found)) {
        json_t *tight = json_array();
        for (size_t index = 0; index < found.count; index++) {
            json_array_append_new(tight, playback_id(found.ids[index]));
        }
        json_object_set_new(step, "tight", tight);
    }
}

static task_set tasks_left(const report_playback *playback, const oracle_trace *trace)
{
    GHashTable *live = g_hash_table_new(g_int64_hash, g_int64_equal);
    uint32_t processors = 1;
    for (size_t index = 0; index < trace->count; index++) {
        oracle_statement *statement = &trace->statements[index];
        if (statement->verb == ORACLE_BEGIN) {
            processors = statement->processors;
            g_hash_table_remove_all(live);
        } else if (statement->verb == ORACLE_DELETE) {
            g_hash_table_remove(live, &statement->id);
        } else if (statement->verb <= ORACLE_LOAD && !g_hash_table_contains(live, &statement->id)) {
            g_hash_table_insert(live, &statement->id, statement);
        }
    }
    task_set set = set_new(playback, processors);
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        if (g_hash_table_lookup(live, &statement->id) == statement) {
            set_add(&set, statement->id, statement->task);
        }
    }
    g_hash_table_unref(live);
    return set;
}

static json_t *solution_step(const task_set *set, const oracle_answer *answer)
{
    json_t *tasks = json_array();
    mpq_t slot;
    mpq_init(slot);
    for (size_t position = 0; position < answer->schedule_count; position++) {
        const oracle_booking *booking = &answer->schedule[position];
        json_t *task =
            playback_task(set->playback, g_array_index(set->ids, oracle_id, booking->task),
                          &g_array_index(set->tasks, oracle_task, booking->task));
        oracle_slot(answer, position, slot);
        json_object_set_new(task, "place",
                            json_pack("{so sI}", "slot", playback_exact_time(set->playback, slot),
                                      "processor", (json_int_t)booking->processor));
        json_array_append_new(tasks, task);
    }
    mpq_clear(slot);
    json_t *step = step_of_state(set->processors, tasks);
    json_object_set_new(step, "gamma", cli_json_take(mpq_get_str(NULL, 10, answer->gamma)));
    mark_tight(step, set, answer);
    return step;
}

void cli_report_instance(cli_report *report, const char *label, const oracle_trace *trace)
{
    if (report == NULL) {
        return;
    }
    report_playback *playback =
        report_add_playback(report, label, trace->names, trace->scale, NULL);
    task_set set = tasks_left(playback, trace);
    if (set.tasks->len == 0 || set.tasks->len > MOST_TASKS_SHOWN) {
        playback_note(playback, "The instance has %u tasks, and the page draws from 1 to %d.",
                      set.tasks->len, MOST_TASKS_SHOWN);
    } else {
        oracle_answer answer;
        if (solve(&set, &answer) == ORACLE_EXACT) {
            playback_add(playback, solution_step(&set, &answer));
        } else {
            playback_note(playback,
                          "The instance is not drawn: its gamma was still undecided after %d ms.",
                          SOLVER_MILLISECONDS);
        }
        oracle_answer_clear(&answer);
    }
    set_clear(&set);
}

#include "cli/report/steps.h"

enum { EXCERPT_TASKS = 400 };

json_t *step_of_state(uint32_t processors, json_t *tasks)
{
    return json_pack("{ss sI so}", "op", "state", "processors", (json_int_t)processors, "tasks",
                     tasks);
}

static void add_moves(report_playback *playback, json_t *step, const oracle_reply *reply)
{
    json_t *moves = json_array();
    for (size_t index = 0; index < MIN(reply->move_count, STEP_MOST_MOVES); index++) {
        json_array_append_new(
            moves, json_pack("{so so}", "id", playback_id(reply->moves[index].id), "place",
                             playback_place(playback, reply->moves[index].place)));
    }
    json_object_set_new(step, "moves", moves);
    json_object_set_new(step, "moveCount", json_integer((json_int_t)reply->move_count));
}

static json_t *span_of(const report_playback *playback, oracle_time start, oracle_time end)
{
    return json_pack("{so so}", "start", playback_time(playback, start), "end",
                     playback_time(playback, end));
}

static json_t *task_of(const report_playback *playback, const oracle_referee *referee, oracle_id id,
                       const oracle_task *window)
{
    json_t *task = playback_task(playback, id, window);
    if (referee != NULL && oracle_referee_is_pinned(referee, id)) {
        json_object_set_new(task, "pinned", json_true());
    }
    return task;
}

static void add_rules(const report_playback *playback, json_t *step, const oracle_rules *rules)
{
    if (rules->now > -ORACLE_TIME_MAX) {
        json_object_set_new(step, "now", playback_time(playback, rules->now));
    }
    if (rules->grid > 1) {
        json_object_set_new(step, "grid", playback_duration(playback, rules->grid));
    }
    if (rules->buffer > 0) {
        json_object_set_new(step, "buffer", playback_duration(playback, rules->buffer));
    }
}

json_t *step_of_operation(report_playback *playback, const player *source,
                          const oracle_statement *statement, oracle_time length)
{
    const oracle_reply *reply = &source->reply;
    const oracle_verb verb = statement->verb;
    json_t *step = json_pack("{sI ss}", "number", (json_int_t)source->outcome.totals.steps, "op",
                             verb == ORACLE_LOAD ? "load" : oracle_verb_name(verb));
    if (oracle_verb_has_place(verb)) {
        oracle_task window = statement->task;
        window.length = verb == ORACLE_UPDATE ? length : window.length;
        json_t *task = task_of(playback, source->referee, statement->id, &window);
        if (source->answered && reply->ok) {
            json_object_set_new(task, "place", playback_place(playback, reply->place));
        }
        json_object_set_new(step, "task", task);
    } else if (verb == ORACLE_CLOSE) {
        json_object_set_new(
            step, "closed",
            json_pack("[o]", span_of(playback, statement->task.start, statement->task.end)));
    } else if (oracle_verb_has_name(verb)) {
        json_object_update_new(
            step, json_pack("{so so}", "id", playback_id(statement->id), "name",
                            playback_text(ORACLE_NAME(playback->names, statement->id))));
    }
    if (source->referee != NULL) {
        add_rules(playback, step, oracle_referee_rules(source->referee));
    }
    if (!source->answered || !reply->ok) {
        json_object_set_new(
            step, "refusal",
            json_string(source->answered ? oracle_reason_name(reply->reason) : "no answer"));
    }
    if (source->answered && reply->move_count > 0) {
        add_moves(playback, step, reply);
    }
    return step;
}

static int by_distance(const void *first, const void *second, void *centre)
{
    const oracle_time middle = *(const oracle_time *)centre;
    const oracle_time left = ABS((*(const oracle_entry *const *)first)->task.start - middle);
    const oracle_time right = ABS((*(const oracle_entry *const *)second)->task.start - middle);
    return (left > right) - (left < right);
}

static json_t *closed_near(const report_playback *playback, const oracle_rules *rules,
                           oracle_time time)
{
    size_t first = 0;
    while (first + EXCERPT_TASKS < rules->closed_count &&
           rules->closed[first + EXCERPT_TASKS / 2].end < time) {
        first++;
    }
    json_t *spans = json_array();
    for (size_t index = first; index < MIN(rules->closed_count, first + EXCERPT_TASKS); index++) {
        json_array_append_new(
            spans, span_of(playback, rules->closed[index].start, rules->closed[index].end));
    }
    return spans;
}

json_t *step_of_surroundings(report_playback *playback, const oracle_referee *referee,
                             uint32_t processors, const oracle_statement *statement)
{
    GPtrArray *entries = g_ptr_array_new();
    for (size_t index = 0; referee != NULL && index < oracle_referee_count(referee); index++) {
        const oracle_entry *entry = oracle_referee_entry(referee, index);
        if (entry->id != statement->id || oracle_verb_is_live(statement->verb)) {
            g_ptr_array_add(entries, (void *)entry);
        }
    }
    oracle_time centre = statement->task.start;
    g_ptr_array_sort_with_data(entries, by_distance, &centre);
    json_t *tasks = json_array();
    for (guint index = 0; index < MIN(entries->len, EXCERPT_TASKS); index++) {
        const oracle_entry *entry = entries->pdata[index];
        json_t *task = task_of(playback, referee, entry->id, &entry->task);
        json_object_set_new(task, "place", playback_place(playback, entry->place));
        json_array_append_new(tasks, task);
    }
    playback_note(playback, "The broken step is drawn with the nearest %zu of %u other tasks.",
                  json_array_size(tasks), entries->len);
    g_ptr_array_unref(entries);
    json_t *step = step_of_state(processors, tasks);
    if (referee != NULL) {
        json_object_set_new(step, "closed",
                            closed_near(playback, oracle_referee_rules(referee), centre));
    }
    return step;
}

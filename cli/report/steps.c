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

json_t *step_of_operation(report_playback *playback, const player *source,
                          const oracle_statement *statement)
{
    const oracle_reply *reply = &source->reply;
    json_t *step = json_pack("{sI}", "number", (json_int_t)source->outcome.totals.steps);
    if (statement->verb == ORACLE_DELETE) {
        json_object_update_new(
            step, json_pack("{ss so so}", "op", "delete", "id", playback_id(statement->id), "name",
                            playback_text(ORACLE_NAME(playback->names, statement->id))));
    } else {
        json_t *task = playback_task(playback, statement->id, &statement->task);
        if (source->answered && reply->ok) {
            json_object_set_new(task, "place", playback_place(playback, reply->place));
        }
        json_object_update_new(step, json_pack("{ss so}", "op",
                                               statement->verb == ORACLE_LOAD ? "load" : "insert",
                                               "task", task));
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

json_t *step_of_surroundings(report_playback *playback, const oracle_referee *referee,
                             uint32_t processors, const oracle_statement *statement)
{
    GPtrArray *entries = g_ptr_array_new();
    for (size_t index = 0; referee != NULL && index < oracle_referee_count(referee); index++) {
        const oracle_entry *entry = oracle_referee_entry(referee, index);
        if (entry->id != statement->id) {
            g_ptr_array_add(entries, (void *)entry);
        }
    }
    oracle_time centre = statement->task.start;
    g_ptr_array_sort_with_data(entries, by_distance, &centre);
    json_t *tasks = json_array();
    for (guint index = 0; index < MIN(entries->len, EXCERPT_TASKS); index++) {
        const oracle_entry *entry = entries->pdata[index];
        json_t *task = playback_task(playback, entry->id, &entry->task);
        json_object_set_new(task, "place", playback_place(playback, entry->place));
        json_array_append_new(tasks, task);
    }
    playback_note(playback, "The broken step is drawn with the nearest %zu of %u other tasks.",
                  json_array_size(tasks), entries->len);
    g_ptr_array_unref(entries);
    return step_of_state(processors, tasks);
}

/* Puts a refusal into words. */
#include "cli/commands/run/refusal.h"

#include "cli/output.h"

enum { MOST_NAMES_SAID = 12, MOST_NAMES_LISTED = 100 };

static char *duration_text(const cli_input *input, oracle_time ticks)
{
    mpq_t exact;
    mpq_init(exact);
    mpq_set_si(exact, ticks, 1);
    char *text = cli_input_duration(input, exact);
    mpq_clear(exact);
    return text;
}

/* What the statement itself shows to be wrong with a refused task, for g_free. Mostly null. */
static char *fault_in_task(const reply_printer *printer, const oracle_statement *statement,
                           oracle_reason reason)
{
    const oracle_task *task = &statement->task;
    const oracle_time usual = printer->episode.task.length;
    const oracle_time needed = statement->verb == ORACLE_UPDATE ? usual : task->length;
    const bool own_length = reason == ORACLE_REASON_DOMAIN && needed != usual;
    const bool too_short = reason != ORACLE_REASON_DUPLICATE && reason != ORACLE_REASON_UNKNOWN &&
                           task->end - task->start < needed;
    if (!oracle_verb_has_place(statement->verb) || (!own_length && !too_short)) {
        return NULL;
    }
    char *length = duration_text(printer->input, needed);
    char *other = duration_text(printer->input, own_length ? usual : task->end - task->start);
    char *detail =
        own_length ? g_strdup_printf("%s has a length of its own, %s, and allocators take only "
                                     "tasks of the common length, %s",
                                     NAME_OF(printer, statement->id), length, other)
                   : g_strdup_printf("the window is shorter than the task: it lasts %s, and the "
                                     "task needs %s",
                                     other, length);
    g_free(length);
    g_free(other);
    return detail;
}

static const char *domain_text(const reply_printer *printer, oracle_verb verb)
{
    if (printer->is_live && !reslot_allocator_is_live(printer->allocator)) {
        return "this allocator does not take live schedules; 'auto' does";
    }
    if (verb == ORACLE_LOAD) {
        return "this allocator cannot hold that window, or that slot";
    }
    switch (printer->allocator->domain) {
    case RESLOT_EQUAL_WINDOWS:
        return "this allocator needs windows of one length; 'auto' takes any";
    case RESLOT_ALIGNED_WINDOWS:
        return "this allocator needs aligned windows; 'auto' takes any";
    default:
        return reslot_status_text(RESLOT_OUTSIDE_DOMAIN);
    }
}

static const char *reason_text(const reply_printer *printer, oracle_verb verb, oracle_reason reason)
{
    const reslot_status status = subject_status_of(reason);
    if (status == RESLOT_OUTSIDE_DOMAIN) {
        return domain_text(printer, verb);
    }
    if (status == RESLOT_INFEASIBLE && verb == ORACLE_CLOSE) {
        return "the tasks in that time cannot all move away";
    }
    if (status == RESLOT_INVALID_SLOT && printer->is_live) {
        return "the slot leaves its window, is off the grid, overlaps a closed time, or is too "
               "near another";
    }
    return status == RESLOT_OK || status == RESLOT_BAD_ARGUMENT ? "no known reason was given"
                                                                : reslot_status_text(status);
}

static const char *fixed_as(const oracle_referee *referee, oracle_id id)
{
    if (oracle_referee_find(referee, id)->place.slot < oracle_referee_rules(referee)->now) {
        return "started";
    }
    return oracle_referee_is_pinned(referee, id) ? "pinned" : NULL;
}

static void append_obstacles(const reply_printer *printer, GString *line,
                             const oracle_obstacles *found)
{
    const size_t said = found->count > MOST_NAMES_SAID + 1 ? MOST_NAMES_SAID : found->count;
    for (size_t index = 0; index < said; index++) {
        const char *fixed = fixed_as(printer->referee, found->ids[index]);
        g_string_append(line, index == 0 ? "" : index + 1 < found->count ? ", " : " and ");
        g_string_append(line, NAME_OF(printer, found->ids[index]));
        if (fixed != NULL) {
            g_string_append_printf(line, " (%s)", fixed);
        }
    }
    if (said < found->count) {
        g_string_append_printf(line, " and %zu more", found->count - said);
    }
    g_string_append(line, found->count == 1 ? " is in the way" : " are in the way");
    g_string_append(line, found->minimal ? "" : ", and perhaps fewer would be enough");
}

static bool find_obstacles(const reply_printer *printer, const oracle_statement *statement,
                           oracle_reason reason, oracle_obstacles *found)
{
    return reason == ORACLE_REASON_INFEASIBLE && printer->referee != NULL &&
           oracle_referee_obstacles(printer->referee, statement, found);
}

void cli_append_refusal(const reply_printer *printer, GString *line,
                        const oracle_statement *statement, oracle_reason reason)
{
    g_string_append_printf(line, ": refused (%s): ", oracle_reason_name(reason));
    char *fault = fault_in_task(printer, statement, reason);
    oracle_obstacles found;
    if (fault != NULL) {
        g_string_append(line, fault);
    } else if (!find_obstacles(printer, statement, reason, &found)) {
        g_string_append(line, reason_text(printer, statement->verb, reason));
    } else if (found.count == 0) {
        g_string_append(line, "no start in the window is still to come, on the grid and clear of "
                              "the closed times");
    } else if (statement->verb == ORACLE_UPDATE && found.ids[0] == statement->id) {
        g_string_append_printf(line, "%s is fixed (%s), and its slot is not in that window",
                               NAME_OF(printer, statement->id),
                               fixed_as(printer->referee, statement->id));
    } else {
        append_obstacles(printer, line, &found);
    }
    g_free(fault);
}

void cli_add_refusal(const reply_printer *printer, json_t *line, const oracle_statement *statement,
                     oracle_reason reason)
{
    json_object_set_new(line, "reason", json_string(oracle_reason_name(reason)));
    char *fault = fault_in_task(printer, statement, reason);
    oracle_obstacles found;
    if (fault != NULL) {
        json_object_set_new(line, "detail", cli_json_take(fault));
    } else if (find_obstacles(printer, statement, reason, &found)) {
        json_t *names = json_array();
        for (size_t index = 0; index < MIN(found.count, MOST_NAMES_LISTED); index++) {
            json_array_append_new(names, json_string(NAME_OF(printer, found.ids[index])));
        }
        json_object_set_new(line, "in_the_way", names);
        if (found.count > MOST_NAMES_LISTED) {
            json_object_set_new(line, "in_the_way_count", json_integer((json_int_t)found.count));
        }
        if (!found.minimal) {
            json_object_set_new(line, "in_the_way_minimal", json_false());
        }
    }
}

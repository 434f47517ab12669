#include "cli/commands/run/replies.h"

#include "cli/output.h"

#include <inttypes.h>

static char *duration_text(const cli_input *input, oracle_time ticks)
{
    mpq_t exact;
    mpq_init(exact);
    mpq_set_si(exact, ticks, 1);
    char *text = cli_input_duration(input, exact);
    mpq_clear(exact);
    return text;
}

static const char *name_of(const reply_printer *printer, oracle_id id, oracle_name_buffer *buffer)
{
    return oracle_names_text(cli_input_names(printer->input), id, buffer);
}
#define NAME_OF(printer, id) name_of((printer), (id), &(oracle_name_buffer){{0}})

/* What the statement itself shows to be wrong with a refused task, for g_free. Mostly null. */
static char *refusal_detail(const reply_printer *printer, const oracle_statement *statement,
                            oracle_reason reason)
{
    const oracle_task *task = &statement->task;
    const oracle_time usual = printer->episode.task.length;
    const bool own_length = reason == ORACLE_REASON_DOMAIN && task->length != usual;
    const bool too_short = reason != ORACLE_REASON_DUPLICATE && statement->verb != ORACLE_DELETE &&
                           task->end - task->start < task->length;
    if (!own_length && !too_short) {
        return NULL;
    }
    char *length = duration_text(printer->input, task->length);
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
    return status == RESLOT_OK || status == RESLOT_BAD_ARGUMENT ? "no known reason was given"
                                                                : reslot_status_text(status);
}

static void add_place(const reply_printer *printer, json_t *object, oracle_place place)
{
    json_object_set_new_nocheck(object, "slot",
                                cli_json_take(cli_input_time(printer->input, place.slot)));
    json_object_set_new_nocheck(object, "processor", json_integer(place.processor));
}

static void print_json_reply(const reply_printer *printer, const oracle_statement *statement,
                             const oracle_reply *reply, const char *detail)
{
    const bool deleting = statement->verb == ORACLE_DELETE;
    json_t *line = json_pack("{ss ss sb}", "op", deleting ? "delete" : "insert", "id",
                             NAME_OF(printer, statement->id), "ok", reply->ok);
    if (!reply->ok) {
        json_object_set_new(line, "reason", json_string(oracle_reason_name(reply->reason)));
    } else if (!deleting) {
        add_place(printer, line, reply->place);
    }
    if (detail != NULL) {
        json_object_set_new(line, "detail", json_string(detail));
    }
    if ((reply->ok && !deleting) || reply->move_count > 0) {
        json_t *moves = json_array();
        for (size_t index = 0; index < reply->move_count; index++) {
            json_t *move = json_pack("{ss}", "id", NAME_OF(printer, reply->moves[index].id));
            add_place(printer, move, reply->moves[index].place);
            json_array_append_new(moves, move);
        }
        json_object_set_new(line, "moves", moves);
    }
    cli_print_json(line);
}

static void append_place(const reply_printer *printer, GString *line, oracle_place place)
{
    char *slot = cli_input_time(printer->input, place.slot);
    g_string_append(line, slot);
    g_free(slot);
    if (printer->episode.processors > 1) {
        g_string_append_printf(line, " on %" PRIu32, place.processor);
    }
}

static void print_plain_reply(const reply_printer *printer, const oracle_statement *statement,
                              const oracle_reply *reply, const char *detail)
{
    GString *line = g_string_new(statement->verb == ORACLE_DELETE ? "delete " : "insert ");
    g_string_append(line, NAME_OF(printer, statement->id));
    if (!reply->ok) {
        g_string_append_printf(
            line, ": refused (%s): %s", oracle_reason_name(reply->reason),
            detail != NULL ? detail : reason_text(printer, statement->verb, reply->reason));
    } else if (statement->verb != ORACLE_DELETE) {
        g_string_append(line, " at ");
        append_place(printer, line, reply->place);
    }
    for (size_t index = 0; index < reply->move_count; index++) {
        g_string_append_printf(line, "%s %s to ", index == 0 ? ", moving" : ",",
                               NAME_OF(printer, reply->moves[index].id));
        append_place(printer, line, reply->moves[index].place);
    }
    cli_say("%s", line->str);
    g_string_free(line, TRUE);
}

void cli_print_reply(const reply_printer *printer, const oracle_statement *statement,
                     const oracle_reply *reply)
{
    char *detail = reply->ok ? NULL : refusal_detail(printer, statement, reply->reason);
    (printer->json ? print_json_reply : print_plain_reply)(printer, statement, reply, detail);
    g_free(detail);
}

static void print_json_outcome(const play_outcome *outcome)
{
    const oracle_verdict *verdict = &outcome->verdict;
    if (verdict->ruling != ORACLE_KEPT) {
        cli_print_json(
            json_pack("{ss sI so}", verdict->ruling == ORACLE_BROKEN ? "violation" : "undecided",
                      oracle_property_name(verdict->property), "step", (json_int_t)outcome->step,
                      "detail", cli_json_take(g_strdup(verdict->detail))));
    }
    const play_totals *totals = &outcome->totals;
    cli_print_json(json_pack("{s{sI sI sI sI}}", "summary", "accepted",
                             (json_int_t)totals->accepted, "refused", (json_int_t)totals->refused,
                             "moves", (json_int_t)totals->moves, "max_moves",
                             (json_int_t)totals->max_moves));
}

void cli_print_outcome(const reply_printer *printer, const player *finished)
{
    const play_outcome *outcome = &finished->outcome;
    if (printer->json) {
        print_json_outcome(outcome);
        return;
    }
    const play_totals *totals = &outcome->totals;
    putchar('\n');
    cli_say("%s: %" PRIu64 " accepted, %" PRIu64 " refused, %" PRIu64 " deleted; %" PRIu64
            " move%s, at most %" PRIu64 " in one insertion.",
            finished->subject->name, totals->accepted, totals->refused, totals->deleted,
            totals->moves, totals->moves == 1 ? "" : "s", totals->max_moves);
    if (outcome->verdict.ruling != ORACLE_KEPT) {
        cli_say("Property '%s' is %s at step %" PRIu64 ": %s.",
                oracle_property_name(outcome->verdict.property),
                outcome->verdict.ruling == ORACLE_BROKEN ? "broken" : "undecided", outcome->step,
                outcome->verdict.detail);
    } else {
        cli_say(finished->referee != NULL ? "The referee found every promise kept."
                                          : "Nothing was checked.");
    }
}

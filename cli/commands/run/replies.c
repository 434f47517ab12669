#include "cli/commands/run/replies.h"

#include "cli/commands/run/refusal.h"
#include "cli/output.h"

#include <inttypes.h>

static void add_place(const reply_printer *printer, json_t *object, oracle_place place)
{
    json_object_set_new_nocheck(object, "slot",
                                cli_json_take(cli_input_time(printer->input, place.slot)));
    json_object_set_new_nocheck(
        object, "processor",
        json_integer(cli_input_processor_number(printer->input, place.processor)));
    const char *name = cli_input_processor_name(printer->input, place.processor);
    if (name != NULL) {
        json_object_set_new(object, "processor_name", json_string(name));
    }
}

static json_t *json_places(const reply_printer *printer, const oracle_allocation *places,
                           size_t count)
{
    json_t *list = json_array();
    for (size_t index = 0; index < count; index++) {
        json_t *member = json_pack("{ss}", "id", NAME_OF(printer, places[index].id));
        add_place(printer, member, places[index].place);
        json_array_append_new(list, member);
    }
    return list;
}

static void print_json_reply(const reply_printer *printer, const oracle_statement *statement,
                             const oracle_reply *reply)
{
    const oracle_verb verb = statement->verb;
    json_t *line = json_pack("{ss ss* sb}", "op", oracle_verb_name(verb), "id",
                             oracle_verb_has_name(verb) ? NAME_OF(printer, statement->id) : NULL,
                             "ok", reply->ok);
    if (!reply->ok) {
        cli_add_refusal(printer, line, statement, reply->reason);
    } else if (oracle_verb_has_place(verb)) {
        add_place(printer, line, reply->place);
    }
    if ((reply->ok && oracle_verb_has_moves(verb)) || reply->move_count > 0) {
        json_object_set_new(line, "moves", json_places(printer, reply->moves, reply->move_count));
    }
    cli_print_json(line);
}

static void append_time(const reply_printer *printer, GString *line, oracle_time time)
{
    char *text = cli_input_time(printer->input, time);
    g_string_append(line, text);
    g_free(text);
}

static void append_place(const reply_printer *printer, GString *line, oracle_place place)
{
    append_time(printer, line, place.slot);
    if (printer->episode.processors > 1) {
        char *processor = cli_input_processor(printer->input, place.processor);
        g_string_append_printf(line, " on %s", processor);
        g_free(processor);
    }
}

static void print_plain_reply(const reply_printer *printer, const oracle_statement *statement,
                              const oracle_reply *reply)
{
    GString *line = g_string_append_c(g_string_new(oracle_verb_name(statement->verb)), ' ');
    if (statement->verb == ORACLE_CLOSE) {
        append_time(printer, line, statement->task.start);
        append_time(printer, g_string_append(line, " to "), statement->task.end);
    } else {
        g_string_append(line, NAME_OF(printer, statement->id));
    }
    if (!reply->ok) {
        cli_append_refusal(printer, line, statement, reply->reason);
    } else if (oracle_verb_has_place(statement->verb)) {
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
    /* What --open closes stands on no line, and is worth a word only if it is refused. */
    if (statement->line != 0 || !reply->ok) {
        (printer->json ? print_json_reply : print_plain_reply)(printer, statement, reply);
    }
}

void cli_print_schedule(const reply_printer *printer, const oracle_allocation *tasks, size_t count)
{
    if (printer->json) {
        cli_print_json(
            json_pack("{ss so}", "op", "schedule", "tasks", json_places(printer, tasks, count)));
        return;
    }
    cli_say("schedule: %zu task%s", count, count == 1 ? "" : "s");
    GString *line = g_string_new(NULL);
    for (size_t index = 0; index < count; index++) {
        g_string_printf(line, "  %s at ", NAME_OF(printer, tasks[index].id));
        append_place(printer, line, tasks[index].place);
        cli_say("%s", line->str);
    }
    g_string_free(line, TRUE);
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

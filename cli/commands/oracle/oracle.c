/* reslot oracle: feasibility, gamma and the fewest moves for the tasks left at the end of a file.
 */
#include "cli/commands/commands.h"
#include "cli/commands/oracle/judgement.h"
#include "cli/output.h"
#include "cli/save.h"
#include "cli/schedule.h"
#include "oracle/export.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool read_options(const cli_arguments *arguments, oracle_options *options)
{
    static const char *const methods[] = {[ORACLE_METHOD_AUTO] = "auto",
                                          [ORACLE_METHOD_FAST] = "fast",
                                          [ORACLE_METHOD_LP] = "lp",
                                          [ORACLE_METHOD_EXHAUSTIVE] = "exhaustive"};
    const char *given = cli_text(arguments, "method", "auto");
    *options = (oracle_options){.milliseconds = ORACLE_DEFAULT_MILLISECONDS};
    GPtrArray *known = g_ptr_array_new();
    while (known->len < G_N_ELEMENTS(methods) && strcmp(methods[known->len], given) != 0) {
        g_ptr_array_add(known, (gpointer)methods[known->len]);
    }
    const bool found = known->len < G_N_ELEMENTS(methods);
    if (found) {
        options->method = (oracle_method)known->len;
    } else {
        cli_complain_unknown("method", given, known);
    }
    g_ptr_array_unref(known);
    return found && cli_milliseconds(arguments, "time", &options->milliseconds);
}

/* Finds the one task without a place, or complains that the file is no insert state. */
static bool find_inserted(const task_list *list, size_t *inserted)
{
    static const char rule[] =
        "--fewest-moves needs an insert state: valid slots, given with `at`, "
        "for every task but one";
    *inserted = SIZE_MAX;
    for (size_t task = 0; task < list->instance.count; task++) {
        const task_source *source = task_list_source(list, task);
        if (!source->placed && *inserted != SIZE_MAX) {
            cli_complain("%s:%" PRIu64 ": neither '%s' nor '%s' has a slot. %s", list->path,
                         source->line, TASK_NAME(list, *inserted), TASK_NAME(list, task), rule);
            return false;
        }
        *inserted = source->placed ? *inserted : task;
    }
    if (*inserted == SIZE_MAX && list->rules.closed_count == 0) {
        cli_complain("%s: no task is left to insert. %s", list->path, rule);
        return false;
    }
    uint64_t line = 0;
    char *flaw = task_list_flaw(list, &line);
    const bool valid = flaw == NULL;
    if (!valid) {
        cli_complain("%s:%" PRIu64 ": %s. %s", list->path, line, flaw, rule);
    }
    g_free(flaw);
    return valid;
}

static bool export_model(const task_list *list, const char *path)
{
    char *bytes = NULL;
    size_t count = 0;
    FILE *memory = open_memstream(&bytes, &count);
    bool ok = memory != NULL && oracle_export_lp(memory, &list->instance);
    ok = (memory == NULL || fclose(memory) == 0) && ok;
    if (!ok) {
        cli_complain("cannot write %s: the model does not fit in memory", path);
    }
    ok = ok && cli_save(path, bytes, count);
    free(bytes);
    return ok;
}

static char *word_name(const void *list, size_t task)
{
    return g_strdup(TASK_NAME((const task_list *)list, task));
}

static char *word_moment(const void *list, mpq_srcptr ticks)
{
    return cli_input_exact_time(((const task_list *)list)->input, ticks);
}

static char *word_duration(const void *list, mpq_srcptr ticks)
{
    return cli_input_duration(((const task_list *)list)->input, ticks);
}

static void find_moves(judgement *found, const oracle_options *options)
{
    const oracle_instance *instance = &found->list->instance;
    if (found->answer.feasible == ORACLE_NO) {
        found->moves_found = ORACLE_NO;
        return;
    }
    oracle_place *places = task_list_places(found->list);
    found->witness = g_new(oracle_place, instance->count);
    found->moves_found = oracle_fewest_moves(instance, places, found->inserted, options,
                                             &found->moves, found->witness);
    if (found->moves.at_most == ORACLE_MOVES_UNKNOWN) {
        g_free(g_steal_pointer(&found->witness));
    }
    g_free(places);
}

/* With two questions to answer, gamma may take half of the time. */
static void judge(judgement *found, oracle_options options)
{
    const task_list *list = found->list;
    const gint64 began = g_get_monotonic_time();
    const uint64_t allowed = options.milliseconds;
    options.milliseconds -= found->moves_asked ? allowed / 2 : 0;
    if (oracle_solve(&list->instance, &options, &found->answer) == ORACLE_REJECTED) {
        cli_complain("no answer, because the checker rejected the one found: %s. This is a fault "
                     "in reslot: please report it with this input",
                     found->answer.fault);
    } else if (found->answer.tight_count > 0) {
        const oracle_wording wording = {word_name, word_moment, word_duration, list};
        found->why = oracle_explain(&list->instance, &found->answer, &wording);
    }
    found->schedule_given = list->placed_count > 0 && list->placed_count == list->instance.count;
    if (found->schedule_given) {
        uint64_t line = 0;
        found->schedule_flaw = task_list_flaw(list, &line);
    }
    if (found->moves_asked) {
        const uint64_t spent = (uint64_t)(g_get_monotonic_time() - began) / 1000;
        options.milliseconds = MAX(allowed - MIN(spent, allowed / 2), 1);
        find_moves(found, &options);
    }
}

static bool save_schedule(const judgement *found, const char *path)
{
    const task_list *list = found->list;
    const oracle_answer *answer = &found->answer;
    if (found->moves_asked ? found->witness == NULL : answer->feasible != ORACLE_YES) {
        cli_complain("%s was not written, because no schedule was found", path);
        return true;
    }
    cli_schedule *schedule = cli_schedule_new(list->input);
    mpq_t slot;
    mpq_init(slot);
    for (size_t position = 0; position < list->instance.count; position++) {
        const size_t task = found->witness ? position : answer->schedule[position].task;
        const oracle_id id = task_list_source(list, task)->id;
        if (found->witness) {
            cli_schedule_add(schedule, id, list->instance.tasks[task], found->witness[task]);
        } else {
            oracle_slot(answer, position, slot);
            cli_schedule_add_exact(schedule, id, list->instance.tasks[task], slot,
                                   answer->schedule[position].processor);
        }
        if (task_list_source(list, task)->pinned) {
            cli_schedule_pin_last(schedule);
        }
    }
    mpq_clear(slot);
    const bool saved = cli_schedule_save(schedule, path);
    cli_schedule_free(schedule);
    return saved;
}

static cli_exit exit_for(const judgement *found)
{
    const oracle_outcome outcome = found->answer.outcome;
    if (outcome == ORACLE_BOUNDED || outcome == ORACLE_REJECTED ||
        found->answer.feasible == ORACLE_UNDECIDED ||
        (found->moves_asked && found->moves_found == ORACLE_UNDECIDED)) {
        return CLI_UNDECIDED;
    }
    return found->answer.feasible == ORACLE_YES && found->schedule_flaw == NULL ? CLI_OK
                                                                                : CLI_BROKEN;
}

static cli_exit answer_for(const task_list *list, const cli_arguments *arguments,
                           oracle_options options)
{
    judgement found = {.list = list, .moves_asked = cli_has(arguments, "fewest-moves")};
    const char *model = cli_text(arguments, "export-lp", NULL);
    const char *table = cli_text(arguments, "csv", NULL);
    if (list->is_live && (model != NULL || options.method == ORACLE_METHOD_LP)) {
        return cli_complain(
            "%s: the linear program has no clock, pins, closed times, grid or buffer: "
            "leave out %s",
            list->path, model != NULL ? "--export-lp" : "--method lp");
    }
    if ((found.moves_asked && !find_inserted(list, &found.inserted)) ||
        (model != NULL && !export_model(list, model))) {
        return CLI_BAD_INPUT;
    }
    (list->is_live ? judgement_find_live : judge)(&found, options);
    if (cli_has(arguments, "json")) {
        judgement_print_json(&found);
    } else {
        judgement_print_text(&found);
    }
    const cli_exit status =
        table == NULL || save_schedule(&found, table) ? exit_for(&found) : CLI_BAD_INPUT;
    oracle_answer_clear(&found.answer);
    g_free(found.why);
    g_free(found.schedule_flaw);
    g_free(found.witness);
    return status;
}

static cli_exit judge_file(const cli_arguments *arguments)
{
    oracle_options options;
    if (!read_options(arguments, &options)) {
        return CLI_BAD_INPUT;
    }
    task_list list;
    const cli_exit status = task_list_read(&list, arguments->operands[0], arguments)
                                ? answer_for(&list, arguments, options)
                                : CLI_BAD_INPUT;
    task_list_clear(&list);
    return status;
}

static const cli_option oracle_command_options[] = {
    CLI_GROUP("The question"),
    {"method", "NAME", "auto (the default), fast, lp or exhaustive"},
    {"fewest-moves", NULL, "solve an insert state (all tasks but one have `at`) in fewest moves"},
    {"time", "SECONDS", "the limit on searches, after which only bounds are given (default 60)"},
    CLI_GROUP("Output"),
    {"json", NULL, "write one line of JSON"},
    {"csv", "FILE", "write the schedule found as a table"},
    {"export-lp", "FILE", "write the model in CPLEX LP format, for any other solver"},
    {NULL, NULL, NULL},
};

const cli_command cli_oracle_command = {
    .name = "oracle",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "decide feasibility and exact gamma, with evidence",
    .description = "Judges the tasks left at the end of a trace or table: whether they fit, and "
                   "gamma, the largest factor by which their lengths can be stretched. A schedule "
                   "shows that gamma is reached and a tight set that it cannot be passed, and both "
                   "are checked first. If every task has a slot, that schedule is checked too. "
                   "A live schedule has no gamma, so it gets a schedule or a tight set alone. "
                   "Exits 1 when the tasks do not fit or the schedule given is not valid, and 3 "
                   "when a limit is reached.",
    .examples = "reslot oracle day.csv --length 30m\n"
                "reslot generate squeeze | reslot oracle - --fewest-moves",
    .options = {oracle_command_options, cli_input_options},
    .run = judge_file,
};

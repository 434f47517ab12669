/* reslot run: plays a file on one allocator, under the referee. */
#include "cli/commands/commands.h"
#include "cli/commands/run/replies.h"
#include "cli/report/report.h"
#include "cli/schedule.h"
#include "cli/subject_options.h"

#include <inttypes.h>
#include <string.h>

typedef struct run {
    const char *path;
    cli_input *input;
    player player;
    reply_printer printer;
    cli_recording *recording;
    const cli_subject_choice *choice;
} run;

static gint compare_places(gconstpointer one, gconstpointer other)
{
    const oracle_place first = ((const oracle_allocation *)one)->place;
    const oracle_place second = ((const oracle_allocation *)other)->place;
    if (first.slot != second.slot) {
        return first.slot < second.slot ? -1 : 1;
    }
    return (first.processor > second.processor) - (first.processor < second.processor);
}

/* The referee's schedule if there is one, since not every subject can show its own. */
static bool show_schedule(const run *self, uint64_t line)
{
    const oracle_referee *referee = self->player.referee;
    subject *played = self->player.subject;
    GArray *tasks = g_array_new(FALSE, FALSE, sizeof(oracle_allocation));
    for (size_t index = 0; referee != NULL && index < oracle_referee_count(referee); index++) {
        const oracle_entry *entry = oracle_referee_entry(referee, index);
        g_array_append_vals(tasks, &(oracle_allocation){entry->id, entry->place}, 1);
    }
    const bool known =
        referee != NULL || (played->inspect != NULL && played->inspect(played, tasks));
    if (known) {
        g_array_sort(tasks, compare_places);
        cli_print_schedule(&self->printer, (const void *)tasks->data, tasks->len);
    } else {
        cli_complain("%s:%" PRIu64
                     ": the allocator does not show its schedule: leave out --no-check",
                     self->path, line);
    }
    g_array_unref(tasks);
    return known;
}

static void complain_of_untaken(const run *self, const oracle_statement *statement)
{
    const char *verb = oracle_verb_name(statement->verb);
    if (self->choice->linked != NULL) {
        cli_complain("%s:%" PRIu64 ": a library cannot be sent '%s': use --exec with --takes live",
                     self->path, statement->line, verb);
    } else {
        cli_complain("%s:%" PRIu64 ": the program is not declared to take '%s'. If it does, add "
                     "--takes %s, or --takes live for all such statements",
                     self->path, statement->line, verb,
                     optional_statement_name(optional_statement_for(statement->verb)));
    }
}

/* False when the input, the output or memory failed. */
static bool play_input(run *self)
{
    const bool live = strcmp(self->path, "-") == 0;
    const player *played = &self->player;
    oracle_statement statement;
    oracle_read result;
    while ((result = cli_input_next(self->input, &statement)) == ORACLE_READ_OK) {
        if (!subject_choice_takes(self->choice, statement.verb)) {
            complain_of_untaken(self, &statement);
            return false;
        }
        const bool kept = player_step(&self->player, &statement);
        if (subject_choice_is_builtin(self->choice) &&
            played->reply.reason == ORACLE_REASON_MEMORY) {
            cli_complain("%s:%" PRIu64 ": out of memory", self->path, statement.line);
            return false;
        }
        cli_recording_step(self->recording, &statement);
        self->printer.is_live |= oracle_verb_is_live(statement.verb);
        if (played->answered) {
            /* After a broken promise the referee's schedule may not be one. */
            self->printer.referee = kept ? played->referee : NULL;
            cli_print_reply(&self->printer, &statement, &played->reply);
        } else if (statement.verb == ORACLE_BEGIN) {
            self->printer.episode = statement;
            self->printer.is_live = false;
        } else if (statement.verb == ORACLE_SCHEDULE && kept &&
                   !show_schedule(self, statement.line)) {
            return false;
        }
        if ((live && fflush(stdout) != 0) || ferror(stdout)) {
            return false;
        }
        if (!kept) {
            return true;
        }
        if (played->answered && !played->reply.ok) {
            cli_input_refused(self->input);
        }
        player_release_names(played, &statement, cli_input_names(self->input));
    }
    return result == ORACLE_READ_END;
}

static bool save_schedule(const run *self, const char *path)
{
    const oracle_referee *referee = self->player.referee;
    if (self->player.outcome.verdict.ruling == ORACLE_BROKEN) {
        cli_complain("%s was not written, because the run stopped at a broken promise", path);
        return true;
    }
    cli_schedule *schedule = cli_schedule_new(self->input);
    for (size_t index = 0; index < oracle_referee_count(referee); index++) {
        const oracle_entry *entry = oracle_referee_entry(referee, index);
        cli_schedule_add(schedule, entry->id, entry->task, entry->place);
        if (oracle_referee_is_pinned(referee, entry->id)) {
            cli_schedule_pin_last(schedule);
        }
    }
    const bool saved = cli_schedule_save(schedule, path);
    cli_schedule_free(schedule);
    return saved;
}

static cli_exit play_and_report(run *self, const cli_arguments *arguments)
{
    const char *page = cli_text(arguments, "html", NULL);
    const char *table = cli_text(arguments, "csv", NULL);
    cli_report *report = page != NULL ? cli_report_new("run", self->path) : NULL;
    self->recording =
        cli_report_record(report, self->player.subject->name, &self->player, self->input);
    bool ok = play_input(self);
    if (ok) {
        player_dismiss(&self->player);
        cli_recording_finish(self->recording);
        cli_print_outcome(&self->printer, &self->player);
        ok = table == NULL || save_schedule(self, table);
        ok = (page == NULL || cli_report_save(report, page)) && ok;
    }
    cli_report_free(report);
    return ok ? cli_exit_for(self->player.outcome.verdict.ruling) : CLI_BAD_INPUT;
}

static cli_exit run_file(const cli_arguments *arguments)
{
    const play_mode mode = cli_has(arguments, "no-check") ? PLAY_UNCHECKED : PLAY_CHECKED;
    if (mode == PLAY_UNCHECKED && (cli_has(arguments, "csv") || cli_has(arguments, "html"))) {
        return cli_complain("--csv and --html show the referee's schedule: leave out --no-check");
    }
    if (cli_has(arguments, "csv") &&
        g_strcmp0(cli_text(arguments, "csv", NULL), cli_text(arguments, "html", NULL)) == 0) {
        return cli_complain("--csv and --html name the same file: give each its own");
    }
    cli_subject_choice choice;
    if (!cli_subject_choose(arguments, &choice)) {
        return CLI_BAD_INPUT;
    }
    run self = {.path = arguments->operands[0], .choice = &choice};
    self.input = cli_input_open(self.path, arguments, CLI_STDIN_LIVE);
    if (self.input == NULL) {
        return CLI_BAD_INPUT;
    }
    self.printer = (reply_printer){
        .input = self.input, .allocator = choice.allocator, .json = cli_has(arguments, "json")};
    subject *played = cli_subject_new(&choice);
    player_init(&self.player, played, cli_input_names(self.input), cli_input_scale(self.input),
                mode);
    if (self.player.referee != NULL) {
        cli_input_word_referee(self.input, self.player.referee);
    }
    const cli_exit status = play_and_report(&self, arguments);
    player_clear(&self.player);
    played->destroy(played);
    cli_input_close(self.input);
    return status;
}

static const cli_option options[] = {
    CLI_GROUP("What it promises"),
    {"no-check", NULL, "run without the referee"},
    CLI_GROUP("Output"),
    {"json", NULL, "write JSON Lines: a reply for each operation, then a summary"},
    {"csv", "FILE", "write the final schedule as a table"},
    {"html", "FILE", "write a page that steps through the run"},
    {NULL, NULL, NULL},
};

const cli_command cli_run_command = {
    .name = "run",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "play a trace or a table on an allocator, under the referee",
    .description = "Plays a trace, or a CSV or TSV table, on one allocator, and checks each reply "
                   "against that allocator's promises. It stops at the first one broken. With - as "
                   "FILE, it reads a trace in whole ticks from standard input and answers each "
                   "line at once.",
    .examples = "reslot run day.csv --length 30m --html day.html\n"
                "reslot run day.csv --length 30m --open 9:00-12:00,13:00-17:00 --buffer 5m\n"
                "reslot run day.trace --exec ./allocator --like auto",
    .options = {cli_subject_options, options, cli_input_options},
    .run = run_file,
};

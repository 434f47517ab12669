/* reslot compare: one file on every allocator whose domain it fits. */
#include "cli/commands/commands.h"
#include "cli/commands/compare/fewest.h"
#include "cli/output.h"

#include <inttypes.h>

/* Null after a complaint. */
static GArray *read_statements(cli_input *input)
{
    GArray *statements = g_array_new(FALSE, FALSE, sizeof(oracle_statement));
    oracle_statement statement;
    oracle_read read = ORACLE_READ_OK;
    while ((read = cli_input_next(input, &statement)) == ORACLE_READ_OK) {
        g_array_append_val(statements, statement);
    }
    if (read == ORACLE_READ_ERROR) {
        g_clear_pointer(&statements, g_array_unref);
    }
    return statements;
}

static json_t *exact_mean(const cli_trial *trial)
{
    mpq_t mean;
    mpq_init(mean);
    mpq_set_ui(mean, trial->outcome.totals.moves, MAX(trial->insertions, 1));
    mpq_canonicalize(mean);
    char text[48];
    gmp_snprintf(text, sizeof text, "%Qd", mean);
    mpq_clear(mean);
    return json_string(text);
}

static void print_json(const cli_trial *trial)
{
    const char *name = trial->allocator->name;
    if (trial->misfit) {
        cli_print_json(json_pack("{ss ss sI}", "allocator", name, "skipped", "domain", "line",
                                 (json_int_t)trial->misfit->line));
        return;
    }
    const play_totals *totals = &trial->outcome.totals;
    char *seconds = g_strdup_printf("%" PRIu64 ".%06" PRIu64, trial->microseconds / G_USEC_PER_SEC,
                                    trial->microseconds % G_USEC_PER_SEC);
    json_t *line = json_pack("{ss sI sI sI so sI sI so}", "allocator", name, "accepted",
                             (json_int_t)totals->accepted, "refused", (json_int_t)totals->refused,
                             "moves", (json_int_t)totals->moves, "mean_moves", exact_mean(trial),
                             "p99_moves", (json_int_t)trial->p99_moves, "max_moves",
                             (json_int_t)totals->max_moves, "seconds", cli_json_take(seconds));
    if (trial->tallied) {
        cli_fewest_add_json(&trial->tally, line);
    }
    const oracle_verdict *verdict = &trial->outcome.verdict;
    if (verdict->ruling != ORACLE_KEPT) {
        json_object_set_new(line, verdict->ruling == ORACLE_BROKEN ? "violation" : "undecided",
                            json_string(oracle_property_name(verdict->property)));
        json_object_set_new(line, "step", json_integer((json_int_t)trial->outcome.step));
        json_object_set_new(line, "detail", cli_json_take(g_utf8_make_valid(verdict->detail, -1)));
    }
    cli_print_json(line);
}

static void print_row(const cli_trial *trial)
{
    static const char *const rulings[] = {
        [ORACLE_KEPT] = "kept", [ORACLE_BROKEN] = "BROKEN", [ORACLE_UNSURE] = "undecided"};
    const play_totals *totals = &trial->outcome.totals;
    cli_say("%-18s%9" PRIu64 "%9" PRIu64 "%12.3f%6" PRIu64 "%6" PRIu64 "%10.1f  %s",
            trial->allocator->name, totals->accepted, totals->refused,
            (double)totals->moves / (double)MAX(trial->insertions, 1), trial->p99_moves,
            totals->max_moves, (double)trial->microseconds / 1000,
            rulings[trial->outcome.verdict.ruling]);
}

static void print_note(const cli_trial *trial)
{
    const char *name = trial->allocator->name;
    const oracle_verdict *verdict = &trial->outcome.verdict;
    const char *property = oracle_property_name(verdict->property);
    if (trial->misfit) {
        cli_say("%s is left out: line %" PRIu64 " is outside its domain.", name,
                trial->misfit->line);
    } else if (verdict->ruling == ORACLE_BROKEN) {
        cli_say("%s broke '%s' at step %" PRIu64 ", where its figures stop: %s", name, property,
                trial->outcome.step, verdict->detail);
    } else if (verdict->ruling == ORACLE_UNSURE) {
        cli_say("%s leaves '%s' undecided at step %" PRIu64 ": %s", name, property,
                trial->outcome.step, verdict->detail);
    }
}

static cli_exit compare_all(const GArray *statements, const cli_input *input, cli_report *report,
                            bool json, bool tallied)
{
    if (!json) {
        cli_say("%-18s%9s%9s%12s%6s%6s%10s  %s", "allocator", "accepted", "refused", "mean moves",
                "p99", "most", "time (ms)", "promises");
    }
    GArray *trials = g_array_new(FALSE, FALSE, sizeof(cli_trial));
    cli_exit result = CLI_OK;
    for (size_t row = 0; reslot_allocator_at(row); row++) {
        const cli_trial trial =
            cli_trial_run(reslot_allocator_at(row), statements, input, report, tallied);
        g_array_append_val(trials, trial);
        if (json) {
            print_json(&trial);
        } else if (!trial.misfit) {
            print_row(&trial);
        }
        if (result != CLI_BROKEN && trial.outcome.verdict.ruling != ORACLE_KEPT) {
            result = cli_exit_for(trial.outcome.verdict.ruling);
        }
        if (result == CLI_OK && trial.tally.at_least != trial.tally.at_most) {
            result = cli_exit_for(ORACLE_UNSURE);
        }
    }
    if (tallied && !json) {
        cli_fewest_print(trials);
    }
    for (guint row = 0; !json && row < trials->len; row++) {
        print_note(&g_array_index(trials, cli_trial, row));
    }
    g_array_unref(trials);
    return result;
}

static cli_exit run_compare(const cli_arguments *arguments)
{
    const char *path = arguments->operands[0];
    cli_input *input = cli_input_open(path, arguments, CLI_STDIN_WHOLE);
    GArray *statements = input ? read_statements(input) : NULL;
    cli_exit result = CLI_BAD_INPUT;
    if (statements) {
        const char *page = cli_text(arguments, "html", NULL);
        cli_report *report = page ? cli_report_new("compare", path) : NULL;
        result = compare_all(statements, input, report, cli_has(arguments, "json"),
                             cli_has(arguments, "fewest-moves"));
        if (page && !cli_report_save(report, page)) {
            result = CLI_BAD_INPUT;
        }
        cli_report_free(report);
        g_array_unref(statements);
    }
    cli_input_close(input);
    return result;
}

static const cli_option options[] = {
    CLI_GROUP("Output"),
    {"fewest-moves", NULL, "also show each allocator's moves against the fewest possible"},
    {"json", NULL, "write a line of JSON for each allocator"},
    {"html", "FILE", "also write a page that steps through each allocator's schedule"},
    {0},
};

const cli_command cli_compare_command = {
    .name = "compare",
    .operands = "FILE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "play a trace or table on every allocator that takes it",
    .description =
        "Plays FILE under the referee on each allocator whose domain holds all its windows. The "
        "mean, the 99th percentile and the most moves are over the accepted insertions. The time "
        "is the allocator's CPU time, from a second run without the referee.",
    .examples = "reslot compare day.csv --length 30m\n"
                "reslot generate equal --size 200 | reslot compare - --fewest-moves",
    .options = {options, cli_input_options},
    .run = run_compare,
};

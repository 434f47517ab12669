/* The oracle's answer for people: the verdict, the reason, and the first of the slots. */
#include "cli/commands/oracle/judgement.h"
#include "cli/output.h"

#include <stdlib.h>

enum { MOST_ROWS = 40 };

static const char *plural(size_t count) { return count == 1 ? "" : "s"; }

/* "5/2 (2.5)" or "1/3 (about 0.333333)", for g_free. */
static char *ratio_text(mpq_srcptr ratio)
{
    char *exact = mpq_get_str(NULL, 10, ratio);
    mpz_t millionths;
    mpz_init(millionths);
    mpz_mul_ui(millionths, mpq_numref(ratio), 1000000);
    const double rounded = mpq_get_d(ratio);
    const bool short_decimal = mpz_divisible_p(millionths, mpq_denref(ratio)) && ABS(rounded) < 1e6;
    mpz_clear(millionths);
    char *text = mpz_cmp_ui(mpq_denref(ratio), 1) == 0
                     ? g_strdup(exact)
                     : g_strdup_printf("%s (%s%.*g)", exact, short_decimal ? "" : "about ",
                                       short_decimal ? 12 : 6, rounded);
    free(exact);
    return text;
}

static void say_gamma(const oracle_answer *answer)
{
    mpq_t slack;
    mpq_init(slack);
    mpq_set_ui(slack, 1, 1);
    mpq_sub(slack, answer->gamma, slack);
    const bool exact = answer->outcome == ORACLE_EXACT;
    char *gamma = ratio_text(answer->gamma);
    char *other = ratio_text(exact ? slack : answer->at_most);
    if (exact) {
        cli_say("gamma %s, slack %s", gamma, other);
    } else {
        cli_say("gamma is undecided within the limit: at least %s, at most %s", gamma, other);
        cli_say("  --time allows longer, and --method auto is the strongest");
    }
    g_free(gamma);
    g_free(other);
    mpq_clear(slack);
}

static void say_rest(size_t count)
{
    if (count > MOST_ROWS) {
        cli_say("  and %zu more: --json lists them all", count - MOST_ROWS);
    }
}

/* Frees `slot`. */
static void say_place(const task_list *list, size_t task, const char *verb, char *slot,
                      uint32_t processor)
{
    if (list->instance.processors > 1) {
        char *label = cli_input_processor(list->input, processor);
        cli_say("  %s %s %s on processor %s", TASK_NAME(list, task), verb, slot, label);
        g_free(label);
    } else {
        cli_say("  %s %s %s", TASK_NAME(list, task), verb, slot);
    }
    g_free(slot);
}

static void say_schedule(const judgement *found)
{
    const oracle_answer *answer = &found->answer;
    if (found->list->is_live) {
        cli_say("a schedule that keeps the rules:");
    } else {
        gmp_printf("a schedule that holds even with every length times %Qd:\n", answer->gamma);
    }
    mpq_t slot;
    mpq_init(slot);
    for (size_t position = 0; position < MIN(answer->schedule_count, MOST_ROWS); position++) {
        const oracle_booking *booking = &answer->schedule[position];
        oracle_slot(answer, position, slot);
        say_place(found->list, booking->task, "at", cli_input_exact_time(found->list->input, slot),
                  booking->processor);
    }
    mpq_clear(slot);
    say_rest(answer->schedule_count);
}

static void say_witness(const judgement *found)
{
    const task_list *list = found->list;
    const oracle_place *places = found->witness;
    if (found->inserted != ORACLE_NO_TASK) {
        say_place(list, found->inserted, "goes to",
                  cli_input_time(list->input, places[found->inserted].slot),
                  places[found->inserted].processor);
    }
    size_t shown = 0;
    for (size_t task = 0; task < list->instance.count && shown < MOST_ROWS; task++) {
        if (judgement_moves(found, task)) {
            say_place(list, task, "moves to", cli_input_time(list->input, places[task].slot),
                      places[task].processor);
            shown++;
        }
    }
    say_rest(found->moves.at_most);
}

static void say_moves(const judgement *found)
{
    if (found->moves_found == ORACLE_YES) {
        cli_say("fewest moves: %zu", found->moves.at_most);
    } else if (found->moves_found == ORACLE_NO) {
        cli_say("no number of moves makes room for %s",
                found->inserted == ORACLE_NO_TASK ? "the closed times"
                                                  : TASK_NAME(found->list, found->inserted));
    } else if (found->witness != NULL) {
        cli_say("the fewest moves are undecided within the limit: at least %zu, at most %zu",
                found->moves.at_least, found->moves.at_most);
    } else {
        cli_say("the fewest moves are undecided within the limit: at least %zu",
                found->moves.at_least);
    }
    if (found->witness != NULL) {
        say_witness(found);
    }
}

void judgement_print_text(const judgement *found)
{
    static const char *const verdicts[] = {
        [ORACLE_NO] = "infeasible", [ORACLE_YES] = "feasible", [ORACLE_UNDECIDED] = "undecided"};
    const oracle_answer *answer = &found->answer;
    const oracle_instance *instance = &found->list->instance;
    cli_say("%s: %zu task%s on %u processor%s", verdicts[answer->feasible], instance->count,
            plural(instance->count), instance->processors, plural(instance->processors));
    if (answer->outcome == ORACLE_NO_TASKS) {
        cli_say("gamma has no bound");
    }
    if (found->list->is_live) {
        cli_say("gamma has no meaning for a live schedule");
    } else if (found->why != NULL) {
        say_gamma(answer);
    }
    if (found->why != NULL) {
        cli_say("%s: %s", answer->feasible == ORACLE_NO ? "why" : "tightest", found->why);
    }
    if (found->schedule_flaw != NULL) {
        cli_say("the schedule given is not valid: %s", found->schedule_flaw);
    } else if (found->schedule_given) {
        cli_say("the schedule given is valid");
    }
    if (found->moves_asked) {
        say_moves(found);
    } else if (answer->feasible == ORACLE_YES && instance->count > 0) {
        say_schedule(found);
    }
}

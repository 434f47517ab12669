/* The oracle's line of JSON. It is written as it goes, because it can list millions of tasks. */
#include "cli/commands/oracle/judgement.h"
#include "cli/output.h"

/* One thread writes, so this spares stdio's lock: most of the cost of a few bytes. */
static void put(const char *text)
{
    for (; *text != '\0'; text++) {
        putchar_unlocked(*text);
    }
}

static void put_string(const char *text)
{
    const char *plain = text;
    while (g_ascii_isprint(*plain) && *plain != '"' && *plain != '\\') {
        plain++;
    }
    if (*plain == '\0') {
        put("\"");
        put(text);
        put("\"");
        return;
    }
    json_t *string = cli_json_take(g_strdup(text));
    json_dumpf(string, stdout, JSON_ENCODE_ANY);
    json_decref(string);
}

static void put_digits(uint32_t number)
{
    if (number >= 10) {
        put_digits(number / 10);
    }
    putchar_unlocked((int)('0' + number % 10));
}

/* Frees `slot`. */
static void put_place(const task_list *list, size_t task, char *slot, uint32_t processor,
                      bool first)
{
    put(first ? "{\"id\":" : ",{\"id\":");
    put_string(TASK_NAME(list, task));
    put(",\"slot\":");
    put_string(slot);
    put(",\"processor\":");
    put_digits(cli_input_processor_number(list->input, processor));
    const char *name = cli_input_processor_name(list->input, processor);
    if (name != NULL) {
        put(",\"processor_name\":");
        put_string(name);
    }
    put("}");
    g_free(slot);
}

static void put_gamma(const oracle_answer *answer, bool is_live)
{
    static const char *const truths[] = {
        [ORACLE_NO] = "false", [ORACLE_YES] = "true", [ORACLE_UNDECIDED] = "null"};
    printf("{\"feasible\":%s", truths[answer->feasible]);
    if (answer->outcome == ORACLE_EXACT && !is_live) {
        mpq_t slack;
        mpq_init(slack);
        mpq_set_ui(slack, 1, 1);
        mpq_sub(slack, answer->gamma, slack);
        gmp_printf(",\"gamma\":\"%Qd\",\"slack\":\"%Qd\"", answer->gamma, slack);
        mpq_clear(slack);
        return;
    }
    put(",\"gamma\":null,\"slack\":null");
    if (answer->outcome == ORACLE_BOUNDED) {
        gmp_printf(",\"gamma_at_least\":\"%Qd\",\"gamma_at_most\":\"%Qd\"", answer->gamma,
                   answer->at_most);
    }
}

static void put_evidence(const judgement *found)
{
    const oracle_answer *answer = &found->answer;
    const cli_input *input = found->list->input;
    mpq_t slot;
    mpq_init(slot);
    put(",\"schedule\":[");
    for (size_t position = 0; position < answer->schedule_count; position++) {
        const oracle_booking *booking = &answer->schedule[position];
        oracle_slot(answer, position, slot);
        put_place(found->list, booking->task, cli_input_exact_time(input, slot), booking->processor,
                  position == 0);
    }
    mpq_clear(slot);
    put("],\"tight\":[");
    for (size_t member = 0; member < answer->tight_count; member++) {
        put(member == 0 ? "" : ",");
        put_string(TASK_NAME(found->list, answer->tight[member]));
    }
    put(answer->minimal ? "]" : "],\"tight_minimal\":false");
    if (found->why != NULL) {
        put(",\"why\":");
        put_string(found->why);
    }
}

static void put_witness(const judgement *found, const char *field, bool only_moves)
{
    const cli_input *input = found->list->input;
    bool first = true;
    printf(",\"%s\":[", field);
    for (size_t task = 0; task < found->list->instance.count; task++) {
        if (!only_moves || judgement_moves(found, task)) {
            const oracle_place place = found->witness[task];
            put_place(found->list, task, cli_input_time(input, place.slot), place.processor, first);
            first = false;
        }
    }
    putchar(']');
}

static void put_count(const char *field, bool known, size_t count)
{
    if (known) {
        printf(",\"%s\":%zu", field, count);
    } else {
        printf(",\"%s\":null", field);
    }
}

static void put_moves(const judgement *found)
{
    put_count("fewest_moves", found->moves_found == ORACLE_YES, found->moves.at_most);
    if (found->moves_found == ORACLE_UNDECIDED) {
        put_count("fewest_moves_at_least", true, found->moves.at_least);
        put_count("fewest_moves_at_most", found->witness != NULL, found->moves.at_most);
    }
    if (found->witness != NULL) {
        put_witness(found, "moves", true);
        put_witness(found, "moves_schedule", false);
    }
}

void judgement_print_json(const judgement *found)
{
    put_gamma(&found->answer, found->list->is_live);
    if (found->answer.outcome != ORACLE_REJECTED) {
        put_evidence(found);
    }
    if (found->schedule_given) {
        printf(",\"given_schedule_valid\":%s", found->schedule_flaw == NULL ? "true" : "false");
    }
    if (found->schedule_flaw != NULL) {
        put(",\"given_schedule_flaw\":");
        put_string(found->schedule_flaw);
    }
    if (found->moves_asked) {
        put_moves(found);
    }
    puts("}");
}

/* reslot generate: writes one of the paper's constructions, or a workload, as a trace. */
#include "cli/commands/commands.h"
#include "cli/output.h"
#include "cli/save.h"
#include "proofs/constructions/construction.h"

#include <stdlib.h>

static const cli_option options[] = {
    CLI_GROUP("The trace"),
    {"eps", "NUMBER", "the slack, such as 1/8 or 0.25"},
    {"gamma", "NUMBER", "the same as --eps NUMBER-1"},
    {"size", "N", "how large; the list says what this counts"},
    {"load", "PERCENT", "how many tasks to offer, in percent of the size"},
    {"window", "NUMBER", "the window length, in task lengths"},
    {"group", "N", "narrow windows in a group"},
    {"processors", "N", "processors, and copies of each task where that applies"},
    {"rounds", "N", "how often to repeat the costly step"},
    {"allocator", "NAME", "aim at this allocator"},
    {"seed", "N", "seed the random choices (default 0)"},
    CLI_GROUP("Output"),
    {"out", "FILE", "write there, and not to standard output"},
    {"json", NULL, "write the list as JSON Lines"},
    {NULL, NULL, NULL},
};

static const struct {
    const char *option;
    unsigned flag;
} parameters[] = {{"eps", CONSTRUCTION_EPS},       {"gamma", CONSTRUCTION_EPS},
                  {"size", CONSTRUCTION_SIZE},     {"window", CONSTRUCTION_WINDOW},
                  {"group", CONSTRUCTION_GROUP},   {"processors", CONSTRUCTION_PROCESSORS},
                  {"rounds", CONSTRUCTION_ROUNDS}, {"allocator", CONSTRUCTION_ALLOCATOR},
                  {"seed", CONSTRUCTION_SEED},     {"load", CONSTRUCTION_LOAD}};

static void list_row(const construction *row, bool json)
{
    GString *taken = g_string_new(NULL);
    json_t *names = json_array();
    for (size_t index = 0; index < G_N_ELEMENTS(parameters); index++) {
        if (row->takes & parameters[index].flag) {
            g_string_append_printf(taken, " --%s", parameters[index].option);
            json_array_append_new(names, json_string(parameters[index].option));
        }
    }
    char *defaults = construction_command(row, &row->defaults);
    if (json) {
        cli_print_json(json_pack("{s:s, s:s, s:O, s:s*, s:s}", "name", row->name, "summary",
                                 row->summary, "options", names, "size", row->size_counts,
                                 "defaults", defaults));
    } else {
        cli_say("%s", row->name);
        cli_say("    %s", row->summary);
        cli_say("    takes:%s", taken->len > 0 ? taken->str : " no options");
        if (row->size_counts != NULL) {
            cli_say("    --size counts %s", row->size_counts);
        }
        cli_say("    default: %s", defaults);
    }
    g_free(defaults);
    json_decref(names);
    g_string_free(taken, TRUE);
}

static const construction *choose_row(const char *name)
{
    GPtrArray *names = g_ptr_array_new();
    const construction *chosen = construction_named(name);
    for (size_t index = 0; construction_at(index) != NULL; index++) {
        g_ptr_array_add(names, (void *)construction_at(index)->name);
    }
    if (chosen == NULL) {
        cli_complain_unknown("construction or workload", name, names);
    }
    g_ptr_array_unref(names);
    return chosen;
}

/* Reads a number of at least `offset`, less that offset. Leaves `ratio` alone if it is absent. */
static bool read_ratio(const cli_arguments *arguments, const char *option, unsigned offset,
                       oracle_ratio *ratio)
{
    const char *text = cli_text(arguments, option, NULL);
    if (text == NULL) {
        return true;
    }
    mpq_t value;
    mpq_init(value);
    const char *fault = oracle_number_parse(text, value);
    mpz_submul_ui(mpq_numref(value), mpq_denref(value), offset);
    if (fault == NULL && mpq_sgn(value) < 0) {
        fault = offset > 0 ? "is below 1" : "is negative";
    } else if (fault == NULL && (mpz_cmp_ui(mpq_numref(value), CONSTRUCTION_TERM_MAX) > 0 ||
                                 mpz_cmp_ui(mpq_denref(value), CONSTRUCTION_TERM_MAX) > 0)) {
        fault = "is too large or too fine: as a fraction, its terms may reach a million";
    }
    if (fault != NULL) {
        cli_complain("--%s: '%s' %s", option, text, fault);
    }
    *ratio = (oracle_ratio){mpz_get_ui(mpq_numref(value)), mpz_get_ui(mpq_denref(value))};
    mpq_clear(value);
    return fault == NULL;
}

static bool read_parameters(const cli_arguments *arguments, const construction *row,
                            construction_parameters *given)
{
    for (size_t index = 0; index < G_N_ELEMENTS(parameters); index++) {
        if (cli_has(arguments, parameters[index].option) &&
            !(row->takes & parameters[index].flag)) {
            cli_complain("%s takes no --%s: `reslot generate` lists what each takes", row->name,
                         parameters[index].option);
            return false;
        }
    }
    if (cli_has(arguments, "eps") && cli_has(arguments, "gamma")) {
        cli_complain("give --eps or --gamma, and not both");
        return false;
    }
    if (cli_has(arguments, "json")) {
        cli_complain("--json is for the list: a trace has a form of its own");
        return false;
    }
    const reslot_allocator *allocator = NULL;
    if (!cli_allocator(arguments, "allocator", &allocator)) {
        return false;
    }
    given->allocator = allocator != NULL ? allocator->name : NULL;
    return read_ratio(arguments, "eps", 0, &given->eps) &&
           read_ratio(arguments, "gamma", 1, &given->eps) &&
           read_ratio(arguments, "window", 0, &given->window) &&
           cli_count(arguments, "size", 1, CONSTRUCTION_TERM_MAX, &given->size) &&
           cli_count(arguments, "load", 1, CONSTRUCTION_TERM_MAX, &given->load) &&
           cli_count(arguments, "group", 1, CONSTRUCTION_TERM_MAX, &given->group) &&
           cli_count(arguments, "processors", 1, ORACLE_PROCESSORS_MAX, &given->processors) &&
           cli_count(arguments, "rounds", 1, CONSTRUCTION_TERM_MAX, &given->rounds) &&
           cli_count(arguments, "seed", 0, UINT64_MAX, &given->seed);
}

static bool write_trace(FILE *file, const char *command, const construction *row,
                        const oracle_trace *trace)
{
    fprintf(file, "# %s\n# %s\n", command, row->summary);
    return oracle_trace_write(file, trace);
}

static bool save_trace(const char *path, const char *command, const construction *row,
                       const oracle_trace *trace)
{
    char *text = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&text, &size);
    bool whole = memory != NULL && write_trace(memory, command, row, trace);
    whole = memory != NULL && fclose(memory) == 0 && whole;
    if (!whole) {
        cli_complain("%s: there is not enough memory to write the trace", path);
    }
    whole = whole && cli_save(path, text, size);
    free(text);
    return whole;
}

static cli_exit generate(const cli_arguments *arguments)
{
    if (arguments->operand_count == 0) {
        if (g_hash_table_size(arguments->values) > (guint)cli_has(arguments, "json")) {
            return cli_complain("name what to generate: `reslot generate` alone gives the list");
        }
        for (size_t index = 0; construction_at(index) != NULL; index++) {
            list_row(construction_at(index), cli_has(arguments, "json"));
        }
        return CLI_OK;
    }
    const construction *row = choose_row(arguments->operands[0]);
    construction_parameters given = {0};
    if (row == NULL || !read_parameters(arguments, row, &given)) {
        return CLI_BAD_INPUT;
    }
    oracle_trace trace;
    oracle_error error;
    if (!construction_build(row, &given, &trace, &error)) {
        return cli_complain("%s: %s", row->name, error.cause);
    }
    char *command = construction_command(row, &given);
    const char *path = cli_text(arguments, "out", NULL);
    const bool written = path != NULL ? save_trace(path, command, row, &trace)
                                      : write_trace(stdout, command, row, &trace);
    g_free(command);
    oracle_trace_clear(&trace);
    return written ? CLI_OK : CLI_BAD_INPUT;
}

const cli_command cli_generate_command = {
    .name = "generate",
    .operands = "[NAME]",
    .most_operands = 1,
    .summary = "write one of the paper's constructions, or a workload, as a trace",
    .description = "Writes a trace in whole ticks, to aim at any allocator. With no NAME, lists "
                   "the constructions and workloads, with the options that each takes.",
    .examples = "reslot generate\n"
                "reslot generate mixed --size 1000 --load 95 --out mixed.trace\n"
                "reslot generate lower-bound --eps 1/8 | reslot run - --allocator fa",
    .options = {options},
    .run = generate,
};

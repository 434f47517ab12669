#include "proofs/constructions/construction.h"

#include <inttypes.h>

uint64_t construction_product(uint64_t left, uint64_t right)
{
    const uint64_t most = UINT64_MAX / 4;
    return right != 0 && left > most / right ? most : left * right;
}

bool construction_refuse(oracle_error *error, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    error->line = 0;
    g_vsnprintf(error->cause, sizeof error->cause, format, values);
    va_end(values);
    return false;
}

bool construction_within_limits(uint64_t statements, uint64_t reach, oracle_error *error)
{
    if (statements > CONSTRUCTION_STATEMENTS_MAX) {
        return construction_refuse(error, "the trace would have more than %" PRIu64 " operations",
                                   CONSTRUCTION_STATEMENTS_MAX);
    }
    if (reach >= (uint64_t)ORACLE_TIME_MAX) {
        return construction_refuse(error, "its times would overflow: use simpler fractions");
    }
    return true;
}

void construction_insert(oracle_trace *trace, oracle_id first, uint64_t copies, oracle_task task)
{
    for (uint64_t copy = 0; copy < copies; copy++) {
        oracle_statement insertion = {.verb = ORACLE_INSERT, .id = first + copy, .task = task};
        oracle_trace_append(trace, &insertion);
    }
}

void construction_delete(oracle_trace *trace, oracle_id first, uint64_t copies)
{
    for (uint64_t copy = 0; copy < copies; copy++) {
        oracle_trace_delete(trace, first + copy);
    }
}

static construction_parameters with_defaults(const construction_parameters *given,
                                             const construction_parameters *defaults)
{
    return (construction_parameters){
        .eps = given->eps.denominator != 0 ? given->eps : defaults->eps,
        .window = given->window.denominator != 0 ? given->window : defaults->window,
        .size = given->size != 0 ? given->size : defaults->size,
        .group = given->group != 0 ? given->group : defaults->group,
        .processors = given->processors != 0 ? given->processors : defaults->processors,
        .rounds = given->rounds != 0 ? given->rounds : defaults->rounds,
        .load = given->load != 0 ? given->load : defaults->load,
        .seed = given->seed,
        .allocator = given->allocator != NULL ? given->allocator : defaults->allocator};
}

bool construction_build(const construction *built, const construction_parameters *parameters,
                        oracle_trace *trace, oracle_error *error)
{
    construction_parameters given = with_defaults(parameters, &built->defaults);
    const struct {
        const char *name;
        uint64_t value, most;
    } terms[] = {
        {"the numerator of eps", given.eps.numerator, CONSTRUCTION_TERM_MAX},
        {"the denominator of eps", given.eps.denominator, CONSTRUCTION_TERM_MAX},
        {"the numerator of the window", given.window.numerator, CONSTRUCTION_TERM_MAX},
        {"the denominator of the window", given.window.denominator, CONSTRUCTION_TERM_MAX},
        {"the size", given.size, CONSTRUCTION_TERM_MAX},
        {"the group", given.group, CONSTRUCTION_TERM_MAX},
        {"the number of processors", given.processors, ORACLE_PROCESSORS_MAX},
        {"the number of rounds", given.rounds, CONSTRUCTION_TERM_MAX},
        {"the load", given.load, CONSTRUCTION_TERM_MAX},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(terms); index++) {
        if (terms[index].value > terms[index].most) {
            return construction_refuse(error, "%s must be at most %" PRIu64, terms[index].name,
                                       terms[index].most);
        }
    }
    return built->build(&given, trace, error);
}

static void append_count(GString *command, const char *option, uint64_t count)
{
    if (count != 0) {
        g_string_append_printf(command, " --%s %" PRIu64, option, count);
    }
}

static void append_ratio(GString *command, const char *option, oracle_ratio ratio)
{
    if (ratio.denominator != 0) {
        g_string_append_printf(command, " --%s %" PRIu64, option, ratio.numerator);
    }
    if (ratio.denominator > 1) {
        g_string_append_printf(command, "/%" PRIu64, ratio.denominator);
    }
}

char *construction_command(const construction *built, const construction_parameters *parameters)
{
    GString *command = g_string_new("reslot generate ");
    g_string_append(command, built->name);
    append_ratio(command, "eps", parameters->eps);
    append_ratio(command, "window", parameters->window);
    append_count(command, "size", parameters->size);
    append_count(command, "load", parameters->load);
    append_count(command, "group", parameters->group);
    append_count(command, "processors", parameters->processors);
    append_count(command, "rounds", parameters->rounds);
    append_count(command, "seed", parameters->seed);
    if (parameters->allocator != NULL) {
        g_string_append_printf(command, " --allocator %s", parameters->allocator);
    }
    return g_string_free(command, FALSE);
}

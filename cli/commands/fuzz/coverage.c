#include "cli/commands/fuzz/coverage.h"

#include "cli/commands/fuzz/gaps.h"
#include "cli/output.h"

#include <inttypes.h>
#include <string.h>

static const struct {
    const char *field, *label;
} record_names[RECORDS] =
    {
        [RECORD_DELETIONS] = {"deletions", "deletions in an episode"},
        [RECORD_NESTING] = {"nesting", "windows nested"},
        [RECORD_REFUSAL] = {"tasks_at_refusal", "tasks held at a refusal"},
},
  total_names[TOTALS] = {
      [TOTAL_REUSED_NAMES] = {"reused_names", "names used again"},
      [TOTAL_CUT_EPISODES] = {"cut_episodes", "episodes cut short"},
      [TOTAL_WORKLOAD_OPERATIONS] = {"workload_operations", "operations from your files"},
};

/* Null if none was measured. */
static char *slack_text(const statistics *covered)
{
    const oracle_ratio gamma = covered->least_gamma;
    return gamma.denominator == 0 ? NULL
                                  : conjecture_gamma_text((oracle_ratio){
                                        gamma.numerator - gamma.denominator, gamma.denominator});
}

char *coverage_growth_text(const growth *timing)
{
    const size_t size = growth_steepest(timing);
    return g_strdup_printf("%.1f times, from %" PRIu64 " tasks to %" PRIu64,
                           (double)timing->nanoseconds[size] /
                               (double)timing->nanoseconds[size - 1],
                           timing->tasks[size - 1], timing->tasks[size]);
}

G_GNUC_PRINTF(3, 4) static void add_row(json_t *rows, const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    json_object_set_new(rows, label, cli_json_take(g_strdup_vprintf(format, arguments)));
    va_end(arguments);
}

/* Adds an item to the row's list. */
G_GNUC_PRINTF(3, 4) static void add_item(json_t *rows, const char *label, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *item = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const char *earlier = json_string_value(json_object_get(rows, label));
    add_row(rows, label, "%s%s%s", earlier != NULL ? earlier : "", earlier != NULL ? ", " : "",
            item);
    g_free(item);
}

static void add_ranges(json_t *rows, const campaign_plan *plan, const campaign_result *result)
{
    const statistics *covered = &result->covered;
    for (dimension which = 0; which < DIMENSIONS; which++) {
        const bool is_time = which == DIMENSION_LATEST || which == DIMENSION_EARLIEST;
        add_row(rows, dimension_rows[which].label, "%s%" PRId64 "%s", is_time ? "" : "up to ",
                covered->reached.of[which],
                plan->choice.terms.limited >> which & 1 ? " (limited)" : "");
    }
    for (record which = 0; which < RECORDS; which++) {
        add_row(rows, record_names[which].label, "up to %" PRIu64, covered->records[which]);
    }
    add_row(rows, "moves in an operation", "up to %" PRIu64, result->most_moves);
    char *slack = slack_text(covered);
    add_row(rows, "least slack", "%s", slack != NULL ? slack : "not measured");
    g_free(slack);
    if (covered->worst_ratio.denominator != 0) {
        add_row(rows, "worst ratio", "%" PRIu64 " moves where %" PRIu64 " would do",
                covered->worst_ratio.numerator, covered->worst_ratio.denominator);
    }
    for (total which = 0; which < TOTALS; which++) {
        if (covered->totals[which] > 0) {
            add_row(rows, total_names[which].label, "%" PRIu64, covered->totals[which]);
        }
    }
}

static void add_timing(json_t *rows, const campaign_result *result)
{
    const growth *timing = &result->timing;
    for (size_t size = 0; size < timing->count; size++) {
        add_item(rows, "time per operation", "%.1f us at %" PRIu64 "%s",
                 (double)timing->nanoseconds[size] / 1000, timing->tasks[size],
                 size == 0 ? " tasks" : "");
    }
    if (timing->count > 1) {
        json_object_set_new(rows, "steepest growth", cli_json_take(coverage_growth_text(timing)));
    }
    if (result->too_slow_at > 0) {
        add_row(rows, "too slow",
                "replies came late, so episodes were kept below %" PRId64 " tasks",
                result->too_slow_at);
    }
}

json_t *coverage_rows(const campaign_plan *plan, const campaign_result *result)
{
    json_t *rows = json_object();
    if (result->covered.sent[ORACLE_INSERT] > 0) {
        add_ranges(rows, plan, result);
    }
    for (oracle_property property = 0; property < ORACLE_PROPERTY_COUNT; property++) {
        if (result->covered.tested[property] > 0) {
            add_item(rows, "properties tested", "%s %" PRIu64, oracle_property_name(property),
                     result->covered.tested[property]);
        }
    }
    add_timing(rows, result);
    GPtrArray *gaps = gaps_of(plan, result);
    for (guint index = 0; index < gaps->len; index++) {
        add_item(rows, "never reached", "%s", (const char *)gaps->pdata[index]);
    }
    g_ptr_array_unref(gaps);
    return rows;
}

char *coverage_text(const campaign_plan *plan, const campaign_result *result)
{
    enum { LABEL_WIDTH = 28, LINE_WIDTH = 96 };
    json_t *rows = coverage_rows(plan, result);
    GString *text = g_string_new(NULL);
    for (void *row = json_object_iter(rows); row != NULL; row = json_object_iter_next(rows, row)) {
        char **items = g_strsplit(json_string_value(json_object_iter_value(row)), ", ", -1);
        size_t line_start = text->len;
        g_string_append_printf(text, "  %-*s%s", LABEL_WIDTH, json_object_iter_key(row), items[0]);
        for (char **item = items + 1; *item != NULL; item++) {
            const bool wraps = text->len - line_start + strlen(*item) + 2 > LINE_WIDTH;
            line_start = wraps ? text->len + 2 : line_start;
            g_string_append_printf(text, ",%s%*s%s", wraps ? "\n" : "", wraps ? LABEL_WIDTH + 2 : 1,
                                   "", *item);
        }
        g_string_append_c(text, '\n');
        g_strfreev(items);
    }
    json_decref(rows);
    return g_string_free(text, FALSE);
}

static json_t *timing_json(const growth *timing)
{
    json_t *sizes = json_array();
    for (size_t size = 0; size < timing->count; size++) {
        json_array_append_new(sizes,
                              json_pack("{sI sI}", "tasks", (json_int_t)timing->tasks[size],
                                        "nanoseconds", (json_int_t)timing->nanoseconds[size]));
    }
    return sizes;
}

json_t *coverage_json(const campaign_plan *plan, const campaign_result *result)
{
    const statistics *covered = &result->covered;
    json_t *object = json_object();
    for (dimension which = 0; which < DIMENSIONS && covered->sent[ORACLE_INSERT] > 0; which++) {
        json_object_set_new(object, dimension_rows[which].field,
                            coverage_value_json(which, covered->reached.of[which]));
    }
    for (record which = 0; which < RECORDS; which++) {
        json_object_set_new(object, record_names[which].field,
                            json_integer((json_int_t)covered->records[which]));
    }
    for (total which = 0; which < TOTALS; which++) {
        json_object_set_new(object, total_names[which].field,
                            json_integer((json_int_t)covered->totals[which]));
    }
    json_t *tested = json_object();
    for (oracle_property property = 0; property < ORACLE_PROPERTY_COUNT; property++) {
        json_object_set_new(tested, oracle_property_name(property),
                            json_integer((json_int_t)covered->tested[property]));
    }
    json_t *never = json_array();
    GPtrArray *gaps = gaps_of(plan, result);
    for (guint index = 0; index < gaps->len; index++) {
        json_array_append_new(never, json_string(gaps->pdata[index]));
    }
    g_ptr_array_unref(gaps);
    const oracle_ratio worst = covered->worst_ratio;
    json_object_update_new(
        object, json_pack("{so? so? so so so? so}", "least_slack",
                          cli_json_take(slack_text(covered)), "worst_ratio",
                          worst.denominator != 0
                              ? json_pack("{sI sI}", "moves", (json_int_t)worst.numerator, "fewest",
                                          (json_int_t)worst.denominator)
                              : NULL,
                          "tested", tested, "growth", timing_json(&result->timing), "too_slow_at",
                          result->too_slow_at > 0 ? json_integer(result->too_slow_at) : NULL,
                          "never_reached", never));
    return object;
}

json_t *coverage_value_json(dimension which, int64_t value)
{
    const bool is_time = which >= DIMENSION_LENGTH && which <= DIMENSION_EARLIEST;
    return is_time ? cli_json_take(g_strdup_printf("%" PRId64, value)) : json_integer(value);
}

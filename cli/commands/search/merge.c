/* Joins the lines of a search's shards into the line of the whole, if they are all there. */
#include "cli/commands/search/search.h"

#include <errno.h>
#include <string.h>

/* Shards of one search agree on these, and the whole inherits them. */
static const char *const shared_fields[] = {"guided", "allocator",  "subject", "horizon",
                                            "grid",   "processors", "state"};
static const char *const witness_fields[] = {"found",  "violation", "step",
                                             "detail", "trace",     "seed"};

static bool is_count(const json_t *line, const char *field, json_int_t least, json_int_t most)
{
    const json_t *value = json_object_get(line, field);
    return json_is_integer(value) && json_integer_value(value) >= least &&
           json_integer_value(value) <= most;
}

static json_int_t number_or(const json_t *line, const char *field, json_int_t fallback)
{
    const json_t *value = json_object_get(line, field);
    return json_is_integer(value) ? json_integer_value(value) : fallback;
}

static bool is_result(const json_t *line)
{
    bool has_share = json_object_get(line, "shards") == NULL ||
                     (is_count(line, "shards", 1, WORK_SHARDS_MAX) &&
                      is_count(line, "shard", 1, number_or(line, "shards", 1)));
    bool has_effort = json_is_true(json_object_get(line, "guided"))
                          ? is_count(line, "steps", 0, INT64_MAX)
                          : is_count(line, "states", 0, INT64_MAX) &&
                                is_count(line, "depth", 0, INT32_MAX) &&
                                json_is_string(json_object_get(line, "state"));
    return has_share && has_effort && json_is_boolean(json_object_get(line, "complete")) &&
           json_is_string(json_object_get(line, "subject")) &&
           is_count(line, "horizon", 1, INT32_MAX) && json_object_get(line, "merged") == NULL &&
           (json_is_null(json_object_get(line, "found")) || is_count(line, "found", 1, INT32_MAX));
}

static const char *differing_field(const json_t *first, const json_t *second)
{
    for (size_t index = 0; index < G_N_ELEMENTS(shared_fields); index++) {
        const json_t *left = json_object_get(first, shared_fields[index]);
        const json_t *right = json_object_get(second, shared_fields[index]);
        if ((left != NULL || right != NULL) && !json_equal(left, right)) {
            return shared_fields[index];
        }
    }
    return number_or(first, "shards", 1) != number_or(second, "shards", 1) ? "shards" : NULL;
}

/* Puts the line in its shard's place in `shards`, which the first line fills with nulls. */
static bool add_line(json_t *shards, const json_t **first, json_t *line, const char *place)
{
    if (!is_result(line)) {
        cli_complain("%s: this is no line from `reslot search --json`", place);
        return false;
    }
    const char *field = *first != NULL ? differing_field(*first, line) : NULL;
    if (field != NULL) {
        cli_complain("%s: \"%s\" differs from that of the first shard%s", place, field,
                     strcmp(field, "state") == 0 ? "; run them all with the finer --state" : "");
        return false;
    }
    while (json_array_size(shards) < (size_t)number_or(line, "shards", 1)) {
        json_array_append_new(shards, json_null());
    }
    size_t shard = json_object_get(line, "shards") ? (size_t)number_or(line, "shard", 1) : 1;
    if (!json_is_null(json_array_get(shards, shard - 1))) {
        cli_complain("%s: shard %zu comes twice", place, shard);
        return false;
    }
    json_array_set(shards, shard - 1, line);
    *first = *first != NULL ? *first : line;
    return true;
}

static bool read_lines(json_t *shards, const json_t **first, const char *path)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "r");
    char text[1 << 16];
    bool fine = true;
    for (size_t count = 1; file != NULL && fine && fgets(text, sizeof text, file); count++) {
        if (text[strspn(text, " \t\r\n")] != '\0') {
            json_t *line = json_loads(text, JSON_REJECT_DUPLICATES, NULL);
            char *place = g_strdup_printf("%s:%zu", path, count);
            fine = add_line(shards, first, line, place);
            g_free(place);
            json_decref(line);
        }
    }
    if (file == NULL || ferror(file)) {
        cli_complain("cannot read %s: %s", path, g_strerror(errno));
        fine = false;
    }
    if (file != NULL && file != stdin) {
        fclose(file);
    }
    return fine;
}

static void copy_fields(json_t *whole, const json_t *line, const char *const *fields, size_t count)
{
    for (size_t index = 0; line != NULL && index < count; index++) {
        json_t *value = json_object_get(line, fields[index]);
        if (value != NULL) {
            json_object_set(whole, fields[index], value);
        }
    }
}

static json_t *merge_exhaustive(const json_t *shards)
{
    size_t count = json_array_size(shards);
    exhaustive_summary *summaries = g_new0(exhaustive_summary, count);
    for (size_t index = 0; index < count; index++) {
        const json_t *line = json_array_get(shards, index);
        summaries[index] =
            (exhaustive_summary){.states = (uint64_t)number_or(line, "states", 0),
                                 .depth = (uint32_t)number_or(line, "depth", 0),
                                 .complete = json_is_true(json_object_get(line, "complete")),
                                 .shortest = (uint32_t)number_or(line, "found", 0)};
    }
    exhaustive_summary whole = exhaustive_merge(summaries, count);
    g_free(summaries);
    return cli_search_summary(&whole);
}

static json_t *merge(const json_t *shards, const json_t *first)
{
    static const char *const reasons[] = {"limit", "doubt"};
    bool guided = json_is_true(json_object_get(first, "guided"));
    json_t *whole = guided ? json_pack("{sb sn sn}", "complete", false, "shortest", "found")
                           : merge_exhaustive(shards);
    const json_t *witness = NULL;
    for (size_t index = 0; index < json_array_size(shards); index++) {
        const json_t *line = json_array_get(shards, index);
        if (guided) {
            cli_search_add_effort(whole, line);
        }
        if (number_or(line, "found", INT64_MAX) < number_or(witness, "found", INT64_MAX)) {
            witness = line;
        }
        copy_fields(whole, line, reasons, G_N_ELEMENTS(reasons));
    }
    copy_fields(whole, first, shared_fields, G_N_ELEMENTS(shared_fields));
    copy_fields(whole, witness, witness_fields, G_N_ELEMENTS(witness_fields));
    json_object_set_new(whole, "merged", json_integer((json_int_t)json_array_size(shards)));
    return whole;
}

cli_exit cli_search_merge(const cli_arguments *arguments)
{
    json_t *shards = json_array();
    const json_t *first = NULL;
    bool fine = true;
    for (size_t index = 0; fine && index < arguments->operand_count; index++) {
        fine = read_lines(shards, &first, arguments->operands[index]);
    }
    if (fine && first == NULL) {
        cli_complain("--merge needs the files that hold the shards' --json lines, or -");
        fine = false;
    }
    for (size_t index = 0; fine && index < json_array_size(shards); index++) {
        if (json_is_null(json_array_get(shards, index))) {
            cli_complain("--merge: shard %zu of %zu is missing", index + 1,
                         json_array_size(shards));
            fine = false;
        }
    }
    cli_exit exit =
        fine ? cli_search_report(merge(shards, first), cli_has(arguments, "json")) : CLI_BAD_INPUT;
    json_decref(shards);
    return exit;
}

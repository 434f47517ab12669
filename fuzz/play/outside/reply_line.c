#include "fuzz/play/outside/reply_line.h"

#include "oracle/number.h"

#include <jansson.h>
#include <string.h>

G_GNUC_PRINTF(2, 3) static bool reject(GString *problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_string_vprintf(problem, format, arguments);
    va_end(arguments);
    return false;
}

/* Null unless the field is a string with no NUL in it. */
static const char *text_field(const json_t *object, const char *key)
{
    const json_t *field = json_object_get(object, key);
    const char *text = json_string_value(field);
    return text != NULL && strlen(text) == json_string_length(field) ? text : NULL;
}

static bool read_slot(const json_t *object, oracle_time *slot, GString *problem)
{
    const json_t *field = json_object_get(object, "slot");
    mpq_t value;
    mpq_init(value);
    mpq_set_si(value, json_integer_value(field), 1);
    const char *text = text_field(object, "slot");
    const bool readable =
        json_is_integer(field) || (text != NULL && oracle_number_parse(text, value) == NULL);
    const bool whole = mpz_cmp_ui(mpq_denref(value), 1) == 0;
    const bool in_range = mpz_cmpabs_ui(mpq_numref(value), ORACLE_TIME_MAX) <= 0;
    *slot = mpz_get_si(mpq_numref(value));
    mpq_clear(value);
    if (!readable) {
        return reject(problem, "\"slot\" must be a string that holds a number, such as \"90\"");
    }
    if (!whole) {
        return reject(problem, "\"slot\" must be a whole number of ticks");
    }
    return in_range || reject(problem, "\"slot\" lies past the limit of time, 2^62 - 1");
}

static bool read_place(const json_t *object, oracle_place *place, GString *problem)
{
    const json_t *field = json_object_get(object, "processor");
    const json_int_t processor = json_integer_value(field);
    if (!json_is_integer(field) || processor < 0 || processor > UINT32_MAX) {
        return reject(problem, "\"processor\" must be a number from 0, without quotes");
    }
    place->processor = (uint32_t)processor;
    return read_slot(object, &place->slot, problem);
}

/* Reads the "moves" of a reply or the "tasks" of a schedule, as `field` says. */
static bool read_places(const json_t *object, const char *field, GHashTable *ids, GArray *moves,
                        GString *problem)
{
    const json_t *list = json_object_get(object, field);
    if (!json_is_array(list) && !json_is_null(list)) {
        return reject(problem, "\"%s\" must be an array, [] when there are none", field);
    }
    for (size_t index = 0; index < json_array_size(list); index++) {
        const json_t *item = json_array_get(list, index);
        const char *name = text_field(item, "id");
        if (name == NULL) {
            return reject(problem, "each %.*s must be an object with a string \"id\"",
                          (int)strlen(field) - 1, field);
        }
        const oracle_id *id = g_hash_table_lookup(ids, name);
        if (id == NULL) {
            return reject(problem, "its \"%s\" list '%.40s', which is not in the schedule", field,
                          name);
        }
        oracle_allocation move = {.id = *id};
        if (!read_place(item, &move.place, problem)) {
            return false;
        }
        g_array_append_val(moves, move);
    }
    return true;
}

static bool read_reply(const json_t *object, const reply_question *question, oracle_reply *reply,
                       GArray *moves, GString *problem)
{
    const char *operation = oracle_verb_name(question->verb);
    const bool right_verb = g_strcmp0(text_field(object, "op"), operation) == 0;
    if (question->name == NULL && !right_verb) {
        return reject(problem, "expected \"op\":\"%s\"", operation);
    }
    if (question->name != NULL &&
        (!right_verb || g_strcmp0(text_field(object, "id"), question->name) != 0)) {
        return reject(problem,
                      "expected \"op\":\"%s\" and \"id\":\"%.40s\"; one line answers each "
                      "operation, and none a setting, `now` or `reset`",
                      operation, question->name);
    }
    if (!json_is_boolean(json_object_get(object, "ok"))) {
        return reject(problem, "\"ok\" must be true or false");
    }
    reply->ok = json_is_true(json_object_get(object, "ok"));
    if (!reply->ok) {
        const char *reason = text_field(object, "reason");
        if (reason == NULL) {
            return reject(problem, "a refusal needs a \"reason\", such as \"infeasible\"");
        }
        reply->reason = oracle_reason_named(reason);
    }
    const bool placed = reply->ok && oracle_verb_has_place(question->verb);
    const bool lists = reply->ok && oracle_verb_has_moves(question->verb);
    const json_t *list = json_object_get(object, "moves");
    return (!placed || read_place(object, &reply->place, problem)) &&
           ((!lists && list == NULL) ||
            read_places(object, "moves", question->ids, moves, problem));
}

static json_t *load_object(const char *line, size_t size, GString *problem)
{
    json_error_t error;
    json_t *object =
        json_loadb(line, size, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY | JSON_ALLOW_NUL, &error);
    if (json_is_object(object)) {
        return object;
    }
    if (object == NULL) {
        reject(problem, "it is not JSON: %s", error.text);
    } else {
        reject(problem, "it is not a JSON object");
    }
    json_decref(object);
    return NULL;
}

bool reply_line_parse(const char *line, size_t size, const reply_question *question,
                      oracle_reply *reply, GArray *moves, GString *problem)
{
    *reply = (oracle_reply){0};
    g_array_set_size(moves, 0);
    json_t *object = load_object(line, size, problem);
    const bool readable = object != NULL && read_reply(object, question, reply, moves, problem);
    json_decref(object);
    reply->moves = (const void *)moves->data;
    reply->move_count = moves->len;
    return readable;
}

bool reply_line_parse_schedule(const char *line, size_t size, GHashTable *ids, GArray *allocations,
                               GString *problem)
{
    json_t *object = load_object(line, size, problem);
    const bool readable =
        object != NULL && (g_strcmp0(text_field(object, "op"), "schedule") == 0
                               ? read_places(object, "tasks", ids, allocations, problem)
                               : reject(problem, "expected \"op\":\"schedule\""));
    json_decref(object);
    return readable;
}

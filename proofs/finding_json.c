#include "proofs/finding_json.h"

#include <string.h>

static const char *const kind_names[] = {
    [CLAIM_SUM] = "sum", [CLAIM_MOST] = "most", [CLAIM_CLOSEST] = "closest"};

/* Tallies go as text: a bound may be past JSON's integers. */
static json_t *number_json(uint64_t number) { return json_sprintf("%" G_GUINT64_FORMAT, number); }

json_t *claim_finding_to_json(const claim_finding *finding)
{
    json_t *notes = json_array();
    for (guint index = 0; index < finding->notes->len; index++) {
        json_array_append_new(notes, json_string(finding->notes->pdata[index]));
    }
    json_t *tallies = json_array();
    for (guint index = 0; index < finding->tallies->len; index++) {
        const claim_tally *tally = &g_array_index(finding->tallies, claim_tally, index);
        json_array_append_new(tallies,
                              json_pack("[s, s, o, o]", tally->name, kind_names[tally->kind],
                                        number_json(tally->value), number_json(tally->bound)));
    }
    return json_pack("{s:s, s:s*, s:o, s:o, s:s, s:s*, s:s*, s:s*}", "verdict",
                     claim_verdict_name(finding->verdict), "scope", finding->scope, "notes", notes,
                     "tallies", tallies, "evidence_for", claim_verdict_name(finding->evidence_for),
                     "evidence", finding->evidence, "trace", finding->trace, "allocator",
                     finding->allocator);
}

static bool read_verdict(const char *name, claim_verdict *verdict)
{
    for (claim_verdict known = CLAIM_HOLDS; known <= CLAIM_REFUTED; known++) {
        if (strcmp(name, claim_verdict_name(known)) == 0) {
            *verdict = known;
            return true;
        }
    }
    return false;
}

static bool read_tally(json_t *row, claim_finding *finding)
{
    const char *kind = NULL;
    const char *value = NULL;
    const char *bound = NULL;
    claim_tally tally = {0};
    if (json_unpack(row, "[s, s, s, s!]", &tally.name, &kind, &value, &bound) != 0 ||
        !g_ascii_string_to_unsigned(value, 10, 0, UINT64_MAX, &tally.value, NULL) ||
        !g_ascii_string_to_unsigned(bound, 10, 0, UINT64_MAX, &tally.bound, NULL)) {
        return false;
    }
    for (tally.kind = CLAIM_SUM; tally.kind <= CLAIM_CLOSEST; tally.kind++) {
        if (strcmp(kind, kind_names[tally.kind]) == 0) {
            claim_add_tally(finding, &tally);
            return true;
        }
    }
    return false;
}

static bool read_lists(const json_t *notes, const json_t *tallies, claim_finding *finding)
{
    bool sound = json_is_array(notes) && json_is_array(tallies);
    for (size_t index = 0; sound && index < json_array_size(notes); index++) {
        const char *note = json_string_value(json_array_get(notes, index));
        sound = note != NULL;
        if (sound) {
            claim_note(finding, "%s", note);
        }
    }
    for (size_t index = 0; sound && index < json_array_size(tallies); index++) {
        sound = read_tally(json_array_get(tallies, index), finding);
    }
    return sound;
}

claim_finding *claim_finding_from_json(json_t *object)
{
    const char *verdict = NULL;
    const char *evidence_for = NULL;
    json_t *notes = NULL;
    json_t *tallies = NULL;
    claim_finding borrowed = {0};
    if (json_unpack(object, "{s:s, s?s, s:o, s:o, s:s, s?s, s?s, s?s}", "verdict", &verdict,
                    "scope", &borrowed.scope, "notes", &notes, "tallies", &tallies, "evidence_for",
                    &evidence_for, "evidence", &borrowed.evidence, "trace", &borrowed.trace,
                    "allocator", &borrowed.allocator) != 0) {
        return NULL;
    }
    claim_finding *finding = claim_finding_new();
    finding->concluded = true;
    finding->scope = g_strdup(borrowed.scope);
    finding->evidence = g_strdup(borrowed.evidence);
    finding->trace = g_strdup(borrowed.trace);
    finding->allocator = g_strdup(borrowed.allocator);
    if (read_verdict(verdict, &finding->verdict) &&
        read_verdict(evidence_for, &finding->evidence_for) && read_lists(notes, tallies, finding)) {
        return finding;
    }
    claim_finding_free(finding);
    return NULL;
}

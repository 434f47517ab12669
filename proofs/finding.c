#include "proofs/finding.h"

#include <stdlib.h>
#include <string.h>

const char *claim_verdict_name(claim_verdict verdict)
{
    static const char *const names[] = {[CLAIM_HOLDS] = "holds",
                                        [CLAIM_OPEN] = "open",
                                        [CLAIM_ERRATUM] = "erratum",
                                        [CLAIM_UNDECIDED] = "undecided",
                                        [CLAIM_REFUTED] = "refuted"};
    return names[verdict];
}

static void clear_tally(void *tally) { g_free(((claim_tally *)tally)->name); }

claim_finding *claim_finding_new(void)
{
    claim_finding *finding = g_new0(claim_finding, 1);
    finding->verdict = CLAIM_UNDECIDED;
    finding->notes = g_ptr_array_new_with_free_func(g_free);
    finding->tallies = g_array_new(FALSE, FALSE, sizeof(claim_tally));
    g_array_set_clear_func(finding->tallies, clear_tally);
    return finding;
}

void claim_finding_free(claim_finding *finding)
{
    if (finding == NULL) {
        return;
    }
    g_ptr_array_unref(finding->notes);
    g_array_unref(finding->tallies);
    g_free(finding->scope);
    g_free(finding->evidence);
    g_free(finding->trace);
    g_free(finding->allocator);
    g_free(finding);
}

void claim_conclude(claim_finding *finding, claim_verdict verdict)
{
    if (!finding->concluded || verdict > finding->verdict) {
        finding->verdict = verdict;
    }
    finding->concluded = true;
}

bool claim_stopped(const claim_finding *finding)
{
    return finding->concluded && finding->verdict >= CLAIM_UNDECIDED;
}

static void take_note(claim_finding *finding, char *note)
{
    if (g_ptr_array_find_with_equal_func(finding->notes, note, g_str_equal, NULL)) {
        g_free(note);
    } else {
        g_ptr_array_add(finding->notes, note);
    }
}

void claim_note(claim_finding *finding, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    take_note(finding, g_strdup_vprintf(format, values));
    va_end(values);
}

void claim_because(claim_finding *finding, claim_verdict verdict, const char *format, ...)
{
    claim_conclude(finding, verdict);
    va_list values;
    va_start(values, format);
    take_note(finding, g_strdup_vprintf(format, values));
    va_end(values);
}

bool claim_expect(claim_finding *finding, oracle_truth truth, const char *format, ...)
{
    if (truth == ORACLE_YES) {
        return true;
    }
    va_list values;
    va_start(values, format);
    char *fact = g_strdup_vprintf(format, values);
    va_end(values);
    if (truth == ORACLE_NO) {
        claim_because(finding, CLAIM_REFUTED, "It is false that %s.", fact);
    } else {
        claim_because(finding, CLAIM_UNDECIDED, "The oracle could not decide whether %s.", fact);
    }
    g_free(fact);
    return false;
}

void claim_scope(claim_finding *finding, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *scope = g_strdup_vprintf(format, values);
    va_end(values);
    g_free(finding->scope);
    finding->scope = scope;
}

/* A total order, so that the evidence kept does not depend on how the work was split. */
static bool better_evidence(const claim_finding *offer, const claim_finding *held)
{
    if (offer->evidence == NULL || held->evidence == NULL) {
        return offer->evidence != NULL;
    }
    if (offer->evidence_for != held->evidence_for) {
        return offer->evidence_for > held->evidence_for;
    }
    size_t offered_size = offer->trace != NULL ? strlen(offer->trace) : SIZE_MAX;
    size_t held_size = held->trace != NULL ? strlen(held->trace) : SIZE_MAX;
    if (offered_size != held_size) {
        return offered_size < held_size;
    }
    int order = g_strcmp0(offer->trace, held->trace);
    return (order != 0 ? order : strcmp(offer->evidence, held->evidence)) < 0;
}

static void replace_text(char **text, const char *replacement)
{
    g_free(*text);
    *text = g_strdup(replacement);
}

static void weigh_evidence(claim_finding *held, const claim_finding *offer)
{
    if (better_evidence(offer, held)) {
        held->evidence_for = offer->evidence_for;
        replace_text(&held->evidence, offer->evidence);
        replace_text(&held->trace, offer->trace);
        replace_text(&held->allocator, offer->allocator);
    }
}

/* For free(). Like GLib, this ends the process when memory runs out. */
static char *trace_text(const oracle_trace *trace)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream == NULL || !oracle_trace_write(stream, trace) || fclose(stream) != 0) {
        abort();
    }
    return text;
}

void claim_evidence(claim_finding *finding, const oracle_trace *trace, const char *allocator,
                    const char *format, ...)
{
    va_list values;
    va_start(values, format);
    claim_finding offer = {.evidence_for = finding->concluded ? finding->verdict : CLAIM_HOLDS,
                           .evidence = g_strdup_vprintf(format, values),
                           .trace = trace != NULL ? trace_text(trace) : NULL,
                           .allocator = g_strdup(allocator)};
    va_end(values);
    weigh_evidence(finding, &offer);
    g_free(offer.evidence);
    free(offer.trace);
    g_free(offer.allocator);
}

bool claim_evidence_trace(const claim_finding *finding, oracle_trace *trace)
{
    FILE *stream =
        finding->trace != NULL ? fmemopen(finding->trace, strlen(finding->trace), "r") : NULL;
    if (stream == NULL) {
        return false;
    }
    oracle_error error;
    const bool read = oracle_trace_read(stream, trace, &error);
    fclose(stream);
    return read;
}

void claim_merge(claim_finding *whole, const claim_finding *part)
{
    if (whole->scope == NULL || (part->scope != NULL && part->verdict > whole->verdict)) {
        replace_text(&whole->scope, part->scope);
    }
    claim_conclude(whole, part->verdict);
    for (guint index = 0; index < part->notes->len; index++) {
        take_note(whole, g_strdup(g_ptr_array_index(part->notes, index)));
    }
    for (guint index = 0; index < part->tallies->len; index++) {
        claim_add_tally(whole, &g_array_index(part->tallies, claim_tally, index));
    }
    weigh_evidence(whole, part);
}

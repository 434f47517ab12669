/* The named counters of a finding, and their substitution into its text. */
#include "proofs/finding.h"

#include <inttypes.h>
#include <string.h>

static claim_tally *find(const GArray *tallies, const char *name)
{
    for (guint index = 0; index < tallies->len; index++) {
        claim_tally *tally = &g_array_index(tallies, claim_tally, index);
        if (strcmp(tally->name, name) == 0) {
            return tally;
        }
    }
    return NULL;
}

const claim_tally *claim_tally_named(const claim_finding *finding, const char *tally)
{
    return find(finding->tallies, tally);
}

static claim_tally *find_or_add(claim_finding *finding, const char *name, claim_tally_kind kind)
{
    claim_tally *found = find(finding->tallies, name);
    if (found != NULL) {
        return found;
    }
    claim_tally fresh = {.name = g_strdup(name), .kind = kind};
    g_array_append_val(finding->tallies, fresh);
    return &g_array_index(finding->tallies, claim_tally, finding->tallies->len - 1);
}

void claim_count(claim_finding *finding, const char *tally, uint64_t amount)
{
    find_or_add(finding, tally, CLAIM_SUM)->value += amount;
}

void claim_most(claim_finding *finding, const char *tally, uint64_t value)
{
    claim_tally *most = find_or_add(finding, tally, CLAIM_MOST);
    most->value = MAX(most->value, value);
}

void claim_closest(claim_finding *finding, const char *tally, uint64_t value, uint64_t bound)
{
    __extension__ typedef unsigned __int128 product;
    claim_tally *closest = find_or_add(finding, tally, CLAIM_CLOSEST);
    product offered = (product)value * closest->bound;
    product held = (product)closest->value * bound;
    if (offered > held || (offered == held && bound > closest->bound)) {
        closest->value = value;
        closest->bound = bound;
    }
}

void claim_add_tally(claim_finding *finding, const claim_tally *tally)
{
    if (tally->kind == CLAIM_SUM) {
        claim_count(finding, tally->name, tally->value);
    } else if (tally->kind == CLAIM_MOST) {
        claim_most(finding, tally->name, tally->value);
    } else {
        claim_closest(finding, tally->name, tally->value, tally->bound);
    }
}

static void append_grouped(GString *text, uint64_t number)
{
    if (number < 1000) {
        g_string_append_printf(text, "%" PRIu64, number);
    } else {
        append_grouped(text, number / 1000);
        g_string_append_printf(text, ",%03" PRIu64, number % 1000);
    }
}

char *claim_fill(const claim_finding *finding, const char *text)
{
    GString *filled = g_string_new(NULL);
    while (*text != '\0') {
        size_t letters = *text == '{' ? strspn(text + 1, "abcdefghijklmnopqrstuvwxyz_-") : 0;
        if (letters == 0 || text[letters + 1] != '}') {
            g_string_append_c(filled, *text++);
            continue;
        }
        char *name = g_strndup(text + 1, letters);
        const claim_tally *tally = find(finding->tallies, name);
        append_grouped(filled, tally != NULL ? tally->value : 0);
        if (tally != NULL && tally->kind == CLAIM_CLOSEST) {
            g_string_append(filled, " of ");
            append_grouped(filled, tally->bound);
        }
        g_free(name);
        text += letters + 2;
    }
    return g_string_free(filled, FALSE);
}

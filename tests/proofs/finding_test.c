/* Findings: how verdicts, tallies and evidence combine, in memory and through JSON. */
#include "proofs/finding_json.h"

#include <criterion/criterion.h>

static void expect_filled(const claim_finding *finding, const char *text, const char *expected)
{
    char *filled = claim_fill(finding, text);
    cr_expect_str_eq(filled, expected);
    g_free(filled);
}

static void offer_trace(claim_finding *finding, oracle_id tasks, const char *where)
{
    oracle_trace trace;
    oracle_trace_init(&trace, 1, 1);
    for (oracle_id id = 0; id < tasks; id++) {
        oracle_trace_insert(&trace, id, 0, 9);
    }
    claim_evidence(finding, &trace, "fa", "%s", where);
    oracle_trace_clear(&trace);
}

Test(finding, a_verdict_only_rises)
{
    claim_finding *finding = claim_finding_new();
    cr_expect_eq(finding->verdict, CLAIM_UNDECIDED);
    cr_expect(claim_expect(finding, ORACLE_YES, "all is well"));
    claim_conclude(finding, CLAIM_ERRATUM);
    claim_conclude(finding, CLAIM_HOLDS);
    cr_expect(finding->verdict == CLAIM_ERRATUM && !claim_stopped(finding));
    cr_expect_not(claim_expect(finding, ORACLE_UNDECIDED, "it rains"));
    cr_expect(finding->verdict == CLAIM_UNDECIDED && claim_stopped(finding));
    cr_expect_not(claim_expect(finding, ORACLE_NO, "it snows"));
    cr_expect_eq(finding->verdict, CLAIM_REFUTED);
    cr_expect_str_eq(finding->notes->pdata[1], "It is false that it snows.");
    claim_finding_free(finding);
}

Test(finding, tallies_merge_by_kind)
{
    claim_finding *whole = claim_finding_new();
    for (uint64_t shard = 1; shard <= 3; shard++) {
        claim_finding *part = claim_finding_new();
        claim_conclude(part, CLAIM_HOLDS);
        claim_note(part, "the same note");
        claim_count(part, "sum", 500001 * shard);
        claim_most(part, "most", 9 - shard);
        claim_closest(part, "near", shard == 2 ? 9 : 30, shard == 2 ? 10 : 100);
        claim_merge(whole, part);
        claim_finding_free(part);
    }
    expect_filled(whole, "{sum}; {most}; {near}; {unused}; {1, 2}{",
                  "3,000,006; 8; 9 of 10; 0; {1, 2}{");
    cr_expect_eq(whole->notes->len, 1);
    claim_finding_free(whole);
}

Test(finding, evidence_follows_the_verdict_then_the_length)
{
    claim_finding *finding = claim_finding_new();
    offer_trace(finding, 1, "harmless");
    claim_conclude(finding, CLAIM_REFUTED);
    offer_trace(finding, 5, "long");
    offer_trace(finding, 3, "short");
    offer_trace(finding, 4, "middling");
    cr_expect_str_eq(finding->evidence, "short");
    oracle_trace trace;
    cr_assert(claim_evidence_trace(finding, &trace));
    cr_expect_eq(trace.count, 4);
    oracle_trace_clear(&trace);
    claim_finding_free(finding);
}

Test(finding, json_keeps_everything_and_rejects_damage)
{
    claim_finding *finding = claim_finding_new();
    claim_because(finding, CLAIM_ERRATUM, "a note");
    claim_scope(finding, "{near}");
    claim_closest(finding, "near", 3, UINT64_MAX);
    offer_trace(finding, 2, "there");
    json_t *written = claim_finding_to_json(finding);
    claim_finding *read = claim_finding_from_json(written);
    cr_assert_not_null(read);
    json_t *again = claim_finding_to_json(read);
    cr_expect(json_equal(written, again));
    expect_filled(read, read->scope, "3 of 18,446,744,073,709,551,615");

    const char *key;
    json_t *value;
    json_object_foreach(again, key, value)
    {
        json_object_set_new(written, key, json_pack("[[i]]", 1));
        cr_expect_null(claim_finding_from_json(written), "%s", key);
        json_object_set(written, key, value);
    }
    json_decref(again);
    json_decref(written);
    claim_finding_free(read);
    claim_finding_free(finding);
}

/* Each claim on aligned windows gives its verdict as printed, and another when it is broken. */
#include "fuzz/properties/lemmas/alignment.h"
#include "oracle/aligned.h"
#include "proofs/claim.h"
#include "proofs/claims/aligned_log.h"
#include "proofs/claims/alignment_remark.h"
#include "proofs/claims/va_conjecture.h"

#include <criterion/criterion.h>
#include <glib/gstdio.h>

static claim_verdict verdict_of_run(const char *name, claim_run run)
{
    claim_finding *finding = claim_check(claim_named(name), &run);
    const claim_verdict verdict = finding->verdict;
    claim_finding_free(finding);
    return verdict;
}

static claim_verdict verdict_of(const char *name, const void *variant)
{
    return verdict_of_run(name, (claim_run){.variant = variant});
}

/* A tempting misreading: the largest aligned interval that starts at the first whole cell. */
static bool align_at_start(oracle_task *task)
{
    oracle_task part = *task;
    for (oracle_time end = task->start; end <= task->end && end - task->start < 4096; end++) {
        oracle_task prefix = {task->start, end, task->length};
        if (oracle_align(&prefix) && prefix.start - task->start < task->length) {
            part = prefix;
        }
    }
    *task = part;
    return oracle_align(task);
}

static const alignment_rules factor_three = {oracle_align, 3}, misaligned = {align_at_start, 4};

Test(alignment_claims, align)
{
    cr_assert_eq(verdict_of("align", NULL), CLAIM_HOLDS);
    cr_assert_eq(verdict_of("align", &factor_three), CLAIM_REFUTED);
    cr_assert_eq(verdict_of("align", &misaligned), CLAIM_REFUTED);
}

Test(alignment_claims, alignment_reduction)
{
    cr_assert_eq(verdict_of("alignment-reduction", NULL), CLAIM_HOLDS);
    cr_assert_eq(verdict_of("alignment-reduction", &factor_three), CLAIM_REFUTED);
    cr_assert_eq(verdict_of("alignment-reduction", &misaligned), CLAIM_REFUTED);
}

Test(alignment_claims, alignment_remark)
{
    cr_assert_eq(verdict_of("alignment-remark", NULL), CLAIM_ERRATUM);
    remark_statement mended = {.gammas = {7, 7}};
    cr_assert(remark_search(7, &mended.printed));
    cr_assert_eq(verdict_of("alignment-remark", &mended), CLAIM_HOLDS);
    mended.gammas[1] = 2; /* a power of two has no example */
    cr_assert_eq(verdict_of("alignment-remark", &mended), CLAIM_UNDECIDED);
}

Test(alignment_claims, aligned_log)
{
    cr_assert_eq(verdict_of("aligned-log", NULL), CLAIM_HOLDS);
    cr_assert_eq(verdict_of("aligned-log", &(aligned_log_statement){"aligned", 0}), CLAIM_REFUTED);
    cr_assert_eq(verdict_of("aligned-log", &(aligned_log_statement){"va", 1}), CLAIM_REFUTED);
}

static const va_conjecture_search too_weak = {8, 10000};

Test(alignment_claims, va_conjecture_falls_to_the_corpus_in_every_reading)
{
    for (const claim_reading *reading = claim_named("va-conjecture")->readings; reading->name;
         reading++) {
        const claim_run run = {.reading = reading->name, .corpus = "corpus", .variant = &too_weak};
        cr_assert_eq(verdict_of_run("va-conjecture", run), reading->recorded, "%s", reading->name);
    }
}

Test(alignment_claims, va_conjecture_falls_to_a_search_and_is_open_after_a_weak_one)
{
    claim_run run = {.reading = "va-lifted"};
    cr_assert_eq(verdict_of_run("va-conjecture", run), CLAIM_REFUTED);
    run.variant = &too_weak;
    cr_assert_eq(verdict_of_run("va-conjecture", run), CLAIM_OPEN);
}

Test(alignment_claims, va_conjecture_takes_no_corpus_file_on_trust)
{
    static const char *const impostors[] = {
        "insert a 0 2\ninsert b 0 2\n", /* rightly refused */
        "insert a 0 16 at 0\ninsert b 0 16 at 1\ninsert c 0 16 at 2\ninsert d 0 16 at 3\n"
        "insert e 0 8 at 4\ninsert f 0 8 at 5\ninsert g 0 16 at 6\ninsert h 4 6\n"}; /* loaded */
    char *corpus = g_dir_make_tmp(NULL, NULL);
    char *folder = g_build_filename(corpus, "counterexamples", NULL);
    char *path = g_build_filename(folder, "va.trace", NULL);
    cr_assert_eq(g_mkdir(folder, 0700), 0);
    for (size_t index = 0; index < G_N_ELEMENTS(impostors); index++) {
        cr_assert(g_file_set_contents(path, impostors[index], -1, NULL));
        const claim_run run = {.reading = "va", .corpus = corpus, .variant = &too_weak};
        cr_expect_eq(verdict_of_run("va-conjecture", run), CLAIM_OPEN);
    }
    cr_assert(g_remove(path) == 0 && g_remove(folder) == 0 && g_remove(corpus) == 0);
    g_free(path);
    g_free(folder);
    g_free(corpus);
}

/* The remark after the Alignment Reduction, and the Summary's sentence on the same point. */
#include "proofs/claims/alignment_remark.h"

#include "oracle/aligned.h"
#include "oracle/solve.h"
#include "proofs/claim.h"

#include <inttypes.h>

enum { MOST_TASKS = 32 };

const remark_statement remark_as_printed = {{8, {1, 255, 1}, {82, 110, 1}}, {7, 27}};

static oracle_instance lay_out(const remark_example *example, bool aligned, oracle_task *tasks)
{
    for (size_t index = 0; index <= example->copies; index++) {
        tasks[index] = index < example->copies ? example->wide : example->narrow;
        if (aligned) {
            oracle_align(&tasks[index]);
        }
    }
    return (oracle_instance){tasks, example->copies + 1, 1};
}

static oracle_truth fits(const remark_example *example, bool aligned, uint32_t gamma)
{
    oracle_task tasks[MOST_TASKS];
    const oracle_instance instance = lay_out(example, aligned, tasks);
    mpq_t exact;
    mpq_init(exact);
    mpq_set_ui(exact, gamma, 1);
    const oracle_truth truth = oracle_fits(&instance, exact, NULL);
    mpq_clear(exact);
    return truth;
}

static oracle_truth is_example(const remark_example *example, uint32_t gamma)
{
    const oracle_truth after = fits(example, true, gamma);
    if (after != ORACLE_NO) {
        return after == ORACLE_YES ? ORACLE_NO : ORACLE_UNDECIDED;
    }
    return fits(example, false, 4 * gamma);
}

/* The narrow window must land in the wide one's aligned part, which is the second quarter. */
static bool place_narrow(remark_example *example, uint32_t gamma)
{
    const oracle_time quarter = (example->wide.end + 1) / 4, stretched = 4 * (oracle_time)gamma;
    for (oracle_time span = stretched; span <= stretched + gamma; span++) {
        for (oracle_time start = quarter - span; start < 2 * quarter; start++) {
            example->narrow = (oracle_task){start, start + span, 1};
            if (is_example(example, gamma) == ORACLE_YES) {
                return true;
            }
        }
    }
    return false;
}

/* The wide window [1, 2^k - 1] keeps only a quarter of itself, and is filled as far as it goes. */
bool remark_search(uint32_t gamma, remark_example *found)
{
    for (oracle_time end = 3;; end = 2 * end + 1) {
        const size_t count = (size_t)(end - 1) / (4 * (size_t)gamma);
        if (count > MOST_TASKS) {
            return false;
        }
        *found = (remark_example){.copies = count - 1, .wide = {1, end, 1}};
        if (count > 1 && place_narrow(found, gamma)) {
            return true;
        }
    }
}

static void describe(claim_finding *finding, const char *title, const remark_example *example)
{
    oracle_task tasks[MOST_TASKS];
    char gammas[2][64] = {"undecided", "undecided"};
    mpq_t gamma;
    mpq_init(gamma);
    for (size_t aligned = 0; aligned < 2; aligned++) {
        const oracle_instance instance = lay_out(example, aligned, tasks);
        if (oracle_gamma(&instance, NULL, gamma)) {
            gmp_snprintf(gammas[aligned], sizeof gammas[aligned], "%Qd", gamma);
        }
    }
    mpq_clear(gamma);
    claim_note(finding,
               "%s: %zu tasks in [%" PRId64 ", %" PRId64 "] and one in [%" PRId64 ", %" PRId64
               "] have gamma %s, and %s once aligned.",
               title, example->copies, example->wide.start, example->wide.end,
               example->narrow.start, example->narrow.end, gammas[0], gammas[1]);
}

static void give_evidence(claim_finding *finding, const remark_example *example)
{
    oracle_task tasks[MOST_TASKS];
    const oracle_instance instance = lay_out(example, false, tasks);
    oracle_trace trace;
    oracle_trace_init(&trace, 1, 1);
    for (size_t index = 0; index < instance.count; index++) {
        oracle_trace_insert(&trace, index, tasks[index].start, tasks[index].end);
    }
    claim_evidence(finding, &trace, NULL, "corpus/counterexamples/alignment/");
    oracle_trace_clear(&trace);
}

static void check(const claim_run *run, claim_finding *finding)
{
    const remark_statement *stated = run->variant != NULL ? run->variant : &remark_as_printed;
    claim_scope(finding, "the printed example, and a search for examples at gamma %u and %u",
                stated->gammas[0], stated->gammas[1]);
    const oracle_truth printed = is_example(&stated->printed, stated->gammas[0]);
    if (printed == ORACLE_NO) {
        claim_because(finding, CLAIM_ERRATUM,
                      "The printed example is none: it needs a gamma of at least %u, and below %u "
                      "once aligned.",
                      4 * stated->gammas[0], stated->gammas[0]);
        give_evidence(finding, &stated->printed);
    } else {
        claim_expect(finding, printed, "the printed example is one");
    }
    describe(finding, "As printed", &stated->printed);
    for (size_t index = 0; index < G_N_ELEMENTS(stated->gammas); index++) {
        remark_example found;
        char title[40];
        g_snprintf(title, sizeof title, "A true example for %u", stated->gammas[index]);
        if (remark_search(stated->gammas[index], &found)) {
            describe(finding, title, &found);
        } else {
            claim_because(finding, CLAIM_UNDECIDED, "%s was not found.", title);
        }
    }
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_alignment_remark = {
    .name = "alignment-remark",
    .source = "Remark after the Alignment Reduction",
    .statement = "The Alignment Reduction needs gamma to be a power of two: it fails for 7, as an "
                 "example of 9 tasks shows, and for 27.",
    .recorded = CLAIM_ERRATUM,
    .theorem = "alignment_remark",
    .check = check,
};

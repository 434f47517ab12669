/*
 * The paper's conjecture on VA, for each reading. The corpus holds short counterexamples that took
 * long to shrink. Each is played again here, and a search looks for a fresh one as well.
 */
#include "proofs/claims/va_conjecture.h"

#include "fuzz/play/corpus/corpus.h"
#include "proofs/claim.h"
#include "proofs/search/guided/guided.h"

#include <inttypes.h>

#define CORPUS_FILE "counterexamples/%s.trace"

/* A loaded state may be one that VA never reaches, and the conjecture is about one processor. */
static bool is_admissible(const oracle_trace *trace)
{
    for (size_t index = 0; index < trace->count; index++) {
        const oracle_statement *statement = &trace->statements[index];
        if (statement->verb == ORACLE_LOAD ||
            (statement->verb == ORACLE_BEGIN && statement->processors != 1)) {
            return false;
        }
    }
    return true;
}

/* Does VA collide on an insertion that the referee says it had to accept? Counts the steps. */
static bool refutes(const reslot_allocator *reading, const oracle_trace *trace, uint64_t *steps)
{
    subject *played = subject_new_builtin(reading, NULL);
    player game;
    player_init(&game, played, trace->names, trace->scale, PLAY_CHECKED);
    size_t index = 0;
    while (index < trace->count && player_step(&game, &trace->statements[index])) {
        index++;
    }
    const oracle_verdict *verdict = &game.outcome.verdict;
    const bool collided = verdict->ruling == ORACLE_BROKEN && verdict->property == ORACLE_ACCEPTS &&
                          game.reply.reason == ORACLE_REASON_COLLISION;
    *steps = game.outcome.step;
    player_clear(&game);
    played->destroy(played);
    return collided && is_admissible(trace);
}

static bool read_corpus(const claim_run *run, oracle_trace *trace)
{
    if (run->corpus == NULL) {
        return false;
    }
    char *path = g_strdup_printf("%s/" CORPUS_FILE, run->corpus, run->reading);
    char *text = NULL;
    gsize size = 0;
    oracle_error error;
    const bool is_read = g_file_get_contents(path, &text, &size, NULL) &&
                         corpus_trace_parse(text, size, trace, &error);
    g_free(text);
    g_free(path);
    return is_read;
}

/* The operations in the corpus's counterexample, or 0 if it has none. */
static uint64_t replay_corpus(const claim_run *run, claim_finding *finding)
{
    oracle_trace trace;
    if (!read_corpus(run, &trace)) {
        return 0;
    }
    uint64_t steps = 0;
    if (refutes(reslot_allocator_named(run->reading), &trace, &steps)) {
        claim_conclude(finding, CLAIM_REFUTED);
        claim_evidence(finding, &trace, run->reading, "corpus/" CORPUS_FILE, run->reading);
    } else {
        claim_note(finding, "corpus/" CORPUS_FILE " is no counterexample.", run->reading);
        steps = 0;
    }
    oracle_trace_clear(&trace);
    return steps;
}

/* Returns what the search did, in words for g_free. */
static char *search(const claim_run *run, claim_finding *finding, bool gives_evidence)
{
    const va_conjecture_search standard = {1024, claim_scaled(run, 1, 1, 20) * 100000000};
    const va_conjecture_search *limits = run->variant != NULL ? run->variant : &standard;
    const guided_options options = {.choice.allocator = reslot_allocator_named(run->reading),
                                    .horizon = limits->horizon,
                                    .seed = run->seed,
                                    .steps = limits->steps,
                                    .unshrunk = true};
    guided_result result = guided_search(&options);
    uint64_t steps = 0;
    const bool found = result.outcome != GUIDED_NOTHING;
    if (found && refutes(options.choice.allocator, &result.trace, &steps)) {
        claim_conclude(finding, CLAIM_REFUTED);
        if (gives_evidence) {
            claim_evidence(finding, &result.trace, run->reading,
                           "reslot search --guided --allocator %s --horizon %u --seed %" PRIu64,
                           run->reading, options.horizon, options.seed);
        }
    } else if (found) {
        claim_because(finding, CLAIM_UNDECIDED,
                      "The library does not fail as the search's model does.");
    }
    oracle_trace_clear(&result.trace);
    return g_strdup_printf("a guided search in [0, %u] found %s in %" PRIu64 " steps",
                           options.horizon, steps > 0 ? "a collision" : "nothing",
                           result.report.steps);
}

static void check(const claim_run *run, claim_finding *finding)
{
    const uint64_t steps = replay_corpus(run, finding);
    char *searched =
        steps == 0 || run->effort != CLAIM_TINY ? search(run, finding, steps == 0) : NULL;
    if (steps > 0) {
        claim_scope(finding, "%" PRIu64 " operations end in a collision under the referee%s%s",
                    steps, searched != NULL ? "; " : "", searched != NULL ? searched : "");
    } else {
        claim_scope(finding, "%s", searched);
    }
    g_free(searched);
    claim_conclude(finding, CLAIM_OPEN);
}

static const claim_reading readings[] = {
    {"va", CLAIM_REFUTED, "va_refuted"}, {"va-lifted", CLAIM_REFUTED, NULL},
    {"va-parent", CLAIM_REFUTED, NULL},  {"va-parent-lifted", CLAIM_REFUTED, NULL},
    {"va-window", CLAIM_REFUTED, NULL},  {"va-window-lifted", CLAIM_REFUTED, NULL},
    {"va-climb", CLAIM_REFUTED, NULL},   {"va-climb-lifted", CLAIM_REFUTED, NULL},
    {NULL, CLAIM_UNDECIDED, NULL},
};

const claim claim_va_conjecture = {
    .name = "va-conjecture",
    .source = "VA's properties",
    .statement = "While the aligned instance is 2-underallocated, VA accepts every insertion and "
                 "moves at most one task.",
    .readings = readings,
    .check = check,
};

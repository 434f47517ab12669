/* Replays a file that has a header. */
#include "cli/replay/replay.h"

#include "cli/subject_options.h"
#include "fuzz/play.h"
#include "oracle/solve.h"

#include <inttypes.h>

static void judge_play(replay *self, const char *path, const corpus_header *header,
                       const play_outcome *outcome)
{
    const oracle_verdict *verdict = &outcome->verdict;
    const bool broken = verdict->ruling == ORACLE_BROKEN;
    const bool as_recorded = header->expect == CORPUS_KEPT
                                 ? !broken
                                 : broken && verdict->property == header->property &&
                                       (header->step == 0 || header->step == outcome->step);
    char *expected = corpus_expectation_text(header);
    if (verdict->ruling == ORACLE_UNSURE) {
        replay_note(self, path, REPLAY_UNDECIDED, "step %" PRIu64 ": %s", outcome->step,
                    verdict->detail);
    } else if (as_recorded) {
        replay_note(self, path, REPLAY_AS_RECORDED, "%s", expected);
    } else if (broken) {
        replay_note(self, path, REPLAY_DIFFERENT,
                    "expected %s, but found broken %s at step %" PRIu64 ": %s", expected,
                    oracle_property_name(verdict->property), outcome->step, verdict->detail);
    } else {
        replay_note(
            self, path, REPLAY_DIFFERENT,
            "expected %s, but it no longer fails; if that is a repair, write `expect: kept`",
            expected);
    }
    g_free(expected);
}

static void play(replay *self, const char *path, const corpus_header *header,
                 const oracle_trace *trace)
{
    cli_subject_choice choice = {.allocator = header->allocator, .conjecture = header->conjecture};
    /* A file never names the command: replaying someone's corpus must not run their code. */
    if (header->outside && self->outside.command == NULL) {
        replay_note(self, path, REPLAY_UNDECIDED, "it is for an outside program: give --exec");
        return;
    }
    if (header->outside) {
        choice.outside = self->outside;
    }
    subject *tested = cli_subject_new(&choice);
    const play_outcome outcome = play_trace(tested, trace);
    tested->destroy(tested);
    judge_play(self, path, header, &outcome);
}

/* The tasks left at the end, none refused. Returns the processors. */
static uint32_t gather_tasks(const oracle_trace *trace, GArray *tasks)
{
    GHashTable *live = g_hash_table_new(g_int64_hash, g_int64_equal);
    uint32_t processors = 1;
    for (size_t index = 0; index < trace->count; index++) {
        oracle_statement *statement = &trace->statements[index];
        if (statement->verb == ORACLE_BEGIN) {
            g_hash_table_remove_all(live);
            processors = statement->processors;
        } else if (statement->verb == ORACLE_DELETE) {
            g_hash_table_remove(live, &statement->id);
        } else if (!g_hash_table_contains(live, &statement->id)) {
            g_hash_table_insert(live, &statement->id, &statement->task);
        }
    }
    GList *left = g_hash_table_get_values(live);
    for (const GList *link = left; link != NULL; link = link->next) {
        g_array_append_vals(tasks, link->data, 1);
    }
    g_list_free(left);
    g_hash_table_destroy(live);
    return processors;
}

static void measure(replay *self, const char *path, const corpus_header *header,
                    const oracle_trace *trace)
{
    GArray *tasks = g_array_new(FALSE, FALSE, sizeof(oracle_task));
    const uint32_t processors = gather_tasks(trace, tasks);
    const oracle_instance instance = {(const void *)tasks->data, tasks->len, processors};
    mpq_t expected;
    mpq_t gamma;
    mpq_inits(expected, gamma, NULL);
    oracle_number_parse(header->gamma, expected);
    if (tasks->len == 0) {
        replay_note(self, path, REPLAY_UNREADABLE, "no task is left, so there is no gamma");
    } else if (!oracle_gamma(&instance, NULL, gamma)) {
        replay_note(self, path, REPLAY_UNDECIDED, "the oracle found no gamma within its limit");
    } else if (mpq_equal(gamma, expected)) {
        replay_note(self, path, REPLAY_AS_RECORDED, "gamma %s", header->gamma);
    } else {
        char found[2 * ORACLE_NUMBER_MAX];
        gmp_snprintf(found, sizeof found, "%Qd", gamma);
        replay_note(self, path, REPLAY_DIFFERENT, "expected gamma %s, but found %s", header->gamma,
                    found);
    }
    mpq_clears(expected, gamma, NULL);
    g_array_unref(tasks);
}

static bool replay_text(replay *self, const char *path, const char *text, size_t size,
                        oracle_error *error)
{
    corpus_header header;
    if (!corpus_header_parse(text, size, &header, error)) {
        return false;
    }
    if (header.target[0] != '\0') {
        GByteArray *bytes = corpus_bytes_parse(text, size, error);
        if (bytes != NULL) {
            replay_bytes(self, header.target, path, bytes);
            g_byte_array_unref(bytes);
        }
        return bytes != NULL;
    }
    oracle_trace trace;
    if (!corpus_trace_parse(text, size, &trace, error)) {
        return false;
    }
    (header.expect == CORPUS_GAMMA ? measure : play)(self, path, &header, &trace);
    oracle_trace_clear(&trace);
    return true;
}

void replay_recorded(replay *self, const char *path)
{
    char *text = NULL;
    gsize size = 0;
    GError *problem = NULL;
    oracle_error error = {0};
    if (!g_file_get_contents(path, &text, &size, &problem)) {
        replay_note(self, path, REPLAY_UNREADABLE, "%s", problem->message);
        g_error_free(problem);
    } else if (!replay_text(self, path, text, size, &error)) {
        replay_note(self, path, REPLAY_UNREADABLE, "line %" PRIu64 ": %s", MAX(error.line, 1),
                    error.cause);
    }
    g_free(text);
}

/* Replays a file that has a header. */
#include "cli/commands/replay/replay.h"

#include "cli/input/final_tasks.h"
#include "cli/input/text.h"
#include "cli/subject_options.h"
#include "fuzz/play/player.h"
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
    cli_subject_choice choice = {.allocator = header->allocator, .terms = header->terms};
    /* A file never names the command: replaying someone's corpus must not run their code. */
    if (header->outside && subject_choice_is_builtin(&self->own)) {
        replay_note(self, path, REPLAY_UNDECIDED,
                    "it is for an outside allocator: give --exec or --library");
        return;
    }
    if (header->outside) {
        choice.outside = self->own.outside;
        choice.linked = self->own.linked;
    }
    for (size_t index = 0; index < trace->count; index++) {
        if (!subject_choice_takes(&choice, trace->statements[index].verb)) {
            replay_note(self, path, REPLAY_UNDECIDED,
                        "it has '%s', which needs --exec and a 'takes' line in the file's header",
                        oracle_verb_name(trace->statements[index].verb));
            return;
        }
    }
    subject *tested = cli_subject_new(&choice);
    const play_outcome outcome = play_trace(tested, trace);
    tested->destroy(tested);
    judge_play(self, path, header, &outcome);
}

static void play_sanitized(replay *self, const char *path, const corpus_header *header,
                           const oracle_trace *trace)
{
    GByteArray *bytes = corpus_trace_bytes(header, trace);
    replay_bytes(self, "operations", path, bytes);
    g_byte_array_unref(bytes);
}

static void measure(replay *self, const char *path, const corpus_header *header)
{
    task_list list;
    const bool readable = task_list_read(&list, path, self->arguments);
    mpq_t expected;
    mpq_t gamma;
    mpq_inits(expected, gamma, NULL);
    oracle_number_parse(header->gamma, expected);
    if (!readable || list.instance.count == 0 || list.is_live) {
        replay_note(self, path, REPLAY_UNREADABLE, "it holds no instance that has a gamma");
    } else if (!oracle_gamma(&list.instance, NULL, gamma)) {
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
    task_list_clear(&list);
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
    if (header.expect == CORPUS_GAMMA) {
        measure(self, path, &header);
        return true;
    }
    oracle_trace trace;
    if (!corpus_trace_parse(text, size, &trace, error)) {
        return false;
    }
    (header.sanitized ? play_sanitized : play)(self, path, &header, &trace);
    oracle_trace_clear(&trace);
    return true;
}

/* As plain UTF-8 lines, however an editor saved it. */
static bool read_text(const char *path, GString *whole, oracle_error *error)
{
    byte_source *source = source_open(path, error);
    if (source == NULL) {
        return false;
    }
    text_stream *text = text_open(source, NULL);
    text_expect_trace(text);
    for (int next = 0; (next = getc(text_file(text))) != EOF;) {
        g_string_append_c(whole, (char)next);
    }
    const bool failed = text_failed(text, error);
    text_close(text);
    source_close(source);
    return !failed;
}

void replay_recorded(replay *self, const char *path)
{
    GString *text = g_string_new(NULL);
    oracle_error error = {0};
    if (!read_text(path, text, &error) || !replay_text(self, path, text->str, text->len, &error)) {
        if (error.line == 0) {
            replay_note(self, path, REPLAY_UNREADABLE, "%s", error.cause);
        } else {
            replay_note(self, path, REPLAY_UNREADABLE, "line %" PRIu64 ": %s", error.line,
                        error.cause);
        }
    }
    g_string_free(text, TRUE);
}

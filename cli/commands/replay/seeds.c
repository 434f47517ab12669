/* Replays raw inputs through the fuzz target that they are for. */
#include "cli/commands/replay/replay.h"

#include "cli/worker.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_FILE_LIST = 60000 };

static void note_missing(replay *self, const char *target, const char *path)
{
    replay_note(self, path, REPLAY_UNDECIDED, "%s_fuzzer is missing; %s", target,
                worker_missing_advice);
}

/* libFuzzer prints a line before each file that it runs. */
static guint files_begun(const char *log)
{
    guint count = 0;
    for (; (log = strstr(log, "\nRunning: ")) != NULL; log++) {
        count++;
    }
    return count;
}

static void note_run(replay *self, const char *target, const char *path, const worker_result *run)
{
    if (run->passed) {
        replay_note(self, path, REPLAY_AS_RECORDED, "%s_fuzzer passes it", target);
        return;
    }
    char *complaint = worker_complaint(run->log);
    if (files_begun(run->log) == 0 || worker_was_hindered(run->log)) {
        replay_note(self, path, REPLAY_UNDECIDED, "%s_fuzzer cannot run: %s", target, complaint);
    } else {
        replay_note(self, path, REPLAY_DIFFERENT, "%s_fuzzer fails: %s", target, complaint);
    }
    g_free(complaint);
}

void replay_bytes(replay *self, const char *target, const char *path, const GByteArray *bytes)
{
    char *executable = worker_find(target);
    if (executable == NULL) {
        note_missing(self, target, path);
        return;
    }
    const worker_result run = worker_run(executable, "", bytes);
    note_run(self, target, path, &run);
    g_free(run.log);
    g_free(executable);
}

/* Runs a batch that starts at `first`, up to the first file that fails. Returns the next file. */
static guint replay_batch(replay *self, const char *target, const char *executable,
                          const GPtrArray *paths, guint first)
{
    GString *files = g_string_new(NULL);
    guint end = first;
    for (; end < paths->len && files->len < LONGEST_FILE_LIST; end++) {
        char *absolute = g_canonicalize_filename(paths->pdata[end], NULL);
        char *quoted = g_shell_quote(absolute);
        g_string_append_printf(files, " %s", quoted);
        g_free(quoted);
        g_free(absolute);
    }
    const worker_result run = worker_run(executable, files->str, NULL);
    if (!run.passed) {
        end = first + CLAMP(files_begun(run.log), 1, end - first);
    }
    for (guint index = first; index < end; index++) {
        note_run(self, target, paths->pdata[index],
                 index + 1 < end ? &(worker_result){.passed = true} : &run);
    }
    g_free(run.log);
    g_string_free(files, TRUE);
    return end;
}

void replay_seeds(replay *self, const char *target, const GPtrArray *paths)
{
    char *executable = worker_find(target);
    GPtrArray *readable = g_ptr_array_new();
    for (guint index = 0; index < paths->len; index++) {
        if (access(paths->pdata[index], R_OK) != 0) {
            replay_note(self, paths->pdata[index], REPLAY_UNREADABLE, "%s", g_strerror(errno));
        } else if (executable == NULL) {
            note_missing(self, target, paths->pdata[index]);
        } else {
            g_ptr_array_add(readable, paths->pdata[index]);
        }
    }
    for (guint next = 0; next < readable->len;) {
        next = replay_batch(self, target, executable, readable, next);
    }
    g_ptr_array_unref(readable);
    g_free(executable);
}

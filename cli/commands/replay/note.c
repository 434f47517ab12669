/* The line that each replayed file gets. */
#include "cli/commands/replay/replay.h"

#include "cli/output.h"

void replay_note(replay *self, const char *path, replay_result result, const char *format, ...)
{
    static const char *const names[REPLAY_RESULTS] = {[REPLAY_AS_RECORDED] = "ok",
                                                      [REPLAY_DIFFERENT] = "failed",
                                                      [REPLAY_UNDECIDED] = "undecided",
                                                      [REPLAY_UNREADABLE] = "unreadable"};
    static const junit_result results[REPLAY_RESULTS] = {[REPLAY_AS_RECORDED] = JUNIT_PASSED,
                                                         [REPLAY_DIFFERENT] = JUNIT_FAILED,
                                                         [REPLAY_UNDECIDED] = JUNIT_UNDECIDED,
                                                         [REPLAY_UNREADABLE] = JUNIT_UNREADABLE};
    va_list arguments;
    va_start(arguments, format);
    char *detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    self->counts[result]++;
    junit_add(self->suite, path, results[result], detail, NULL);
    if (result == REPLAY_UNREADABLE) {
        cli_complain("%s: %s", path, detail);
    }
    if (self->json) {
        cli_print_json(json_pack("{so ss so}", "file", cli_json_take(g_strdup(path)), "result",
                                 names[result], "detail", cli_json_take(g_strdup(detail))));
    } else if (result != REPLAY_UNREADABLE && (self->verbose || result != REPLAY_AS_RECORDED)) {
        cli_say("%s: %s: %s", names[result], path, detail);
    }
    g_free(detail);
}

#include "cli/worker.h"

#include "cli/command.h"
#include "cli/paths.h"
#include "fuzz/engine/shared_log.h"
#include "fuzz/engine/target.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/personality.h>
#include <sys/stat.h>
#include <unistd.h>

const char worker_missing_advice[] =
    "fuzz targets are built only where clang and libFuzzer are: run `./dev build`";

static char *find_executable(const char *name)
{
    char *path = cli_fuzz_target_path(name);
    if (!g_file_test(path, G_FILE_TEST_IS_EXECUTABLE)) {
        g_clear_pointer(&path, g_free);
    }
    return path;
}

char *worker_find(const char *target)
{
    char *name = g_strconcat(target, "_fuzzer", NULL);
    char *path = find_executable(name);
    g_free(name);
    return path;
}

char *worker_find_for_program(void)
{
    char *path = find_executable("outside_worker");
    return path != NULL ? path : worker_find("operations");
}

bool worker_start(worker *self, const char *path, const char *arguments, int input, bool supervised)
{
    char *quoted = g_shell_quote(path);
    char *command = g_strdup_printf(
        "unset RESLOT_FUZZ_ALLOCATOR RESLOT_FUZZ_REFUTE RESLOT_FUZZ_ECHO " SHARED_LOG_VARIABLE "; "
        "export RESLOT_FUZZ_OUT= G_SLICE=always-malloc %s "
        "ASAN_OPTIONS=\"$ASAN_OPTIONS:exitcode=1\" "
        "UBSAN_OPTIONS=\"$UBSAN_OPTIONS:exitcode=1\" LSAN_OPTIONS=\"$LSAN_OPTIONS:exitcode=1\"; "
        "exec %s -verbosity=0 -exact_artifact_path=/dev/null %s",
        supervised ? SHARED_LOG_VARIABLE "=1" : "", quoted, arguments);

    /* Older sanitizers crash at start where the kernel randomizes 32 bits of each address. */
    const int persona = personality(0xffffffff);
    personality((unsigned long)persona | ADDR_NO_RANDOMIZE);
    self->log = memfd_create("log", MFD_CLOEXEC);
    const bool started =
        input >= 0 && self->log >= 0 &&
        supervisor_start(&self->supervisor, command, (int[]){input, self->log, self->log});
    if (!started) {
        cli_complain("cannot start %s: %s", path, g_strerror(errno));
        close(self->log);
    }
    personality((unsigned long)persona);
    g_free(command);
    g_free(quoted);
    return started;
}

worker_result worker_stop(worker *self, int milliseconds)
{
    int status = 0;
    worker_result result = {.ended = supervisor_stop(&self->supervisor, milliseconds, &status)};
    result.passed = result.ended && status == 0;
    struct stat file = {0};
    fstat(self->log, &file);
    char *bytes = g_malloc0((gsize)file.st_size + 1);
    const ssize_t size = pread(self->log, bytes, (size_t)file.st_size, 0);
    result.log = g_utf8_make_valid(bytes, MAX(size, 0));
    g_free(bytes);
    close(self->log);
    return result;
}

worker_result worker_run(const char *path, const char *quoted_files, const GByteArray *bytes)
{
    const int input = memfd_create("input", MFD_CLOEXEC);
    const bool written = bytes == NULL || bytes->len == 0 ||
                         write(input, bytes->data, bytes->len) == (ssize_t)bytes->len;
    char *arguments =
        g_strconcat("-timeout=60 ", quoted_files, bytes != NULL ? " /dev/stdin" : "", NULL);
    worker process;
    const worker_result result = written && worker_start(&process, path, arguments, input, false)
                                     ? worker_stop(&process, -1)
                                     : (worker_result){.log = g_strdup("it could not be started")};
    g_free(arguments);
    close(input);
    return result;
}

bool worker_was_hindered(const char *log)
{
    return strstr(log, "LeakSanitizer has encountered a fatal error") != NULL;
}

char *worker_complaint(const char *log)
{
    if (worker_was_hindered(log)) {
        return g_strdup("the leak checker cannot work here: set ASAN_OPTIONS=detect_leaks=0");
    }
    static const char *const marks[] = {FUZZ_FINDING_MARK,
                                        "runtime error: ", "SUMMARY: ", "ERROR: "};
    for (size_t index = 0; index < G_N_ELEMENTS(marks); index++) {
        const char *found = strstr(log, marks[index]);
        if (found != NULL) {
            found += strlen(marks[index]);
            return g_strndup(found, strcspn(found, "\n"));
        }
    }
    char *copy = g_strchomp(g_strdup(log));
    const char *last = strrchr(copy, '\n');
    char *line = g_strdup(last != NULL ? last + 1 : copy);
    g_free(copy);
    return line;
}

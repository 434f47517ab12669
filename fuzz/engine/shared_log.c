#include "fuzz/engine/shared_log.h"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

shared_log *shared_log_new(int *descriptor)
{
    *descriptor = memfd_create("shared_log", MFD_CLOEXEC);
    if (*descriptor < 0 || ftruncate(*descriptor, sizeof(shared_log)) != 0) {
        return NULL;
    }
    return shared_log_open(*descriptor);
}

shared_log *shared_log_open(int descriptor)
{
    struct stat file;
    if (fstat(descriptor, &file) != 0 || file.st_size != sizeof(shared_log)) {
        return NULL;
    }
    void *log = mmap(NULL, sizeof(shared_log), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    return log == MAP_FAILED ? NULL : log;
}

void shared_log_close(shared_log *log)
{
    if (log != NULL) {
        munmap(log, sizeof *log);
    }
}

bool shared_log_trace(const shared_log *log, oracle_trace *trace)
{
    if (log->count == 0) {
        return false;
    }
    oracle_trace_init(trace, log->statements[0].task.length, log->statements[0].processors);
    for (size_t index = 1; index < MIN(log->count, SHARED_LOG_STATEMENTS); index++) {
        oracle_trace_append(trace, &log->statements[index]);
    }
    return true;
}

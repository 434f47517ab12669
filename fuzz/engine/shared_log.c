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
    shared_log *log = shared_log_open(*descriptor);
    if (log != NULL) {
        log->covered = statistics_of_nothing();
    }
    return log;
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

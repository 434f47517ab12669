#include "fuzz/harness/logbook.h"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

logbook *logbook_new(int *descriptor)
{
    *descriptor = memfd_create("logbook", MFD_CLOEXEC);
    if (*descriptor < 0 || ftruncate(*descriptor, sizeof(logbook)) != 0) {
        return NULL;
    }
    return logbook_open(*descriptor);
}

logbook *logbook_open(int descriptor)
{
    struct stat file;
    if (fstat(descriptor, &file) != 0 || file.st_size != sizeof(logbook)) {
        return NULL;
    }
    void *book = mmap(NULL, sizeof(logbook), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    return book == MAP_FAILED ? NULL : book;
}

void logbook_close(logbook *book)
{
    if (book != NULL) {
        munmap(book, sizeof *book);
    }
}

bool logbook_trace(const logbook *book, oracle_trace *trace)
{
    if (book->count == 0) {
        return false;
    }
    oracle_trace_init(trace, book->statements[0].task.length, book->statements[0].processors);
    for (size_t index = 1; index < MIN(book->count, LOGBOOK_STATEMENTS); index++) {
        oracle_trace_append(trace, &book->statements[index]);
    }
    return true;
}

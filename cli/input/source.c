#include "cli/input/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HEAD_BYTES = 1 << 20, NO_FILE = -1 };

/*
 * The first `kept` bytes can be read again. Those in `head` come first. The rest lie in `store`
 * from `store_start` on: the file itself if it is seekable, and otherwise a nameless temporary one.
 * Later bytes come from `pipe`.
 */
struct byte_source {
    GByteArray *head;
    int store, pipe;
    off_t store_start, kept, position;
    bool keeping;
};

static byte_source *source_new(void)
{
    byte_source *source = g_new(byte_source, 1);
    *source = (byte_source){
        .head = g_byte_array_new(), .store = NO_FILE, .pipe = NO_FILE, .keeping = true};
    return source;
}

byte_source *source_open(const char *path, oracle_error *error)
{
    const int file = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                            : open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        fault_at(error, 0, "cannot be opened: %s", g_strerror(errno));
        return NULL;
    }
    byte_source *source = source_new();
    struct stat status;
    if (fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0) {
        source->store = file;
        source->store_start = lseek(file, 0, SEEK_CUR);
        source->kept = status.st_size - source->store_start;
    } else {
        source->pipe = file;
    }
    return source;
}

byte_source *source_of_bytes(const void *bytes, size_t count)
{
    byte_source *source = source_new();
    g_byte_array_append(source->head, bytes, (guint)count);
    source->kept = source->head->len;
    return source;
}

void source_close(byte_source *source)
{
    if (source->store != NO_FILE) {
        close(source->store);
    }
    if (source->pipe != NO_FILE) {
        close(source->pipe);
    }
    g_byte_array_unref(source->head);
    g_free(source);
}

static bool append_to_store(byte_source *source, const char *bytes, size_t count)
{
    if (source->store == NO_FILE) {
        char *path = g_build_filename(g_get_tmp_dir(), "reslot-XXXXXX", NULL);
        source->store = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
        const bool made = source->store != NO_FILE && unlink(path) == 0;
        g_free(path);
        if (!made) {
            return false;
        }
    }
    for (size_t done = 0; done < count;) {
        const ssize_t written = write(source->store, bytes + done, count - done);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        done += (size_t)MAX(written, 0);
    }
    return true;
}

static bool keep(byte_source *source, const char *bytes, size_t count, oracle_error *error)
{
    if (source->head->len < HEAD_BYTES) {
        g_byte_array_append(source->head, (const guint8 *)bytes, (guint)count);
    } else if (!append_to_store(source, bytes, count)) {
        return fault_at(error, 0, "cannot be copied to %s: %s. Set TMPDIR to a folder with room",
                        g_get_tmp_dir(), g_strerror(errno));
    }
    source->kept += (off_t)count;
    return true;
}

static ssize_t read_kept(const byte_source *source, char *buffer, size_t capacity)
{
    const off_t past_head = source->position - source->head->len;
    if (past_head < 0) {
        const size_t count = MIN(capacity, (size_t)-past_head);
        memcpy(buffer, source->head->data + source->position, count);
        return (ssize_t)count;
    }
    return pread(source->store, buffer, MIN(capacity, (size_t)(source->kept - source->position)),
                 source->store_start + past_head);
}

ssize_t source_read(byte_source *source, char *buffer, size_t capacity, oracle_error *error)
{
    const bool fresh = source->position >= source->kept;
    if (fresh && source->pipe == NO_FILE) {
        return 0;
    }
    ssize_t count = 0;
    do {
        count = fresh ? read(source->pipe, buffer, capacity) : read_kept(source, buffer, capacity);
    } while (count < 0 && errno == EINTR);

    if (count < 0) {
        fault_at(error, 0, "cannot be read: %s", g_strerror(errno));
        return -1;
    }
    if (count == 0 && !fresh) {
        fault_at(error, 0, "became shorter while it was being read");
        return -1;
    }
    if (count == 0) {
        /* A terminal would wait for more if asked again. */
        close(source->pipe);
        source->pipe = NO_FILE;
    } else if (fresh && source->keeping && !keep(source, buffer, (size_t)count, error)) {
        return -1;
    }
    source->position += count;
    return count;
}

void source_rewind(byte_source *source) { source->position = 0; }

bool source_is_complete(const byte_source *source) { return source->pipe == NO_FILE; }

void source_stop_keeping(byte_source *source) { source->keeping = false; }

/*
 * Wraps the C library's allocation for the whole process, since no later point will do: GLib
 * allocates to report a failed allocation, and recurses until the stack overflows. Only the
 * command links this file, and not the tests or the fuzz targets.
 */
#include "cli/exhaustion.h"

#include <dlfcn.h>
#include <stdlib.h>

/* A sanitizer has a malloc of its own, which must not be passed over. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITIZER_OWNS_MALLOC
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) ||                         \
    __has_feature(memory_sanitizer) || __has_feature(leak_sanitizer)
#define SANITIZER_OWNS_MALLOC
#endif
#endif

#ifndef SANITIZER_OWNS_MALLOC
typedef void (*any_function)(void);

static any_function find_next(const char *name, _Atomic(any_function) *kept)
{
    if (*kept == NULL) {
        const union {
            void *address;
            any_function function;
        } found = {dlsym(RTLD_NEXT, name)};
        *kept = found.function;
    }
    return *kept;
}

static void *or_exit(void *block, size_t size)
{
    if (block == NULL && size > 0) {
        cli_exit_out_of_memory();
    }
    return block;
}

void *malloc(size_t size)
{
    static _Atomic(any_function) next;
    return or_exit(((void *(*)(size_t))find_next("malloc", &next))(size), size);
}

void *realloc(void *ptr, size_t size)
{
    static _Atomic(any_function) next;
    return or_exit(((void *(*)(void *, size_t))find_next("realloc", &next))(ptr, size), size);
}

/* This one returns, because a search that cannot have its next table still reports its bounds. */
void *calloc(size_t nmemb, size_t size)
{
    static _Atomic(any_function) next;
    void *block = ((void *(*)(size_t, size_t))find_next("calloc", &next))(nmemb, size);
    if (block == NULL) {
        cli_note_out_of_memory();
    }
    return block;
}
#endif

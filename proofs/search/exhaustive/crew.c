#include "proofs/search/exhaustive/crew.h"

typedef struct crew {
    const crew_work *work;
    watch *limits;
    _Atomic uint64_t next_chore;
    _Atomic uint32_t next_worker;
} crew;

static void labour(crew *self, uint32_t worker)
{
    const crew_work *work = self->work;
    for (;;) {
        uint64_t first = atomic_fetch_add(&self->next_chore, work->stride);
        if (first >= work->end || !watch_going(self->limits, first, work->total)) {
            return;
        }
        work->run(work->context, worker, first, MIN(first + work->stride, work->end));
    }
}

static void *run_thread(void *context)
{
    crew *self = context;
    labour(self, atomic_fetch_add(&self->next_worker, 1));
    return NULL;
}

bool crew_run(const crew_work *work, uint32_t jobs, watch *limits)
{
    crew self = {.work = work, .limits = limits, .next_chore = work->first, .next_worker = 1};
    GPtrArray *threads = g_ptr_array_new();
    for (uint32_t job = 1; job < jobs && work->first + job * work->stride < work->end; job++) {
        /* A thread that cannot start only leaves more for the others. */
        GThread *thread = g_thread_try_new("search", run_thread, &self, NULL);
        if (thread != NULL) {
            g_ptr_array_add(threads, thread);
        }
    }
    labour(&self, 0);
    for (guint index = 0; index < threads->len; index++) {
        g_thread_join(g_ptr_array_index(threads, index));
    }
    g_ptr_array_unref(threads);
    return limits->stop == WATCH_RUNNING;
}

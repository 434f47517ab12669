#include "proofs/parallel/parallel_for.h"

enum { WAIT_MICROSECONDS = 250000 };

typedef struct pool {
    const parallel_loop *loop;
    watch *limits;
    _Atomic uint64_t next_index;
    _Atomic uint32_t next_worker;
    GAsyncQueue *finished; /* gets one item from each worker that ends */
} pool;

static void *work(void *context)
{
    pool *self = context;
    const parallel_loop *loop = self->loop;
    const uint32_t worker = atomic_fetch_add(&self->next_worker, 1);
    for (;;) {
        const uint64_t first = atomic_fetch_add(&self->next_index, loop->stride);
        if (first >= loop->end || !watch_going(self->limits, first, loop->total)) {
            g_async_queue_push(self->finished, self);
            return NULL;
        }
        loop->run(loop->context, worker, first, MIN(first + loop->stride, loop->end));
    }
}

bool parallel_for(const parallel_loop *loop, uint32_t jobs, watch *limits)
{
    pool self = {
        .loop = loop, .limits = limits, .next_index = loop->first, .finished = g_async_queue_new()};
    const bool waits = loop->while_waiting != NULL;
    GPtrArray *threads = g_ptr_array_new();
    for (uint32_t job = !waits; job < jobs && loop->first + job * loop->stride < loop->end; job++) {
        /* A thread that cannot start only leaves more for the others, or for this one. */
        GThread *thread = g_thread_try_new("worker", work, &self, NULL);
        if (thread != NULL) {
            g_ptr_array_add(threads, thread);
        }
    }
    if (!waits || threads->len == 0) {
        work(&self);
    }
    for (guint running = threads->len; waits && running > 0;) {
        if (g_async_queue_timeout_pop(self.finished, WAIT_MICROSECONDS) != NULL) {
            running--;
        } else {
            loop->while_waiting(loop->context);
        }
    }
    for (guint index = 0; index < threads->len; index++) {
        g_thread_join(g_ptr_array_index(threads, index));
    }
    g_ptr_array_unref(threads);
    g_async_queue_unref(self.finished);
    return limits->stop == WATCH_RUNNING;
}

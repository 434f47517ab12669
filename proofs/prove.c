#include "proofs/prove.h"

/* A claim that splits is cut into this many jobs, whatever the number of threads. */
enum { PIECES = 8, WATCH_MICROSECONDS = 250000 };

typedef struct job {
    prove_line *line;
    claim_run run;
    atomic_uint thousandths;
    claim_finding *finding; /* guarded by the workshop's lock */
} job;

typedef struct workshop {
    job *jobs;
    size_t count;
    atomic_size_t taken;
    GMutex lock;
    GCond all_done;
    size_t done;
} workshop;

static void clear_line(void *line) { claim_finding_free(((prove_line *)line)->finding); }

GArray *prove_lines_new(void)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(prove_line));
    g_array_set_clear_func(lines, clear_line);
    return lines;
}

void prove_lines_add(GArray *lines, const claim *added)
{
    if (added->readings == NULL) {
        prove_line line = {.claim = added, .recorded = added->recorded};
        g_array_append_val(lines, line);
        return;
    }
    for (const claim_reading *reading = added->readings; reading->name != NULL; reading++) {
        prove_line line = {.claim = added, .reading = reading->name, .recorded = reading->recorded};
        g_array_append_val(lines, line);
    }
}

static void add_job(workshop *shop, prove_line *line, const claim_run *run, claim_shard shard)
{
    job *added = &shop->jobs[shop->count++];
    added->line = line;
    added->run = *run;
    added->run.shard = shard;
    added->run.reading = line->reading;
    added->run.thousandths = &added->thousandths;
}

/* Claims that do not split are dealt round the shards, and go first since they may be long. */
static void plan_jobs(workshop *shop, GArray *lines, const claim_run *run)
{
    const uint32_t shards = MAX(run->shard.count, 1);
    uint32_t dealt = 0;
    for (guint index = 0; index < lines->len; index++) {
        prove_line *line = &g_array_index(lines, prove_line, index);
        if (!line->claim->splits && dealt++ % shards == run->shard.index) {
            add_job(shop, line, run, (claim_shard){0});
        }
    }
    for (guint index = 0; index < lines->len; index++) {
        prove_line *line = &g_array_index(lines, prove_line, index);
        for (uint32_t piece = 0; line->claim->splits && piece < PIECES; piece++) {
            add_job(shop, line, run,
                    (claim_shard){run->shard.index + piece * shards, PIECES * shards});
        }
    }
}

static void *work(void *context)
{
    workshop *shop = context;
    for (size_t next; (next = atomic_fetch_add(&shop->taken, 1)) < shop->count;) {
        job *taken = &shop->jobs[next];
        claim_finding *finding = claim_check(taken->line->claim, &taken->run);
        g_mutex_lock(&shop->lock);
        taken->finding = finding;
        if (++shop->done == shop->count) {
            g_cond_signal(&shop->all_done);
        }
        g_mutex_unlock(&shop->lock);
    }
    return NULL;
}

static prove_progress measure(const workshop *shop, size_t line_count)
{
    prove_progress progress = {.finished = line_count, .working_on = ""};
    const prove_line *unfinished = NULL;
    uint64_t thousandths = 0;
    for (size_t index = shop->count; index-- > 0;) {
        job *measured = &shop->jobs[index];
        thousandths += atomic_load(&measured->thousandths);
        if (measured->finding == NULL && measured->line != unfinished) {
            unfinished = measured->line;
            progress.finished--;
            progress.working_on = unfinished->claim->name;
        }
    }
    progress.percent = (unsigned)(thousandths / (10 * MAX(shop->count, 1)));
    return progress;
}

static void await_jobs(workshop *shop, const GArray *lines, prove_watcher *watch)
{
    g_mutex_lock(&shop->lock);
    while (shop->done < shop->count) {
        const gint64 until = g_get_monotonic_time() + WATCH_MICROSECONDS;
        if (!g_cond_wait_until(&shop->all_done, &shop->lock, until) && watch != NULL) {
            const prove_progress progress = measure(shop, lines->len);
            watch(&progress, lines);
        }
    }
    g_mutex_unlock(&shop->lock);
}

void prove_run(GArray *lines, const claim_run *run, uint32_t threads, prove_watcher *watch)
{
    workshop shop = {.jobs = g_new0(job, (size_t)lines->len * PIECES)};
    g_mutex_init(&shop.lock);
    g_cond_init(&shop.all_done);
    plan_jobs(&shop, lines, run);

    /* Under a limit on threads, fewer will do, and this one alone at worst. */
    GSList *workers = NULL;
    for (size_t started = 0; started < MIN(threads, shop.count); started++) {
        GThread *worker = g_thread_try_new("prove", work, &shop, NULL);
        workers = worker != NULL ? g_slist_prepend(workers, worker) : workers;
    }
    if (workers == NULL) {
        work(&shop);
    }
    await_jobs(&shop, lines, watch);
    for (const GSList *worker = workers; worker != NULL; worker = worker->next) {
        g_thread_join(worker->data);
    }
    g_slist_free(workers);

    for (size_t index = 0; index < shop.count; index++) {
        const job *finished = &shop.jobs[index];
        if (finished->line->finding == NULL) {
            finished->line->finding = claim_finding_new();
        }
        claim_merge(finished->line->finding, finished->finding);
        claim_finding_free(finished->finding);
    }
    g_cond_clear(&shop.all_done);
    g_mutex_clear(&shop.lock);
    g_free(shop.jobs);
}

prove_standing prove_standing_of(const prove_line *line, bool partial)
{
    if (line->finding == NULL) {
        return partial ? PROVE_AS_RECORDED : PROVE_UNDECIDED;
    }
    const claim_verdict verdict = line->finding->verdict;
    if (verdict == CLAIM_UNDECIDED) {
        return PROVE_UNDECIDED;
    }
    const bool may_rise = partial && line->claim->splits && verdict < line->recorded;
    return verdict == line->recorded || may_rise ? PROVE_AS_RECORDED : PROVE_CHANGED;
}

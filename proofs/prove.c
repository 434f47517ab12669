#include "proofs/prove.h"

#include "proofs/parallel/parallel_for.h"

/* A claim that splits is cut into this many jobs, whatever the number of threads. */
enum { PIECES = 8 };

typedef struct job {
    prove_line *line;
    claim_run run;
    atomic_uint thousandths;
    claim_finding *_Atomic finding; /* null until the job is done */
} job;

typedef struct job_list {
    job *jobs;
    size_t count;
    const GArray *lines;
    watch_progress *progress;
} job_list;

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
        prove_line line = {.claim = added, .recorded = added->recorded, .theorem = added->theorem};
        g_array_append_val(lines, line);
        return;
    }
    for (const claim_reading *reading = added->readings; reading->name != NULL; reading++) {
        prove_line line = {.claim = added,
                           .reading = reading->name,
                           .recorded = reading->recorded,
                           .theorem = reading->theorem};
        g_array_append_val(lines, line);
    }
}

static void add_job(job_list *list, prove_line *line, const claim_run *run, work_shard shard)
{
    job *added = &list->jobs[list->count++];
    added->line = line;
    added->run = *run;
    added->run.shard = shard;
    added->run.reading = line->reading;
    added->run.thousandths = &added->thousandths;
}

/* Claims that do not split are dealt round the shards, and go first since they may be long. */
static void plan_jobs(job_list *list, GArray *lines, const claim_run *run)
{
    const uint32_t shards = MAX(run->shard.count, 1);
    uint32_t dealt = 0;
    for (guint index = 0; index < lines->len; index++) {
        prove_line *line = &g_array_index(lines, prove_line, index);
        if (!line->claim->splits && dealt++ % shards == run->shard.index) {
            add_job(list, line, run, (work_shard){0});
        }
    }
    for (guint index = 0; index < lines->len; index++) {
        prove_line *line = &g_array_index(lines, prove_line, index);
        for (uint32_t piece = 0; line->claim->splits && piece < PIECES; piece++) {
            add_job(list, line, run,
                    (work_shard){run->shard.index + piece * shards, PIECES * shards});
        }
    }
}

static void run_job(void *context, uint32_t worker, uint64_t index, uint64_t end)
{
    (void)worker;
    (void)end;
    job *taken = &((job_list *)context)->jobs[index];
    taken->finding = claim_check(taken->line->claim, &taken->run);
}

static void show_progress(void *context)
{
    const job_list *list = context;
    const prove_line *unfinished = NULL;
    guint finished = list->lines->len;
    uint64_t thousandths = 0;
    for (size_t index = list->count; index-- > 0;) {
        job *measured = &list->jobs[index];
        thousandths += atomic_load(&measured->thousandths);
        if (measured->finding == NULL && measured->line != unfinished) {
            unfinished = measured->line;
            finished--;
        }
    }
    if (unfinished != NULL && list->progress != NULL) {
        char *line = g_strdup_printf("%u%%, %u of %u verdicts; checking %s",
                                     (unsigned)(thousandths / (10 * list->count)), finished,
                                     list->lines->len, unfinished->claim->name);
        list->progress(line);
        g_free(line);
    }
}

void prove_run(GArray *lines, const claim_run *run, uint32_t threads, watch_progress *progress)
{
    job_list list = {
        .jobs = g_new0(job, (size_t)lines->len * PIECES), .lines = lines, .progress = progress};
    plan_jobs(&list, lines, run);
    watch unlimited;
    watch_start(&unlimited, &(watch_limits){0});
    parallel_for(&(parallel_loop){.run = run_job,
                                  .context = &list,
                                  .end = list.count,
                                  .stride = 1,
                                  .while_waiting = show_progress},
                 threads, &unlimited);

    for (size_t index = 0; index < list.count; index++) {
        const job *finished = &list.jobs[index];
        if (finished->line->finding == NULL) {
            finished->line->finding = claim_finding_new();
        }
        claim_merge(finished->line->finding, finished->finding);
        claim_finding_free(finished->finding);
    }
    g_free(list.jobs);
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

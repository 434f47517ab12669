/*
 * The space of any allocator's states, in a hash table. Workers probe a batch of the frontier while
 * the table stands still. Their finds are then added in order, so no result depends on timing.
 */
#include "proofs/parallel/parallel_for.h"
#include "proofs/search/exhaustive/probe.h"

enum {
    BATCH_PER_JOB = 256,
    STATES_AT_A_TIME = 4,
    BYTES_BESIDE_STATE = 64 /* malloc's header, and the table and the list at their emptiest */
};

typedef struct subject_space {
    space base;
    const exhaustive_options *options;
    watch *limits;
    probe **probes;    /* one for each job, made when first needed */
    GPtrArray *states; /* owned, level after level */
    GHashTable *known; /* null when no two states are the same */
    uint64_t bytes;
    uint64_t first;       /* the frontier's place among the states */
    probe_report *batch;  /* for the frontier from `batch_first` on */
    uint64_t batch_first; /* within the frontier */
    const probe_state *failed;
    probe_task failing;
} subject_space;

static const probe_state *in_frontier(const subject_space *self, uint64_t index)
{
    return g_ptr_array_index(self->states, self->first + index);
}

/* Takes the state over. */
static void add(subject_space *self, probe_state *state)
{
    uint64_t bytes = probe_state_size(state->count) + BYTES_BESIDE_STATE;
    if ((self->known != NULL && g_hash_table_contains(self->known, state)) ||
        !watch_take(self->limits, self->states->len < G_MAXINT / 2 ? bytes : UINT64_MAX / 2)) {
        g_free(state);
        return;
    }
    self->bytes += bytes;
    g_ptr_array_add(self->states, state);
    if (self->known != NULL) {
        g_hash_table_add(self->known, state);
    }
}

static void probe_states(void *context, uint32_t worker, uint64_t first, uint64_t end)
{
    subject_space *self = context;
    if (self->probes[worker] == NULL) {
        self->probes[worker] = probe_new(self->options);
    }
    for (uint64_t index = first; index < end; index++) {
        probe_report *report = &self->batch[index - self->batch_first];
        report->fresh = g_ptr_array_new();
        probe_state_of(self->probes[worker], in_frontier(self, index), self->known, report);
    }
}

/* Empties the batch into the table. False if some state's copies disagreed. */
static bool gather(subject_space *self, uint64_t count)
{
    bool agreed = true;
    for (uint64_t index = 0; index < count; index++) {
        probe_report *report = &self->batch[index];
        if (report->fresh == NULL) {
            continue;
        }
        for (guint found = 0; found < report->fresh->len; found++) {
            add(self, g_ptr_array_index(report->fresh, found));
        }
        if (report->failed && self->failed == NULL) {
            self->failed = in_frontier(self, self->batch_first + index);
            self->failing = report->failing;
        }
        agreed = agreed && !report->too_coarse;
        g_ptr_array_unref(report->fresh);
        *report = (probe_report){0};
    }
    return agreed;
}

static space_outcome expand(space *base)
{
    subject_space *self = (subject_space *)base;
    uint64_t batch_size = (uint64_t)BATCH_PER_JOB * self->options->jobs;
    uint64_t next_level = self->states->len;
    self->failed = NULL;
    for (uint64_t first = 0; first < base->frontier; first += batch_size) {
        uint64_t end = MIN(first + batch_size, base->frontier);
        parallel_loop work = {probe_states,     self,           first, end,
                              STATES_AT_A_TIME, base->frontier, NULL};
        self->batch_first = first;
        parallel_for(&work, self->options->jobs, self->limits);
        if (!gather(self, end - first)) {
            return SPACE_TOO_COARSE;
        }
        if (self->limits->stop != WATCH_RUNNING) {
            return SPACE_STOPPED;
        }
    }
    self->first = next_level;
    base->frontier = self->states->len - next_level;
    return self->failed == NULL ? SPACE_CLEAN : SPACE_FAILED;
}

static void keep(space *base, uint64_t first, uint64_t end)
{
    ((subject_space *)base)->first += first;
    base->frontier = end - first;
}

static GArray *failure(space *base)
{
    const subject_space *self = (subject_space *)base;
    return probe_path(self->failed, self->failing);
}

static void destroy(space *base)
{
    subject_space *self = (subject_space *)base;
    for (uint32_t job = 0; job < self->options->jobs; job++) {
        if (self->probes[job] != NULL) {
            probe_free(self->probes[job]);
        }
    }
    if (self->known != NULL) {
        g_hash_table_unref(self->known);
    }
    g_ptr_array_unref(self->states);
    watch_give_back(self->limits, self->bytes);
    g_free(self->probes);
    g_free(self->batch);
    g_free(self);
}

space *subject_space_new(const exhaustive_options *options, watch *limits)
{
    subject_space *self = g_new0(subject_space, 1);
    self->base = (space){1, expand, keep, failure, destroy};
    self->options = options;
    self->limits = limits;
    self->probes = g_new0(probe *, options->jobs);
    self->batch = g_new0(probe_report, (gsize)BATCH_PER_JOB * options->jobs);
    self->states = g_ptr_array_new_with_free_func(g_free);
    if (options->notion != EXHAUSTIVE_HISTORY) {
        self->known = g_hash_table_new(probe_state_hash, probe_state_equal);
    }
    add(self, g_new0(probe_state, 1));
    if (self->states->len == 0) {
        destroy(&self->base);
        return NULL;
    }
    return &self->base;
}

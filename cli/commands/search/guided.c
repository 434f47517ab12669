/* Runs one guided search for each job, with seeds that no other job or shard has. */
#include "proofs/search/guided/guided.h"

#include "cli/commands/search/search.h"
#include "proofs/parallel/parallel_for.h"

enum { DEFAULT_MILLISECONDS = 60000, PROCESSORS_MAX = 64 };

typedef struct hunt {
    guided_options options; /* the seed is that of job 0 */
    uint32_t seed_stride;
    watch limits;
    atomic_bool found;
    guided_result *results; /* by job; one that never started has no trace */
} hunt;

static uint64_t seed_of(const hunt *self, uint64_t job)
{
    return self->options.seed + job * self->seed_stride;
}

static void run_job(void *context, uint32_t worker, uint64_t job, uint64_t end)
{
    (void)worker;
    (void)end;
    hunt *self = context;
    guided_options options = self->options;
    options.seed = seed_of(self, job);
    self->results[job] = guided_search(&options);
}

static void combine(json_t *sum, const json_t *line, const char *field, bool adds)
{
    uint64_t own = (uint64_t)json_integer_value(json_object_get(sum, field));
    uint64_t other = (uint64_t)json_integer_value(json_object_get(line, field));
    json_object_set_new(sum, field,
                        json_integer((json_int_t)(adds ? own + other : MAX(own, other))));
}

/* Moves and the fewest possible, or null. A merge reads them from a file, so they may be anything.
 */
static bool read_ratio(const json_t *line, json_int_t *moves, json_int_t *fewest)
{
    const json_t *pair = json_object_get(line, "worst_ratio");
    *moves = json_integer_value(json_array_get(pair, 0));
    *fewest = json_integer_value(json_array_get(pair, 1));
    return *moves > 0 && *moves <= INT32_MAX && *fewest > 0 && *fewest <= INT32_MAX;
}

static void combine_ratios(json_t *sum, const json_t *line)
{
    json_int_t moves = 0, fewest = 0, own_moves = 0, own_fewest = 0;
    if (read_ratio(line, &moves, &fewest) &&
        (!read_ratio(sum, &own_moves, &own_fewest) || moves * own_fewest > own_moves * fewest)) {
        json_object_set_new(sum, "worst_ratio", json_pack("[II]", moves, fewest));
    }
}

void cli_search_add_effort(json_t *sum, const json_t *line)
{
    combine_ratios(sum, line);
    combine(sum, line, "undecided", true);
    combine(sum, line, "steps", true);
    combine(sum, line, "rounds", true);
    combine(sum, line, "cpu_milliseconds", true);
    combine(sum, line, "most_moves", false);
    const json_t *own = json_object_get(sum, "fullest");
    const json_t *other = json_object_get(line, "fullest");
    json_t *fullest = json_array();
    for (size_t level = 0; level < MAX(json_array_size(own), json_array_size(other)); level++) {
        json_int_t first = json_integer_value(json_array_get(own, level));
        json_int_t second = json_integer_value(json_array_get(other, level));
        json_array_append_new(fullest, json_integer(MAX(first, second)));
    }
    json_object_set_new(sum, "fullest", fullest);
}

static void add_report(json_t *sum, const guided_result *result, uint32_t horizon)
{
    const attack_report *report = &result->report;
    json_t *fullest = json_array();
    for (uint32_t level = 0; level < ATTACK_LEVELS && 1U << level <= horizon; level++) {
        json_array_append_new(fullest, json_integer(report->fullest[level]));
    }
    json_t *line = json_pack("{sI sI sI sI so}", "steps", (json_int_t)report->steps, "rounds",
                             (json_int_t)report->rounds, "cpu_milliseconds",
                             (json_int_t)result->cpu_milliseconds, "most_moves",
                             (json_int_t)report->most_moves, "fullest", fullest);
    json_object_update_new(line, json_pack("{sI s[II]}", "undecided", (json_int_t)report->undecided,
                                           "worst_ratio", (json_int_t)report->worst_ratio.numerator,
                                           (json_int_t)report->worst_ratio.denominator));
    cli_search_add_effort(sum, line);
    json_decref(line);
}

static cli_exit conclude(const cli_search *search, const hunt *self)
{
    json_t *line = json_pack("{sb sn sn sb}", "complete", false, "shortest", "found", "guided", 1);
    const guided_result *best = NULL;
    for (const guided_result *job = self->results; job < self->results + search->jobs; job++) {
        add_report(line, job, search->horizon);
        if (job->outcome == GUIDED_UNCONFIRMED) {
            json_object_set_new(line, "doubt",
                                json_string("a failure did not repeat when it was played again"));
        } else if (job->outcome == GUIDED_BROKEN &&
                   (best == NULL || job->trace.count < best->trace.count)) {
            best = job;
        }
    }
    cli_search_identify(search, line);
    json_object_set_new(line, "processors", json_integer(self->options.processors));
    uint64_t seed = seed_of(self, best != NULL ? (uint64_t)(best - self->results) : 0);
    json_object_set_new(line, "seed", json_integer((json_int_t)seed));
    bool saved = true;
    if (best != NULL) {
        json_object_set_new(line, "found", json_integer((json_int_t)best->trace.count - 1));
        saved = cli_keep_trace(&search->choice, &best->trace, &best->played, search->folder, line);
    } else {
        bool by_steps = self->limits.stop == WATCH_RUNNING && self->options.steps != 0;
        json_object_set_new(line, "limit", json_string(by_steps ? "steps" : "time"));
    }
    cli_exit exit = cli_search_report(line, search->json);
    return saved ? exit : CLI_BAD_INPUT;
}

cli_exit cli_search_guided(const cli_search *search, const cli_arguments *arguments)
{
    hunt self = {.options = {.choice = search->choice,
                             .horizon = search->horizon,
                             .seed = 1,
                             .limits = &self.limits,
                             .found = &self.found},
                 .seed_stride = search->shard.count};
    uint64_t processors = 1;
    if (!cli_count(arguments, "processors", 1, PROCESSORS_MAX, &processors) ||
        !cli_count(arguments, "seed", 0, INT64_MAX / 2, &self.options.seed) ||
        !cli_count(arguments, "steps", 1, INT64_MAX, &self.options.steps) ||
        !cli_count(arguments, "patience", 1, INT64_MAX / 2, &self.options.patience)) {
        return CLI_BAD_INPUT;
    }
    self.options.processors = (uint32_t)processors;
    const char *objection = guided_objection(&self.options);
    if (objection != NULL) {
        return cli_complain("--guided: %s", objection);
    }
    self.options.seed += search->shard.index;
    watch_limits limits = search->limits;
    if (limits.milliseconds == 0 && self.options.steps == 0) {
        limits.milliseconds = DEFAULT_MILLISECONDS;
    }
    watch_start(&self.limits, &limits);
    watch_heading(&self.limits, "operations tried by one job");
    self.results = g_new0(guided_result, search->jobs);
    parallel_for(&(parallel_loop){run_job, &self, 0, search->jobs, 1, 0, NULL}, search->jobs,
                 &self.limits);
    cli_exit exit = conclude(search, &self);
    for (uint32_t job = 0; job < search->jobs; job++) {
        oracle_trace_clear(&self.results[job].trace);
    }
    g_free(self.results);
    return exit;
}

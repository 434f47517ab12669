/*
 * Checks listed positions. A safe set holds the empty schedule, and an answer within the set to
 * every legal operation. A strategy holds the empty schedule too, and each of its operations is
 * legal and leads only to earlier lines, so that every play ends with the allocator out of replies.
 */
#include "proofs/game/checker/evidence.h"

#include "oracle/solve.h"

enum { BYTES_PER_INSTANCE = 96 };

typedef struct checker {
    evidence *file;
    const game_rules *rules;
    mpq_t gamma;
    GHashTable *legal; /* instance -> 1 + whether the evidence must count it as legal */
    size_t current;    /* the entry being checked */
    uint64_t replies;
} checker;

static int by_window(const void *first, const void *second)
{
    const evidence_task *left = first;
    const evidence_task *right = second;
    return left->start != right->start ? left->start - right->start : left->end - right->end;
}

/* Are there more tasks within some task's window than it could hold? That is so in every image. */
static bool is_crowded(const game_rules *rules, const evidence_position *instance)
{
    for (uint32_t outer = instance->count; outer-- > 0;) {
        evidence_task window = instance->tasks[outer];
        uint64_t inside = 0;
        for (uint32_t inner = 0; inner < instance->count; inner++) {
            evidence_task task = instance->tasks[inner];
            inside += window.start <= task.start && task.end <= window.end;
        }
        if (inside * rules->grid * rules->gamma.numerator >
            (uint64_t)(window.end - window.start) * rules->gamma.denominator) {
            return true;
        }
    }
    return false;
}

/* Bit 0 of `choices` swaps the halves of the horizon, bits 1 and 2 their halves, and so on. */
static oracle_truth image_fits(const checker *self, const evidence_position *instance,
                               uint32_t choices)
{
    oracle_task tasks[GAME_TICKS_MAX + 1];
    for (uint32_t index = 0; index < instance->count; index++) {
        evidence_task task = instance->tasks[index];
        oracle_time span = task.end - task.start;
        oracle_time start = task.start;
        uint32_t bit = 0;
        for (uint32_t half = self->rules->horizon / 2; choices != 0 && half >= span; half /= 2) {
            start ^= choices >> bit & 1 ? half : 0;
            bit = 2 * bit + (task.start & half ? 2 : 1);
        }
        tasks[index] = (oracle_task){start, start + span, self->rules->grid};
    }
    return oracle_fits(&(oracle_instance){tasks, instance->count, 1}, self->gamma, NULL);
}

/*
 * A strategy may rely on an instance only if all its images are legal, and a safe set may pass one
 * by only if none is. When gamma is a power of two, counting decides, and so all images are alike.
 * Otherwise a window of one cell is crowded, and swaps within a pair of cells change nothing.
 */
static bool counts_as_legal(const checker *self, const evidence_position *instance)
{
    oracle_ratio gamma = self->rules->gamma;
    uint64_t whole = gamma.numerator / gamma.denominator;
    bool alike = gamma.numerator % gamma.denominator == 0 && (whole & (whole - 1)) == 0;
    uint32_t images =
        self->file->summary.symmetry && !alike ? 1U << (self->rules->horizon / 2 - 1) : 1;
    bool is_strategy = self->file->summary.kind == EVIDENCE_STRATEGY;
    for (uint32_t choices = 0; choices < images; choices++) {
        if (image_fits(self, instance, choices) != (is_strategy ? ORACLE_YES : ORACLE_NO)) {
            return !is_strategy;
        }
    }
    return is_strategy;
}

static bool may_insert(checker *self, const evidence_position *position, evidence_task window)
{
    evidence_position instance = *position;
    instance.tasks[instance.count++] = window;
    if (is_crowded(self->rules, &instance)) {
        return false;
    }
    qsort(instance.tasks, instance.count, sizeof *instance.tasks, by_window);
    char key[2 * (GAME_TICKS_MAX + 1) + 1] = {0};
    for (size_t index = 0; index < instance.count; index++) {
        key[2 * index] = (char)('0' + instance.tasks[index].start);
        key[2 * index + 1] = (char)('0' + instance.tasks[index].end);
    }
    int known = GPOINTER_TO_INT(g_hash_table_lookup(self->legal, key));
    if (known == 0) {
        known = 1 + counts_as_legal(self, &instance);
        if (watch_take(self->file->limits, BYTES_PER_INSTANCE)) {
            self->file->bytes += BYTES_PER_INSTANCE;
            g_hash_table_insert(self->legal, g_string_chunk_insert(self->file->keys, key),
                                GINT_TO_POINTER(known));
        }
    }
    return known > 1;
}

/* The replies to one insertion can be beyond counting, so the limits are watched among them. */
static bool must_stop(checker *self)
{
    watch *limits = self->file->limits;
    return ++self->replies % 1024 == 0
               ? !watch_going(limits, self->current, self->file->entries->len)
               : limits->stop != WATCH_RUNNING;
}

static bool is_listed(void *context, const evidence_position *reply)
{
    checker *self = context;
    return must_stop(self) || evidence_find(self->file, reply) != 0;
}

static bool is_not_earlier(void *context, const evidence_position *reply)
{
    checker *self = context;
    size_t number = evidence_find(self->file, reply);
    return must_stop(self) || number == 0 || number > self->current;
}

static evidence_position without(const evidence_position *position, uint32_t index)
{
    evidence_position rest = *position;
    rest.tasks[index] = rest.tasks[--rest.count];
    return rest;
}

static evidence_verdict check_safe(checker *self, const evidence_position *position)
{
    const game_rules *rules = self->rules;
    for (uint32_t index = 0; rules->deletions && index < position->count; index++) {
        evidence_position rest = without(position, index);
        if (!is_listed(self, &rest)) {
            return evidence_fault(EVIDENCE_FLAWED, 0, "deleting the task at %d leaves the set",
                                  position->tasks[index].slot);
        }
    }
    bool is_full =
        (position->count + 1) * rules->gamma.numerator > rules->horizon * rules->gamma.denominator;
    uint32_t ticks = is_full ? 0 : rules->horizon * rules->grid;
    for (uint32_t span = rules->grid; span <= ticks; span += rules->aligned ? span : 1) {
        for (uint32_t start = 0; start + span <= ticks; start += rules->aligned ? span : 1) {
            evidence_task window = {(uint8_t)start, (uint8_t)(start + span), 0};
            if (may_insert(self, position, window) &&
                !evidence_some_reply(rules, position, window, self->file->summary.moves, is_listed,
                                     self)) {
                return evidence_fault(EVIDENCE_FLAWED, 0,
                                      "no reply to 'insert %d %d' is in the set", window.start,
                                      window.end);
            }
        }
    }
    return (evidence_verdict){0};
}

static evidence_verdict check_winning(checker *self, const evidence_position *position,
                                      evidence_operation operation)
{
    if (operation.end != 0) {
        if (!may_insert(self, position, operation)) {
            return evidence_fault(EVIDENCE_FLAWED, 0, "this insertion can make gamma too small");
        }
        return evidence_some_reply(self->rules, position, operation, self->file->summary.moves,
                                   is_not_earlier, self)
                   ? evidence_fault(EVIDENCE_FLAWED, 0, "some reply is on no earlier line")
                   : (evidence_verdict){0};
    }
    for (uint32_t index = 0; self->rules->deletions && index < position->count; index++) {
        if (position->tasks[index].slot == operation.slot) {
            evidence_position rest = without(position, index);
            return is_not_earlier(self, &rest)
                       ? evidence_fault(EVIDENCE_FLAWED, 0, "the result is on no earlier line")
                       : (evidence_verdict){0};
        }
    }
    return evidence_fault(EVIDENCE_FLAWED, 0, "no task can be deleted at %d", operation.slot);
}

static evidence_verdict check_entries(checker *self)
{
    const evidence *file = self->file;
    if (evidence_find(file, &(evidence_position){0}) == 0) {
        return evidence_fault(EVIDENCE_FLAWED, 0, "the empty schedule is missing");
    }
    watch_heading(file->limits, "horizon %u, moves %u, checking %u positions", self->rules->horizon,
                  file->summary.moves, file->entries->len);
    for (; self->current < file->entries->len; self->current++) {
        evidence_position position;
        evidence_operation operation;
        evidence_entry_at(file, self->current, &position, &operation);
        evidence_verdict verdict = file->summary.kind == EVIDENCE_SAFE
                                       ? check_safe(self, &position)
                                       : check_winning(self, &position, operation);
        if (must_stop(self)) {
            return (evidence_verdict){.ruling = EVIDENCE_UNCHECKED};
        }
        if (verdict.ruling != EVIDENCE_SOUND) {
            verdict.line = g_array_index(file->entries, evidence_entry, self->current).line;
            return verdict;
        }
    }
    return (evidence_verdict){0};
}

evidence_verdict evidence_check(const char *text, size_t size, watch *limits,
                                evidence_summary *summary)
{
    evidence file;
    evidence_verdict verdict = evidence_read(&file, text, size, limits);
    *summary = file.summary;
    if (verdict.ruling == EVIDENCE_SOUND && summary->kind > EVIDENCE_SAFE) {
        verdict = evidence_check_argument(summary);
    } else if (verdict.ruling == EVIDENCE_SOUND) {
        checker self = {.file = &file,
                        .rules = &summary->rules,
                        .legal = g_hash_table_new(evidence_hash, g_str_equal)};
        mpq_init(self.gamma);
        mpq_set_ui(self.gamma, summary->rules.gamma.numerator, summary->rules.gamma.denominator);
        mpq_canonicalize(self.gamma);
        verdict = check_entries(&self);
        mpq_clear(self.gamma);
        g_hash_table_unref(self.legal);
    }
    evidence_clear(&file);
    return verdict;
}

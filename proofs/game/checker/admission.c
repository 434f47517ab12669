#include "proofs/game/checker/admission.h"

enum { BYTES_PER_INSTANCE = 96 };

void admission_init(admission *self, evidence *file)
{
    self->file = file;
    self->rules = &file->summary.rules;
    self->answers = g_hash_table_new(evidence_hash, g_str_equal);
    mpq_init(self->gamma);
    mpq_set_ui(self->gamma, self->rules->gamma.numerator, self->rules->gamma.denominator);
    mpq_canonicalize(self->gamma);
}

void admission_clear(admission *self)
{
    mpq_clear(self->gamma);
    g_hash_table_unref(self->answers);
}

static int by_window(const void *first, const void *second)
{
    const evidence_task *left = first;
    const evidence_task *right = second;
    return left->start != right->start ? left->start - right->start : left->end - right->end;
}

static bool lies_within(evidence_task inner, evidence_task outer)
{
    return outer.start <= inner.start && inner.end <= outer.end;
}

static bool overflows(const game_rules *rules, const evidence_position *position,
                      evidence_task window)
{
    uint64_t inside = 1;
    for (uint32_t index = 0; index < position->count; index++) {
        inside += lies_within(position->tasks[index], window);
    }
    return inside * rules->grid * rules->gamma.numerator >
           (uint64_t)(window.end - window.start) * rules->gamma.denominator;
}

bool admission_finds_crowded(const game_rules *rules, const evidence_position *position,
                             evidence_task window)
{
    bool crowded = overflows(rules, position, window);
    for (uint32_t index = 0; !crowded && index < position->count; index++) {
        crowded = lies_within(window, position->tasks[index]) &&
                  overflows(rules, position, position->tasks[index]);
    }
    return crowded;
}

/* Bit 0 of `choices` swaps the halves of the horizon, bits 1 and 2 their halves, and so on. */
static oracle_truth image_fits(const admission *self, const evidence_position *instance,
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
 * Otherwise no window of one cell is legal, so swaps within a pair of cells change nothing.
 */
static bool counts_as_legal(const admission *self, const evidence_position *instance)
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

bool admission_allows(admission *self, const evidence_position *position, evidence_task window)
{
    evidence_position instance = *position;
    instance.tasks[instance.count++] = window;
    qsort(instance.tasks, instance.count, sizeof *instance.tasks, by_window);
    char key[2 * (GAME_TICKS_MAX + 1) + 1] = {0};
    for (size_t index = 0; index < instance.count; index++) {
        key[2 * index] = (char)('0' + instance.tasks[index].start);
        key[2 * index + 1] = (char)('0' + instance.tasks[index].end);
    }
    int known = GPOINTER_TO_INT(g_hash_table_lookup(self->answers, key));
    if (known == 0) {
        known = 1 + counts_as_legal(self, &instance);
        if (watch_take(self->file->limits, BYTES_PER_INSTANCE)) {
            self->file->bytes += BYTES_PER_INSTANCE;
            g_hash_table_insert(self->answers, g_string_chunk_insert(self->file->keys, key),
                                GINT_TO_POINTER(known));
        }
    }
    return known > 1;
}

/* Positions as the checker sees them: their keys, their windows, and the replies to an insertion.
 */
#include "proofs/game/checker/evidence.h"

enum { MARK = 8, NOWHERE = 255 };

/* A cell is four bits: 1 + its window's level, and the mark. Merging puts the larger half first. */
static void fold(const evidence_summary *summary, const evidence_position *position,
                 const evidence_operation *marked, evidence_key *key)
{
    uint64_t blocks[GAME_TICKS_MAX] = {0};
    for (uint32_t index = 0; index < position->count; index++) {
        evidence_task task = position->tasks[index];
        blocks[task.slot] = 1U + (uint32_t)__builtin_ctz(task.end - task.start);
    }
    for (uint32_t cell = 0; marked != NULL && cell < summary->rules.horizon; cell++) {
        if (marked->end == 0 ? cell == marked->slot : marked->start <= cell && cell < marked->end) {
            blocks[cell] |= MARK;
        }
    }
    uint32_t bits = 4;
    for (size_t count = summary->rules.horizon / 2; count > 1; count /= 2, bits *= 2) {
        for (size_t index = 0; index < count; index++) {
            uint64_t left = blocks[2 * index];
            uint64_t right = blocks[2 * index + 1];
            blocks[index] = MAX(left, right) << bits | MIN(left, right);
        }
    }
    uint64_t halves[] = {MAX(blocks[0], blocks[1]), MIN(blocks[0], blocks[1])};
    char *next = key->text;
    for (uint32_t shift = 0; shift < bits; shift += 6) {
        *next++ = (char)('0' + (halves[0] >> shift & 63));
        *next++ = (char)('0' + (halves[1] >> shift & 63));
    }
    *next = '\0';
}

void evidence_key_of(const evidence_summary *summary, const evidence_position *position,
                     const evidence_operation *marked, evidence_key *key)
{
    if (summary->symmetry) {
        fold(summary, position, marked, key);
        return;
    }
    for (uint32_t index = 0; index < position->count; index++) {
        evidence_task task = position->tasks[index];
        char *place = key->text;
        for (uint32_t other = 0; other < position->count; other++) {
            place += position->tasks[other].slot < task.slot ? 3 : 0;
        }
        place[0] = (char)('0' + task.start);
        place[1] = (char)('0' + task.end);
        place[2] = (char)('0' + task.slot);
    }
    key->text[(size_t)3 * position->count] = '\0';
}

guint evidence_hash(gconstpointer key)
{
    uint32_t hash = 2166136261U;
    for (const uint8_t *byte = key; *byte != 0; byte++) {
        hash = (hash ^ *byte) * 16777619U;
    }
    return hash;
}

size_t evidence_find(const evidence *self, const evidence_position *position)
{
    evidence_key key;
    evidence_key_of(&self->summary, position, NULL, &key);
    return GPOINTER_TO_SIZE(g_hash_table_lookup(self->numbers, key.text));
}

bool evidence_is_window(const game_rules *rules, uint32_t start, uint32_t end)
{
    if (start + rules->grid > end || end > rules->horizon * rules->grid) {
        return false;
    }
    uint32_t span = end - start;
    return !rules->aligned || ((span & (span - 1)) == 0 && start % span == 0);
}

typedef struct replier {
    uint32_t length;
    const evidence_position *before; /* with the new task last, and nowhere */
    evidence_position after;
    evidence_test *wanted;
    void *context;
} replier;

static uint64_t ticks_of(const replier *self, uint32_t slot)
{
    return ((UINT64_C(1) << self->length) - 1) << slot;
}

/* Gives each task in the set `movers` a slot other than its own, the new task first. */
static bool settle(replier *self, uint64_t movers, uint64_t taken)
{
    if (movers == 0) {
        return self->wanted(self->context, &self->after);
    }
    int index = 63 - __builtin_clzll(movers);
    evidence_task task = self->before->tasks[index];
    for (uint32_t slot = task.start; slot + self->length <= task.end; slot++) {
        if (slot != task.slot && (taken & ticks_of(self, slot)) == 0) {
            self->after.tasks[index].slot = (uint8_t)slot;
            if (settle(self, movers ^ UINT64_C(1) << index, taken | ticks_of(self, slot))) {
                return true;
            }
        }
    }
    self->after.tasks[index] = task;
    return false;
}

/* Adds `more` of the tasks from `first` on to the movers, in every way. */
static bool pick(replier *self, uint32_t first, uint32_t more, uint64_t movers, uint64_t taken)
{
    if (more == 0) {
        return settle(self, movers, taken);
    }
    for (uint32_t index = first; index + 1 < self->before->count; index++) {
        if (pick(self, index + 1, more - 1, movers | UINT64_C(1) << index,
                 taken ^ ticks_of(self, self->before->tasks[index].slot))) {
            return true;
        }
    }
    return false;
}

bool evidence_some_reply(const game_rules *rules, const evidence_position *position,
                         evidence_task window, uint32_t moves, evidence_test *wanted, void *context)
{
    evidence_position before = *position;
    before.tasks[before.count++] = (evidence_task){window.start, window.end, NOWHERE};
    replier self = {rules->grid, &before, before, wanted, context};
    uint64_t taken = 0;
    for (uint32_t index = 0; index < position->count; index++) {
        taken |= ticks_of(&self, position->tasks[index].slot);
    }
    for (uint32_t count = 0; count <= MIN(moves, position->count); count++) {
        if (pick(&self, 0, count, UINT64_C(1) << position->count, taken)) {
            return true;
        }
    }
    return false;
}

/*
 * Checks listed positions. A safe set holds the empty schedule, and an answer within the set to
 * every legal operation. A strategy holds the empty schedule too, and each of its operations is
 * legal and leads only to earlier lines, so that every play ends with the allocator out of replies.
 */
#include "proofs/game/checker/admission.h"

typedef struct checker {
    evidence *file;
    const game_rules *rules;
    admission legal;
    size_t current; /* the entry being checked */
    uint64_t replies;
} checker;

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

/* A cheap reply spares the question whether the insertion is legal at all. */
static bool is_answered(checker *self, const evidence_position *position, evidence_task window)
{
    uint32_t moves = self->file->summary.moves;
    uint32_t cheap = self->file->summary.symmetry ? MIN(moves, 1) : 0;
    return admission_finds_crowded(self->rules, position, window) ||
           evidence_some_reply(self->rules, position, window, cheap, is_listed, self) ||
           !admission_allows(&self->legal, position, window) ||
           evidence_some_reply(self->rules, position, window, moves, is_listed, self);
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
            if (!is_answered(self, position, window)) {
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
        if (!admission_allows(&self->legal, position, operation)) {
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
        checker self = {.file = &file, .rules = &summary->rules};
        admission_init(&self.legal, &file);
        verdict = check_entries(&self);
        admission_clear(&self.legal);
    }
    evidence_clear(&file);
    return verdict;
}

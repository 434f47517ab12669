/* An evidence file in memory, as the checker and the player of strategies see it. */
#ifndef PROOFS_GAME_CHECKER_EVIDENCE_H
#define PROOFS_GAME_CHECKER_EVIDENCE_H

#include "proofs/game/checker/checker.h"

typedef struct evidence_task {
    uint8_t start, end, slot;
} evidence_task;

/* Its tasks come in any order. There is room for one more than fits. */
typedef struct evidence_position {
    uint32_t count;
    evidence_task tasks[GAME_TICKS_MAX + 1];
} evidence_position;

/* Inserts the task's window, or deletes the task at its slot if `end` is 0. */
typedef evidence_task evidence_operation;

/* The same string for equal positions, and under symmetry for mirror images. */
typedef struct evidence_key {
    char text[3 * GAME_TICKS_MAX + 1];
} evidence_key;

typedef struct evidence_entry {
    const char *text; /* its line, within the file's text */
    uint64_t line;
} evidence_entry;

typedef struct evidence {
    evidence_summary summary;
    const char *end; /* of the text */
    GArray *entries;
    GStringChunk *keys;
    GHashTable *numbers; /* key -> 1 + the index of its entry */
    watch *limits;
    uint64_t bytes; /* taken from the watch */
} evidence;

/* Borrows the text and the watch. Whatever the verdict, clear `self` afterwards. */
evidence_verdict evidence_read(evidence *self, const char *text, size_t size, watch *limits);
void evidence_clear(evidence *self);

/* The position of an entry, and in a strategy its operation. */
void evidence_entry_at(const evidence *self, size_t index, evidence_position *position,
                       evidence_operation *operation);

/* 1 + the index of the position's entry, or 0 if it has none. */
size_t evidence_find(const evidence *self, const evidence_position *position);

/* Under symmetry, `marked` may be an operation whose place in the position is part of the key. */
void evidence_key_of(const evidence_summary *summary, const evidence_position *position,
                     const evidence_operation *marked, evidence_key *key);

/* FNV-1a. GLib's own hash of strings gives many of these keys one value. */
guint evidence_hash(gconstpointer key);

/* May the adversary name this window, whatever gamma becomes? */
bool evidence_is_window(const game_rules *rules, uint32_t start, uint32_t end);

/*
 * Is there a way to add a task with this window, in at most `moves` moves, whose result is
 * `wanted`?
 */
typedef bool evidence_test(void *context, const evidence_position *reply);
bool evidence_some_reply(const game_rules *rules, const evidence_position *position,
                         evidence_task window, uint32_t moves, evidence_test *wanted,
                         void *context);

/* Checks a ladder or a count. */
evidence_verdict evidence_check_argument(const evidence_summary *summary);

evidence_verdict evidence_fault(evidence_ruling ruling, uint64_t line, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

#endif

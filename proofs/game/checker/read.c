/* Reads an evidence file. docs/game.md gives the format. */
#include "proofs/game/checker/evidence.h"

#include <string.h>

enum { BYTES_PER_ENTRY = 96, NUMBER_DIGITS_MAX = 9 };

/* What is left of a line. */
typedef struct cursor {
    const char *next, *end;
} cursor;

typedef struct lines {
    cursor rest, current;
    uint64_t number;
} lines;

static const char *const kind_names[EVIDENCE_KINDS] = {"strategy", "safe", "ladder", "count"};

const char *evidence_kind_name(evidence_kind kind) { return kind_names[kind]; }

evidence_verdict evidence_fault(evidence_ruling ruling, uint64_t line, const char *format, ...)
{
    evidence_verdict verdict = {.ruling = ruling, .line = line};
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(verdict.cause, sizeof verdict.cause, format, arguments);
    va_end(arguments);
    return verdict;
}

/* Skips blank lines and comments. At the end of the text, false and an empty line. */
static bool next_line(lines *source)
{
    while (source->rest.next < source->rest.end) {
        const char *start = source->rest.next;
        const char *end = memchr(start, '\n', (size_t)(source->rest.end - start));
        source->rest.next = end != NULL ? end + 1 : source->rest.end;
        end = end != NULL ? end : source->rest.end;
        source->current = (cursor){start, end > start && end[-1] == '\r' ? end - 1 : end};
        source->number++;
        if (source->current.end > start && *start != '#') {
            return true;
        }
    }
    source->current = source->rest;
    return false;
}

static bool take(cursor *line, const char *word)
{
    size_t size = strlen(word);
    if ((size_t)(line->end - line->next) < size || memcmp(line->next, word, size) != 0) {
        return false;
    }
    line->next += size;
    return true;
}

static bool take_last(cursor *line, const char *word)
{
    return (size_t)(line->end - line->next) == strlen(word) && take(line, word);
}

static bool take_number(cursor *line, uint32_t least, uint32_t most, uint32_t *value)
{
    int digits = 0;
    for (*value = 0; line->next < line->end && g_ascii_isdigit(*line->next); line->next++) {
        if (++digits > NUMBER_DIGITS_MAX) {
            return false;
        }
        *value = *value * 10 + (uint32_t)(*line->next - '0');
    }
    return digits > 0 && least <= *value && *value <= most;
}

static bool read_number(lines *source, const char *name, uint32_t least, uint32_t most,
                        uint32_t *value)
{
    cursor *line = &source->current;
    return next_line(source) && take(line, name) && take_number(line, least, most, value) &&
           take_last(line, "");
}

static bool read_choice(lines *source, const char *name, const char *yes, const char *no,
                        bool *value)
{
    if (!next_line(source) || !take(&source->current, name)) {
        return false;
    }
    *value = take_last(&source->current, yes);
    return *value || take_last(&source->current, no);
}

static bool read_gamma(lines *source, oracle_ratio *gamma)
{
    cursor *line = &source->current;
    uint32_t numerator = 0;
    uint32_t denominator = 1;
    bool fine = next_line(source) && take(line, "gamma ") &&
                take_number(line, 1, GAME_RATIO_MAX, &numerator) &&
                (!take(line, "/") || take_number(line, 1, numerator, &denominator)) &&
                take_last(line, "");
    *gamma = (oracle_ratio){numerator, denominator};
    return fine;
}

static bool read_kind(lines *source, evidence_kind *kind)
{
    bool named = next_line(source) && take(&source->current, "evidence ");
    for (evidence_kind known = 0; named && known < EVIDENCE_KINDS; known++) {
        if (take_last(&source->current, kind_names[known])) {
            *kind = known;
            return true;
        }
    }
    return false;
}

/* Null, or what the current line should have been. */
static const char *read_header(lines *source, evidence_summary *summary)
{
    game_rules *rules = &summary->rules;
    if (!next_line(source) || !take_last(&source->current, "reslot-game 1")) {
        return "'reslot-game 1'";
    }
    if (!read_choice(source, "windows ", "aligned", "any", &rules->aligned)) {
        return "'windows aligned' or 'windows any'";
    }
    if (!read_number(source, "horizon ", 1, GAME_HORIZON_MAX, &rules->horizon) ||
        (rules->aligned && (rules->horizon & (rules->horizon - 1)) != 0)) {
        return "'horizon N', up to 1048576, and a power of two for aligned windows";
    }
    if (!read_number(source, "grid ", 1, rules->aligned ? 1 : GAME_GRID_MAX, &rules->grid)) {
        return "'grid N', up to 16, and 1 for aligned windows";
    }
    if (!read_gamma(source, &rules->gamma)) {
        return "'gamma N' or 'gamma N/D', at least 1";
    }
    if (!read_choice(source, "deletions ", "yes", "no", &rules->deletions)) {
        return "'deletions yes' or 'deletions no'";
    }
    if (!read_choice(source, "symmetry ", "yes", "no", &summary->symmetry) ||
        (summary->symmetry && (!rules->aligned || rules->horizon == 1))) {
        return "'symmetry no', or 'symmetry yes' for aligned windows and a horizon above 1";
    }
    if (!read_number(source, "moves ", 0, GAME_HORIZON_MAX, &summary->moves)) {
        return "'moves N'";
    }
    if (!read_kind(source, &summary->kind)) {
        return "'evidence' and then strategy, safe, ladder or count";
    }
    if (summary->kind == EVIDENCE_LADDER &&
        (!read_number(source, "block ", 1, rules->horizon, &summary->block) ||
         (summary->block & (summary->block - 1)) != 0)) {
        return "'block N', a power of two no larger than the horizon";
    }
    return summary->kind <= EVIDENCE_SAFE && rules->horizon * rules->grid > GAME_TICKS_MAX
               ? "an argument: positions are listed only while horizon times grid is at most 32"
               : NULL;
}

static bool take_cells(cursor *line, const game_rules *rules, evidence_position *position)
{
    for (uint32_t cell = 0; cell < rules->horizon; cell++) {
        if (line->next < line->end && *line->next == '.') {
            line->next++;
            continue;
        }
        int level = line->next < line->end ? g_ascii_digit_value(*line->next++) : -1;
        if (level < 0 || 1U << level > rules->horizon) {
            return false;
        }
        uint32_t start = cell >> level << level;
        position->tasks[position->count++] =
            (evidence_task){(uint8_t)start, (uint8_t)(start + (1U << level)), (uint8_t)cell};
    }
    return true;
}

static bool take_window(cursor *line, const game_rules *rules, const char *between,
                        evidence_task *task)
{
    uint32_t start = 0;
    uint32_t end = 0;
    bool fine = take_number(line, 0, GAME_TICKS_MAX, &start) && take(line, between) &&
                take_number(line, 0, GAME_TICKS_MAX, &end) && evidence_is_window(rules, start, end);
    *task = (evidence_task){(uint8_t)start, (uint8_t)end, 0};
    return fine;
}

/* Slots must rise without overlap, which also bounds the number of tasks. */
static bool take_tasks(cursor *line, const game_rules *rules, evidence_position *position)
{
    if (take(line, ".")) {
        return true;
    }
    uint32_t free_from = 0;
    do {
        evidence_task task;
        uint32_t slot = 0;
        if (!take_window(line, rules, "-", &task) || !take(line, "@") ||
            !take_number(line, MAX(free_from, task.start), task.end - rules->grid, &slot)) {
            return false;
        }
        task.slot = (uint8_t)slot;
        position->tasks[position->count++] = task;
        free_from = slot + rules->grid;
    } while (take(line, ","));
    return true;
}

static bool take_entry(cursor *line, const evidence_summary *summary, evidence_position *position,
                       evidence_operation *operation)
{
    position->count = 0;
    *operation = (evidence_operation){0};
    if (!(summary->symmetry ? take_cells : take_tasks)(line, &summary->rules, position)) {
        return false;
    }
    if (summary->kind != EVIDENCE_STRATEGY) {
        return true;
    }
    if (take(line, " insert ")) {
        return take_window(line, &summary->rules, " ", operation);
    }
    uint32_t slot = 0;
    bool fine = take(line, " delete ") && take_number(line, 0, GAME_TICKS_MAX - 1, &slot);
    operation->slot = (uint8_t)slot;
    return fine;
}

void evidence_entry_at(const evidence *self, size_t index, evidence_position *position,
                       evidence_operation *operation)
{
    cursor line = {g_array_index(self->entries, evidence_entry, index).text, self->end};
    take_entry(&line, &self->summary, position, operation);
}

static evidence_verdict read_entry(evidence *self, lines *source)
{
    evidence_entry entry = {source->current.next, source->number};
    evidence_position position;
    evidence_operation operation;
    if (self->summary.kind > EVIDENCE_SAFE ||
        !take_entry(&source->current, &self->summary, &position, &operation) ||
        !take_last(&source->current, "")) {
        return evidence_fault(EVIDENCE_MALFORMED, entry.line, "expected 'end'%s%s",
                              self->summary.kind <= EVIDENCE_SAFE ? ", or a valid schedule" : "",
                              self->summary.kind == EVIDENCE_STRATEGY ? " and an operation" : "");
    }
    if (!watch_take(self->limits, BYTES_PER_ENTRY)) {
        return (evidence_verdict){.ruling = EVIDENCE_UNCHECKED};
    }
    self->bytes += BYTES_PER_ENTRY;
    evidence_key key;
    evidence_key_of(&self->summary, &position, NULL, &key);
    g_array_append_val(self->entries, entry);
    if (!g_hash_table_insert(self->numbers, g_string_chunk_insert(self->keys, key.text),
                             GSIZE_TO_POINTER(self->entries->len))) {
        return evidence_fault(EVIDENCE_MALFORMED, entry.line, "this position is listed twice");
    }
    self->summary.positions++;
    return (evidence_verdict){0};
}

evidence_verdict evidence_read(evidence *self, const char *text, size_t size, watch *limits)
{
    *self = (evidence){.end = text + size,
                       .entries = g_array_new(false, false, sizeof(evidence_entry)),
                       .keys = g_string_chunk_new(1 << 16),
                       .numbers = g_hash_table_new(evidence_hash, g_str_equal),
                       .limits = limits};
    lines source = {.rest = {text, text + size}};
    const char *expected = read_header(&source, &self->summary);
    if (expected != NULL) {
        return evidence_fault(EVIDENCE_MALFORMED, source.number, "expected %s", expected);
    }
    while (next_line(&source)) {
        if (take_last(&source.current, "end")) {
            return next_line(&source)
                       ? evidence_fault(EVIDENCE_MALFORMED, source.number, "this follows 'end'")
                       : (evidence_verdict){0};
        }
        evidence_verdict verdict = read_entry(self, &source);
        if (verdict.ruling != EVIDENCE_SOUND) {
            return verdict;
        }
    }
    return evidence_fault(EVIDENCE_MALFORMED, source.number, "the file is cut short: no 'end'");
}

void evidence_clear(evidence *self)
{
    watch_give_back(self->limits, self->bytes);
    g_array_unref(self->entries);
    g_string_chunk_free(self->keys);
    g_hash_table_unref(self->numbers);
}

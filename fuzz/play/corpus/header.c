/* Reads the header of a corpus file. */
#include "fuzz/play/corpus/corpus.h"

#include <string.h>

/* Each reader returns null, or a phrase that completes "'VALUE' ...". */
typedef const char *(*value_reader)(const char *value, corpus_header *header);

static const char *read_guards(const char *value, corpus_header *header)
{
    g_strlcpy(header->guards, value, sizeof header->guards);
    return value[0] == '\0' ? "says nothing" : NULL;
}

static const char *read_allocator(const char *value, corpus_header *header)
{
    header->allocator = reslot_allocator_named(value);
    return header->allocator == NULL ? "is no allocator: `reslot --help` lists them" : NULL;
}

static const char *read_like(const char *value, corpus_header *header)
{
    header->outside = true;
    return read_allocator(value, header);
}

static const char *read_under(const char *value, corpus_header *header)
{
    header->sanitized = strcmp(value, "sanitizers") == 0;
    return header->sanitized ? NULL : "should be `sanitizers`";
}

/* The name becomes part of a path that is executed, so it may hold nothing but a plain word. */
static const char *read_target(const char *value, corpus_header *header)
{
    const size_t length = g_strlcpy(header->target, value, sizeof header->target);
    const bool plain = strspn(value, "abcdefghijklmnopqrstuvwxyz0123456789_") == length;
    return plain && length > 0 && length < sizeof header->target ? NULL : "names no fuzz target";
}

static const char *read_broken(const char *words, corpus_header *header)
{
    static const char at_step[] = " at step ";
    header->expect = CORPUS_BROKEN;
    for (oracle_property property = 0; property < ORACLE_PROPERTY_COUNT; property++) {
        const char *name = oracle_property_name(property);
        if (!g_str_has_prefix(words, name)) {
            continue;
        }
        const char *rest = words + strlen(name);
        guint64 step = 0;
        if (rest[0] == '\0' ||
            (g_str_has_prefix(rest, at_step) &&
             g_ascii_string_to_unsigned(rest + strlen(at_step), 10, 1, INT64_MAX, &step, NULL))) {
            header->property = property;
            header->step = step;
            return NULL;
        }
    }
    return "should name a property, as in `broken accepts` or `broken valid at step 3`";
}

static const char *read_gamma(const char *number, corpus_header *header)
{
    mpq_t value;
    mpq_init(value);
    const bool readable = oracle_number_parse(number, value) == NULL;
    mpq_clear(value);
    header->expect = CORPUS_GAMMA;
    g_strlcpy(header->gamma, number, sizeof header->gamma);
    return readable ? NULL : "should end in a number, as in `gamma 7/3`";
}

static const char *read_expect(const char *value, corpus_header *header)
{
    if (g_str_has_prefix(value, "broken ")) {
        return read_broken(value + strlen("broken "), header);
    }
    if (g_str_has_prefix(value, "gamma ")) {
        return read_gamma(value + strlen("gamma "), header);
    }
    return strcmp(value, "kept") == 0 ? NULL : "is none of `kept`, `broken PROPERTY` and `gamma G`";
}

typedef enum key { GUARDS, ALLOCATOR, LIKE, TARGET, UNDER, EXPECT, FIRST_TERM } key;
enum { KEYS = FIRST_TERM + TERMS_JUDGED_KEYS };

static const struct {
    const char *name;
    value_reader read;
} keys[FIRST_TERM] = {
    [GUARDS] = {"guards", read_guards}, [ALLOCATOR] = {"allocator", read_allocator},
    [LIKE] = {"like", read_like},       [TARGET] = {"target", read_target},
    [UNDER] = {"under", read_under},    [EXPECT] = {"expect", read_expect},
};

static bool read_comment(char *comment, bool seen[KEYS], corpus_header *header, oracle_error *error)
{
    for (size_t which = 0; which < KEYS; which++) {
        const char *name = which < FIRST_TERM ? keys[which].name : terms_key(which - FIRST_TERM);
        if (!g_str_has_prefix(comment, name) || comment[strlen(name)] != ':') {
            continue;
        }
        const char *value = g_strchug(comment + strlen(name) + 1);
        /* To a file of version 1 these keys are plain comments, and it may say anything after them.
         */
        if (which >= FIRST_TERM + TERMS_FIRST_KEYS &&
            terms_read(&(terms){0}, which - FIRST_TERM, value) != NULL) {
            continue;
        }
        const char *problem = seen[which] ? "comes after another"
                              : which < FIRST_TERM
                                  ? keys[which].read(value, header)
                                  : terms_read(&header->terms, which - FIRST_TERM, value);
        seen[which] = true;
        if (problem != NULL) {
            g_snprintf(error->cause, sizeof error->cause, "%s: '%.100s' %s", name, value, problem);
            return false;
        }
    }
    return true;
}

static const char *objection(const bool seen[KEYS], const corpus_header *header)
{
    const int players = seen[ALLOCATOR] + seen[LIKE] + seen[TARGET];
    if (!seen[GUARDS] || !seen[EXPECT]) {
        return "a corpus file starts with the lines `# guards: WHAT` and `# expect: OUTCOME`; "
               "`reslot run` plays a trace that has none";
    }
    if (header->expect == CORPUS_GAMMA && players > 0) {
        return "a gamma is the oracle's to give: leave out `allocator`, `like` and `target`";
    }
    if (header->expect != CORPUS_GAMMA && players != 1) {
        return "the header needs exactly one of `# allocator:`, `# like:` and `# target:`";
    }
    if (seen[TARGET] && header->expect != CORPUS_KEPT) {
        return "a fuzz target's input can only expect `kept`";
    }
    if (seen[UNDER] && (!seen[ALLOCATOR] || header->expect != CORPUS_KEPT)) {
        return "`under` goes with `# allocator:` and `# expect: kept`";
    }
    if (memchr(&seen[FIRST_TERM], true, TERMS_JUDGED_KEYS) != NULL && header->allocator == NULL) {
        return "`max-moves`, `min-gamma` and the like need an allocator to hold to them";
    }
    return NULL;
}

bool corpus_header_parse(const char *text, size_t size, corpus_header *header, oracle_error *error)
{
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    *header = (corpus_header){.expect = CORPUS_KEPT};
    *error = (oracle_error){0};
    bool seen[KEYS] = {false};
    bool readable = true;
    bool in_header = true;
    size_t offset = size >= 3 && memcmp(text, byte_order_mark, 3) == 0 ? 3 : 0;
    while (readable && in_header && offset < size) {
        const char *end = memchr(text + offset, '\n', size - offset);
        const size_t length = end != NULL ? (size_t)(end - text) - offset : size - offset;
        char *line = g_strstrip(g_strndup(text + offset, length));
        error->line++;
        in_header = line[0] == '#' || line[0] == '\0';
        readable = line[0] != '#' || read_comment(g_strchug(line + 1), seen, header, error);
        g_free(line);
        offset += length + 1;
    }
    const char *problem = readable ? objection(seen, header) : NULL;
    if (problem != NULL) {
        error->line = 1;
        g_strlcpy(error->cause, problem, sizeof error->cause);
    }
    return readable && problem == NULL;
}

#include "fuzz/play/terms.h"

#include <inttypes.h>

oracle_promise conjecture_apply(const conjecture *stated, oracle_promise promise)
{
    if (stated->limits_moves) {
        promise.moves = ORACLE_FIXED_MOVES;
        promise.most_moves = stated->most_moves;
    }
    if (stated->gamma.denominator != 0) {
        promise.gamma = stated->gamma;
    }
    return promise;
}

const char *conjecture_parse_gamma(const char *text, oracle_ratio *gamma)
{
    mpq_t value;
    mpq_init(value);
    const char *problem = oracle_number_parse(text, value);
    if (problem == NULL && mpq_cmp_ui(value, 1, 1) < 0) {
        problem = "is below 1, which no schedule can reach";
    } else if (problem == NULL && mpz_cmp_ui(mpq_numref(value), UINT32_MAX) > 0) {
        problem = "is too large or too precise: its numerator must fit in 32 bits";
    } else if (problem == NULL) {
        *gamma = (oracle_ratio){mpz_get_ui(mpq_numref(value)), mpz_get_ui(mpq_denref(value))};
    }
    mpq_clear(value);
    return problem;
}

char *conjecture_gamma_text(oracle_ratio gamma)
{
    return gamma.denominator == 1
               ? g_strdup_printf("%" PRIu64, gamma.numerator)
               : g_strdup_printf("%" PRIu64 "/%" PRIu64, gamma.numerator, gamma.denominator);
}

typedef enum judged_key { MAX_MOVES, MIN_GAMMA, MAX_RATIO, SKIP, TAKES } judged_key;
_Static_assert(TAKES + 1 == TERMS_JUDGED_KEYS, "the limits follow the judged keys");

enum {
    SKIPPABLE = 1 << ORACLE_ACCEPTS | 1 << ORACLE_IDS | 1 << ORACLE_BOUND | 1 << ORACLE_GAP |
                1 << ORACLE_ORDER
};

const char *terms_key(size_t key)
{
    static const char *const judged[] = {"max-moves", "min-gamma", "max-ratio", "skip", "takes"};
    return key < TERMS_JUDGED_KEYS ? judged[key] : dimension_rows[key - TERMS_JUDGED_KEYS].option;
}

const char *optional_statement_name(optional_statement statement)
{
    static const char *const names[] = {"loads", "schedule", "now",  "update",
                                        "pin",   "close",    "grid", "buffer"};
    return names[statement];
}

optional_statement optional_statement_for(oracle_verb verb)
{
    static const optional_statement needed[ORACLE_VERB_COUNT] = {
        [ORACLE_BEGIN] = OPTIONAL_STATEMENTS,
        [ORACLE_INSERT] = OPTIONAL_STATEMENTS,
        [ORACLE_DELETE] = OPTIONAL_STATEMENTS,
        [ORACLE_LOAD] = TAKES_LOADS,
        [ORACLE_NOW] = TAKES_NOW,
        [ORACLE_UPDATE] = TAKES_UPDATE,
        [ORACLE_PIN] = TAKES_PIN,
        [ORACLE_UNPIN] = TAKES_PIN,
        [ORACLE_CLOSE] = TAKES_CLOSE,
        [ORACLE_GRID] = TAKES_GRID,
        [ORACLE_BUFFER] = TAKES_BUFFER,
        [ORACLE_SCHEDULE] = TAKES_SCHEDULE};
    return needed[verb];
}

/* The word for one bit of the set under SKIP or TAKES. Null for a bit that cannot be set. */
static const char *word_of(size_t key, uint32_t bit)
{
    if (key == SKIP) {
        return SKIPPABLE >> bit & 1 ? oracle_property_name(bit) : NULL;
    }
    return bit < OPTIONAL_STATEMENTS ? optional_statement_name(bit) : NULL;
}

static bool read_set(size_t key, const char *value, uint32_t *set)
{
    char **words = g_strsplit(value, ",", -1);
    bool known = words[0] != NULL;
    for (char **word = words; *word != NULL; word++) {
        uint32_t bits =
            key == TAKES && g_str_equal(g_strstrip(*word), "live") ? TAKES_LIVE_BITS : 0;
        for (uint32_t bit = 0; bit < 32; bit++) {
            bits |= (uint32_t)(g_strcmp0(word_of(key, bit), g_strstrip(*word)) == 0) << bit;
        }
        known &= bits != 0;
        *set |= bits;
    }
    g_strfreev(words);
    return known;
}

static char *set_text(size_t key, uint32_t set)
{
    GString *text = g_string_new(NULL);
    for (uint32_t bit = 0; bit < 32; bit++) {
        if (set >> bit & 1) {
            g_string_append_printf(text, "%s%s", text->len > 0 ? "," : "", word_of(key, bit));
        }
    }
    return g_string_free(text, set == 0);
}

static const char *read_limit(terms *self, dimension which, const char *value)
{
    const dimension_row *row = &dimension_rows[which];
    gint64 limit = 0;
    if (!g_ascii_string_to_signed(value, 10, row->nearest > 0 && row->furthest > 0 ? 1 : INT64_MIN,
                                  INT64_MAX, &limit, NULL)) {
        return which == DIMENSION_LATEST || which == DIMENSION_EARLIEST
                   ? "is no whole number of ticks"
                   : "is no whole number from 1";
    }
    terms_set_limit(
        self, which,
        CLAMP(limit, MIN(row->nearest, row->furthest), MAX(row->nearest, row->furthest)));
    return NULL;
}

const char *terms_read(terms *self, size_t key, const char *value)
{
    guint64 most = 0;
    switch (key) {
    case MAX_MOVES:
        self->conjecture.limits_moves =
            g_ascii_string_to_unsigned(value, 10, 0, INT64_MAX, &most, NULL);
        self->conjecture.most_moves = most;
        return self->conjecture.limits_moves ? NULL : "is no whole number of moves";
    case MIN_GAMMA:
        return conjecture_parse_gamma(value, &self->conjecture.gamma);
    case MAX_RATIO:
        return conjecture_parse_gamma(value, &self->most_ratio);
    case SKIP:
        return read_set(key, value, &self->skipped)
                   ? NULL
                   : "is not a list, with commas, from: accepts, ids, bound, gap, order";
    case TAKES:
        return read_set(key, value, &self->taken)
                   ? NULL
                   : "is not a list, with commas, from: loads, schedule, now, update, pin, close, "
                     "grid, buffer, live";
    default:
        return read_limit(self, (dimension)(key - TERMS_JUDGED_KEYS), value);
    }
}

char *terms_text(const terms *self, size_t key)
{
    const oracle_ratio ratio = key == MIN_GAMMA ? self->conjecture.gamma : self->most_ratio;
    switch (key) {
    case MAX_MOVES:
        return self->conjecture.limits_moves
                   ? g_strdup_printf("%" PRIu64, self->conjecture.most_moves)
                   : NULL;
    case MIN_GAMMA:
    case MAX_RATIO:
        return ratio.denominator != 0 ? conjecture_gamma_text(ratio) : NULL;
    case SKIP:
    case TAKES:
        return set_text(key, key == SKIP ? self->skipped : self->taken);
    default:
        key -= TERMS_JUDGED_KEYS;
        return self->limited >> key & 1 ? g_strdup_printf("%" PRId64, self->limits.of[key]) : NULL;
    }
}

const char *terms_objection(const terms *self)
{
    if (terms_limit(self, DIMENSION_EARLIEST) >= terms_limit(self, DIMENSION_LATEST)) {
        return "--min-time must be below --max-time";
    }
    return self->conjecture.limits_moves && terms_skip(self, ORACLE_BOUND)
               ? "--max-moves promises a bound, and --skip bound takes it away"
               : NULL;
}

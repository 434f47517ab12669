#include "proofs/game/solver/legality.h"

#include "oracle/solve.h"

#include <string.h>

enum { BYTES_PER_ANSWER = 64 };

/* The questions that a remembered answer may be to. The two rules come first. */
enum { AS_IT_STANDS = LEGAL_IN_EVERY_IMAGE + 1 };

/* A question as a string: its kind plus 1, then the instance's windows in order. */
typedef struct question {
    uint8_t bytes[GAME_TICKS_MAX + 3];
    uint32_t count;
} question;

struct legality {
    const board *layout;
    watch *limits;
    mpq_t gamma;
    GStringChunk *questions;
    GHashTable *answers; /* question -> 1 + the truth */
};

legality *legality_new(const board *layout, watch *limits)
{
    legality *self = g_new0(legality, 1);
    self->layout = layout;
    self->limits = limits;
    mpq_init(self->gamma);
    mpq_set_ui(self->gamma, layout->rules.gamma.numerator, layout->rules.gamma.denominator);
    mpq_canonicalize(self->gamma);
    self->questions = g_string_chunk_new(1 << 16);
    self->answers = g_hash_table_new(g_str_hash, g_str_equal);
    return self;
}

void legality_free(legality *self)
{
    watch_give_back(self->limits, (uint64_t)g_hash_table_size(self->answers) * BYTES_PER_ANSWER);
    g_hash_table_unref(self->answers);
    g_string_chunk_free(self->questions);
    mpq_clear(self->gamma);
    g_free(self);
}

static void add_window(question *asked, uint8_t window)
{
    uint32_t place = ++asked->count;
    for (; place > 1 && asked->bytes[place - 1] > window; place--) {
        asked->bytes[place] = asked->bytes[place - 1];
    }
    asked->bytes[place] = window;
}

static bool fits(const legality *self, const question *asked)
{
    oracle_task tasks[GAME_TICKS_MAX + 1];
    for (uint32_t index = 0; index < asked->count; index++) {
        board_window window = self->layout->windows[asked->bytes[index + 1]];
        tasks[index] = (oracle_task){window.start, window.end, self->layout->rules.grid};
    }
    return oracle_fits(&(oracle_instance){tasks, asked->count, 1}, self->gamma, NULL) == ORACLE_YES;
}

/* Bit n of `swaps` swaps the halves of node n + 1 in the heap of aligned intervals. */
static question image_of(const board *layout, const question *asked, uint32_t swaps)
{
    question image = {.bytes = {AS_IT_STANDS + 1}};
    for (uint32_t index = 1; index <= asked->count; index++) {
        board_window window = layout->windows[asked->bytes[index]];
        uint32_t span = (uint32_t)(window.end - window.start);
        uint32_t start = window.start;
        for (uint32_t outer = layout->ticks; outer > span; outer /= 2) {
            uint32_t node = (layout->ticks + window.start) / outer;
            start ^= (swaps >> (node - 1) & 1) * outer / 2;
        }
        add_window(&image, layout->window_between[start][start + span]);
    }
    return image;
}

static bool answer(legality *self, const question *asked);

/* Only gamma 1 has windows of one cell, so the last two levels of the heap need no swaps. */
static bool holds_for_images(legality *self, const question *asked, bool every)
{
    uint32_t images = 1U << (self->layout->ticks / 2 - 1);
    for (uint32_t swaps = 0; swaps < images; swaps++) {
        question image = image_of(self->layout, asked, swaps);
        if (answer(self, &image) != every) {
            return !every;
        }
    }
    return every;
}

/* Recurses once, from an instance to its images. */
static bool answer(legality *self, const question *asked)
{
    const char *key = (const char *)asked->bytes;
    int known = GPOINTER_TO_INT(g_hash_table_lookup(self->answers, key));
    if (known != 0) {
        return known > 1;
    }
    int kind = asked->bytes[0] - 1;
    bool truth = kind == AS_IT_STANDS ? fits(self, asked)
                                      : holds_for_images(self, asked, kind == LEGAL_IN_EVERY_IMAGE);
    if (watch_take(self->limits, BYTES_PER_ANSWER)) {
        g_hash_table_insert(self->answers, g_string_chunk_insert(self->questions, key),
                            GINT_TO_POINTER(1 + truth));
    }
    return truth;
}

bool legality_allows(legality *self, const position *current, uint32_t window, legality_rule rule)
{
    question asked = {.bytes = {(uint8_t)((self->layout->folded ? (int)rule : AS_IT_STANDS) + 1)}};
    for (uint32_t slots = current->slots; slots != 0; slots &= slots - 1) {
        add_window(&asked, current->window_at[__builtin_ctz(slots)]);
    }
    add_window(&asked, (uint8_t)window);
    return answer(self, &asked);
}

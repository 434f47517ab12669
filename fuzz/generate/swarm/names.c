#include "fuzz/generate/swarm/names.h"

#include <inttypes.h>
#include <string.h>

enum { NAME_BYTES_IN_ALL = 1 << 23, COUNT_BYTES = 7, EXTENSIONS = 6 };

static uint64_t draw_id(dice *source)
{
    const uint64_t size = (uint64_t)dice_size(source, INT64_MAX);
    const uint64_t choices[] = {0,        1,        size,       size,
                                2 * size, 0 - size, UINT64_MAX, UINT64_C(1) << 32};
    return choices[dice_below(source, G_N_ELEMENTS(choices))];
}

name_scheme name_scheme_draw(dice *source, const swarm_request *request)
{
    name_scheme self = {.longest = (size_t)terms_limit(request->terms, DIMENSION_NAME),
                        .mask = (UINT64_C(1) << g_bit_storage(request->operations)) - 1};
    if (request->naming == SWARM_PLAIN_NAMES) {
        return self;
    }
    self.order = (name_order)dice_below(source, NAME_ORDERS);
    const bool numbers = request->naming == SWARM_ANY_IDS || dice_one_in(source, 4);
    self.style = numbers ? NAMES_NUMBERS : (name_style)dice_below(source, NAME_STYLES);
    self.base = draw_id(source);
    self.step = dice_one_in(source, 3) ? 1 : draw_id(source);
    self.step += self.step == 0;
    const size_t most = MIN(self.longest, NAME_BYTES_IN_ALL / request->operations);
    if (most > COUNT_BYTES) {
        const size_t size = (size_t)dice_size(source, (int64_t)most);
        const size_t padding =
            (dice_one_in(source, 4) ? most : MAX(size, COUNT_BYTES)) - COUNT_BYTES;
        self.before = dice_one_in(source, 2) ? padding : padding * dice_below(source, 2) / 2;
        self.after = padding - self.before;
    }
    return self;
}

static void append_copies(GString *name, char letter, size_t count)
{
    for (; count > 0; count--) {
        g_string_append_c(name, letter);
    }
}

static void write_number_like(uint64_t index, GString *name)
{
    static const char *const spellings[][2] = {{"", ""},  {"0", ""},  {"", ".0"}, {"+", ""},
                                               {"-", ""}, {"", "e0"}, {"0x", ""}, {"", ".5"}};
    const char *const *spelling = spellings[index % G_N_ELEMENTS(spellings)];
    g_string_printf(name, "%s%" PRIu64 "%s", spelling[0], index / G_N_ELEMENTS(spellings),
                    spelling[1]);
}

/* The pairs collide under multipliers 31 and 33, and under any sum or exclusive or of the bytes. */
static void write_colliding(const name_scheme *self, uint64_t index, GString *name)
{
    static const char *const pairs[][2] = {{"Aa", "BB"}, {"Ez", "FY"}, {"ab", "ba"}};
    const char *const *pair = pairs[self->base % G_N_ELEMENTS(pairs)];
    for (int bit = 0; bit < 4; bit++) {
        g_string_append(name, pair[index >> bit & 1]);
    }
    g_string_append_printf(name, "%" PRIu64, index >> 4);
}

static void write_reserved(uint64_t index, GString *name)
{
    static const char *const words[] = {
        "at",        "on",          "length",   "insert", "delete", "reset", "processors", "null",
        "true",      "None",        "NaN",      "inf",    "id",     "ok",    "slot",       "moves",
        "__proto__", "constructor", "toString", "-",      "--",     ".",     "*",          "a,b",
        "a:b",       "a=b",         "a;b",      "a/b",    "a|b",    "it's",  "[0]",        "{a}",
        "$a",        "<a>",         "a b",      "a d"};
    g_string_assign(name, words[index % G_N_ELEMENTS(words)]);
    if (index >= G_N_ELEMENTS(words)) {
        g_string_append_printf(name, "%" PRIu64, index / G_N_ELEMENTS(words));
    }
}

static uint64_t index_of(const name_scheme *self, uint64_t count)
{
    const uint64_t shuffled = (count * UINT64_C(0x9e3779b97f4a7c15) + self->base) & self->mask;
    const uint64_t low = self->order == NAMES_SHUFFLED  ? shuffled
                         : self->order == NAMES_FALLING ? ~count & self->mask
                                                        : count & self->mask;
    return (count & ~self->mask) | low;
}

static void write_styled(const name_scheme *self, uint64_t index, GString *name)
{
    /* A step with many factors of two comes round again, and each round is then one further on. */
    const int zeros = __builtin_ctzll(self->step | UINT64_C(1) << 63);
    const uint64_t distance = index - index_of(self, 0); /* so that the base itself comes first */
    dice mixer = dice_from_seed(self->base + index);
    switch (self->style) {
    case NAMES_NUMBERS:
        g_string_printf(name, "%" PRIu64,
                        self->base + distance * self->step + (index >> 1 >> (63 - zeros)));
        break;
    case NAMES_COUNTED:
        g_string_printf(name, "task%" PRIu64, index);
        break;
    case NAMES_NUMBER_LIKE:
        write_number_like(index, name);
        break;
    case NAMES_CASED:
        g_string_printf(name, "%c%c%s", index & 1 ? 'J' : 'j', index & 2 ? 'B' : 'b',
                        ORACLE_NAME(NULL, index / 4));
        break;
    case NAMES_PADDED:
        append_copies(name, 'x', self->before);
        g_string_append_printf(name, "%0*" PRIu64, COUNT_BYTES, index);
        append_copies(name, 'y', self->after);
        break;
    case NAMES_EXTENDED:
        g_string_assign(name, ORACLE_NAME(NULL, index / EXTENSIONS));
        append_copies(name, '_', index % EXTENSIONS);
        break;
    case NAMES_COLLIDING:
        write_colliding(self, index, name);
        break;
    case NAMES_RANDOM:
        g_string_printf(name, "%016" PRIx64 "-%04" PRIx64, dice_below(&mixer, UINT64_MAX), index);
        break;
    case NAMES_RESERVED:
        write_reserved(index, name);
        break;
    default:
        g_string_assign(name, ORACLE_NAME(NULL, index));
    }
}

void name_scheme_write(const name_scheme *self, uint64_t count, GString *name)
{
    write_styled(self, index_of(self, count), g_string_truncate(name, 0));
    /* A space grows by two bytes on its way to a program. */
    if (name->len + (strchr(name->str, ' ') != NULL ? 2 : 0) > self->longest) {
        g_string_assign(name, ORACLE_NAME(NULL, count));
    }
}

#include "fuzz/generate/swarm/layout.h"

#include "fuzz/generate/scene.h"

enum { MOST_PLAY_CELLS = 300, PLAIN_PLAY_CELLS = 15 };

/* A buffer and a grid add less than this many task lengths to a cell. */
enum { SETTINGS_LENGTHS = 4 };

oracle_time layout_notable_time(dice *source)
{
    static const int word_sizes[] = {7, 8, 15, 16, 24, 31, 31, 32, 32, 53, 53, 61, 62};
    static const oracle_time stamps[] = {INT64_C(1800000000), INT64_C(1800000000000),
                                         INT64_C(1800000000000000), INT64_C(1800000000000000000)};
    const oracle_time sign = dice_one_in(source, 3) ? -1 : 1;
    switch (dice_below(source, 8)) {
    case 0:
    case 1:
        return 0;
    case 2:
        return stamps[dice_below(source, G_N_ELEMENTS(stamps))];
    case 3:
    case 4:
        return sign * dice_size(source, ORACLE_TIME_MAX);
    default:
        return sign *
               ((INT64_C(1) << word_sizes[dice_below(source, G_N_ELEMENTS(word_sizes))]) - 1);
    }
}

static uint32_t draw_processors(dice *source, const swarm_request *request, int64_t seats)
{
    if (request->focus == FOCUS_PROCESSORS) {
        const int64_t all = seats / dice_between(source, 1, 2);
        return (uint32_t)CLAMP(all, request->least_processors, request->most_processors);
    }
    const uint64_t kind =
        request->focus >= FOCUS_MOVES ? dice_below(source, 4) : dice_below(source, 8);
    /* The last processor is tried only if there are tasks enough to fill those before it. */
    const int64_t many =
        kind == 7 ? MIN(seats, request->most_processors) : request->most_processors;
    const int64_t first = dice_size(source, many);
    const int64_t second = dice_size(source, many);
    const int64_t drawn = kind < 3 ? 1 : kind < 5 ? dice_between(source, 2, 8) : MAX(first, second);
    return (uint32_t)CLAMP(drawn, request->least_processors, request->most_processors);
}

static oracle_time draw_length(dice *source, oracle_time most)
{
    const uint64_t kind = dice_below(source, 8);
    const oracle_time drawn = kind < 2   ? 1
                              : kind < 4 ? dice_between(source, 2, 12)
                              : kind < 7 ? dice_size(source, most)
                                         : most;
    return MIN(drawn, most);
}

static window_shape draw_shape(dice *source, const layout *self)
{
    if (self->equal) {
        return dice_one_in(source, 3) ? SHAPE_STAIRS : SHAPE_EQUAL;
    }
    if (!self->aligned && dice_one_in(source, 8)) {
        return SHAPE_STAIRS;
    }
    return (window_shape)dice_below(source, self->aligned ? SHAPE_EQUAL : SHAPES);
}

static bool is_staircase(const layout *self) { return self->shapes[0] >= SHAPE_STAIRS; }

static bool wants_chains(const swarm_request *request)
{
    return request->focus == FOCUS_MOVES || request->focus == FOCUS_SWAYING;
}

static void draw_shapes(dice *source, const swarm_request *request, layout *self)
{
    const oracle_domain domain = request->promise->domain;
    self->aligned =
        domain == ORACLE_ALIGNED_WINDOWS ||
        (domain == ORACLE_ALIGNS_WINDOWS ? !dice_one_in(source, 4)
                                         : domain == ORACLE_ANY_WINDOWS && dice_one_in(source, 12));
    self->equal = domain == ORACLE_EQUAL_WINDOWS || (!self->aligned && dice_one_in(source, 10));
    self->on_grid = dice_one_in(source, 3);
    self->shapes[0] = draw_shape(source, self);
    if (wants_chains(request) && domain != ORACLE_ALIGNED_WINDOWS &&
        domain != ORACLE_ALIGNS_WINDOWS) {
        self->aligned = false;
        self->shapes[0] = SHAPE_STAIRS;
    }
    self->shapes[1] =
        is_staircase(self) || dice_one_in(source, 2) ? self->shapes[0] : draw_shape(source, self);
}

/* Spends some of the `spare` time on the play of equal windows, on space between cells, or a jump.
 */
static void spread_out(dice *source, layout *self, oracle_time spare, bool long_chains)
{
    const oracle_time cells_of_play = self->shapes[0] == SHAPE_HOPS ? 2
                                      : long_chains || dice_one_in(source, 2)
                                          ? 1
                                          : dice_size(source, MOST_PLAY_CELLS);
    const oracle_time most_play = MIN(spare, self->widest - self->unit);
    self->play = cells_of_play > most_play / self->unit ? most_play : cells_of_play * self->unit;
    if (self->play > 0 && !self->on_grid && self->shapes[0] != SHAPE_HOPS) {
        self->play -=
            dice_one_in(source, 2) ? dice_size(source, MIN(self->play, self->unit)) - 1 : 0;
    }
    self->play = self->aligned ? 0 : MAX(self->play, 0);
    spare -= self->play;
    const oracle_time grain = self->aligned ? self->unit : 1;
    const oracle_time most_space = spare / self->cells / grain;
    self->pitch = self->unit;
    if (most_space > 0 && !is_staircase(self) && dice_one_in(source, 3)) {
        const oracle_time most =
            dice_one_in(source, 3) ? most_space : MIN(most_space, self->unit / grain);
        const oracle_time space = dice_size(source, most) * grain;
        /* Cells a power of two apart look alike to a narrow integer. */
        self->pitch = space > self->unit ? space : self->unit + space;
        spare -= (self->pitch - self->unit) * self->cells;
    }
    self->split = self->cells + 1;
    if (spare / grain > 0 && !is_staircase(self) && dice_one_in(source, 4)) {
        self->split = dice_between(source, 0, self->cells);
        self->jump = dice_size(source, spare / grain) * grain;
        self->jump -= self->jump > self->split * self->pitch ? self->split * self->pitch : 0;
    }
}

static void place_origin(dice *source, layout *self)
{
    const oracle_time size = layout_cell(self, self->cells);
    const oracle_time least = self->earliest + self->unit;
    const oracle_time most = MAX(self->latest - size - self->play, least);
    const oracle_time anchor = layout_notable_time(source);
    const oracle_time before = anchor == 0 && !dice_one_in(source, 4)
                                   ? 0
                                   : dice_between(source, 0, MIN(size, ORACLE_TIME_MAX));
    self->origin = CLAMP(anchor - before, least, most);
    if (anchor == 0 && before == 0 && self->earliest <= 0 && most >= 0 && !is_staircase(self)) {
        self->origin = 0;
    }
    if (self->aligned) {
        self->origin = layout_round_down(self->origin, self->unit);
    }
}

/* Limits of time, a domain, and processors. Gives the factor by which a cell exceeds a task. */
static oracle_time frame(layout *self, const swarm_request *request)
{
    self->earliest = terms_limit(request->terms, DIMENSION_EARLIEST);
    self->latest = terms_limit(request->terms, DIMENSION_LATEST);
    self->widest = terms_limit(request->terms, DIMENSION_WIDTH);
    const oracle_time stretch = scene_stretch(request->promise, self->processors);
    return self->aligned && stretch > 1 ? INT64_C(1) << g_bit_storage((gulong)stretch - 1)
                                        : stretch;
}

static void count_cells(layout *self, int64_t seats, oracle_time least_unit)
{
    const int64_t most = (self->latest - self->earliest) / least_unit - 3;
    self->cells = CLAMP((seats + self->processors - 1) / self->processors, 1, MAX(most, 1));
}

/* Half the time the cells make way for these, and otherwise the tasks are hard put to it. */
static void draw_settings(dice *source, uint32_t live, layout *self)
{
    self->buffer = swarm_may_send(live, TAKES_BUFFER) ? dice_size(source, self->length) : 0;
    self->grid = swarm_may_send(live, TAKES_GRID) ? dice_size(source, self->length + 1) : 0;
    if (dice_one_in(source, 2)) {
        self->unit += self->buffer;
        self->unit += self->grid > 0 ? (self->grid - self->unit % self->grid) % self->grid : 0;
    }
    self->latest = MIN(self->latest, ORACLE_TIME_MAX - self->buffer - self->grid);
}

layout layout_draw(dice *source, const swarm_request *request, uint32_t live, int64_t seats)
{
    layout self = {.processors = draw_processors(source, request, seats)};
    draw_shapes(source, request, &self);
    const oracle_time stretch = frame(&self, request);
    live &= self.aligned ? 0 : 1U << TAKES_GRID | 1U << TAKES_BUFFER;
    const oracle_time most_stretch = live != 0 ? stretch + SETTINGS_LENGTHS : stretch;
    count_cells(&self, seats, most_stretch);
    const oracle_time longest =
        MIN((self.latest - self.earliest) / (self.cells + 3), self.widest / 2) / most_stretch;
    self.length =
        draw_length(source, CLAMP(longest, 1, terms_limit(request->terms, DIMENSION_LENGTH)));
    self.unit = self.length * stretch;
    if (live != 0) {
        draw_settings(source, live, &self);
    }
    spread_out(source, &self, MAX(self.latest - self.earliest - (self.cells + 1) * self.unit, 0),
               wants_chains(request));
    place_origin(source, &self);
    return self;
}

layout layout_plain(const swarm_request *request, int64_t seats)
{
    const oracle_domain domain = request->promise->domain;
    const window_shape shape = domain == ORACLE_EQUAL_WINDOWS ? SHAPE_EQUAL : SHAPE_LOG;
    layout self = {.length = 1,
                   .processors = request->least_processors,
                   .shapes = {shape, shape},
                   .aligned = domain == ORACLE_ALIGNED_WINDOWS || domain == ORACLE_ALIGNS_WINDOWS,
                   .equal = domain == ORACLE_EQUAL_WINDOWS};
    self.unit = self.pitch = frame(&self, request);
    self.play = self.equal ? CLAMP(self.widest - self.unit, 0, PLAIN_PLAY_CELLS * self.unit) : 0;
    count_cells(&self, seats, self.unit);
    self.split = self.cells + 1;
    const oracle_time last = self.latest - self.cells * self.unit - self.play;
    self.origin = layout_round_down(MAX(MIN(0, last), self.earliest + self.unit), self.unit);
    return self;
}

oracle_time layout_cell(const layout *self, int64_t cell)
{
    return self->origin + (cell * self->pitch + (cell >= self->split ? self->jump : 0));
}

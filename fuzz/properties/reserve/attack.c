/*
 * The adversary. It aims at one cell, the focus, and makes moves of many operations each: these
 * crowd the focus's block with guests, claim the pools of many blocks, and fill nested windows.
 */
#include "fuzz/properties/reserve/arena.h"

typedef struct adversary {
    reserve_arena arena;
    dice *source;
    reslot_cell focus;
    uint32_t block, top; /* levels */
} adversary;

static uint32_t level_between(adversary *self, uint32_t least, uint32_t most)
{
    return (uint32_t)dice_between(self->source, MIN(least, most), most);
}

/* Half are near the block's level, where a few tasks are enough to matter. */
static uint32_t guest_level(adversary *self)
{
    const bool near = dice_one_in(self->source, 2);
    return level_between(self, self->block + 1, near ? MIN(self->block + 4, self->top) : self->top);
}

static reslot_block around(const adversary *self, uint32_t level)
{
    return reslot_block_around(self->focus, level);
}

/* From one task to four blocks' worth, evenly on a log scale. */
static uint64_t some_count(adversary *self)
{
    return 1 + dice_below(self->source, reslot_span(level_between(self, 0, self->block + 2)));
}

/* Brings tasks with a window of `level` into the range round the focus, and leaves none outside. */
static void gather(adversary *self, uint32_t level, uint32_t range_level, uint64_t count,
                   bool loads)
{
    const reslot_block window = around(self, level), range = around(self, MIN(range_level, level));
    if (loads) {
        reserve_pack(&self->arena, window, range, count);
    } else {
        reserve_fill(&self->arena, window, reslot_span(MIN(level, self->block + 4)));
        reserve_thin(&self->arena, window, level, &range);
    }
}

static bool may_load(adversary *self)
{
    return self->arena.recipe->loads && !dice_one_in(self->source, 4);
}

static void refocus(adversary *self)
{
    const uint32_t level = dice_one_in(self->source, 2) ? guest_level(self) : self->block + 1;
    self->focus ^= dice_below(self->source, reslot_span(level));
}

static void fill(adversary *self)
{
    const uint32_t level =
        dice_one_in(self->source, 2) ? level_between(self, 2, self->block) : guest_level(self);
    reserve_fill(&self->arena, around(self, level),
                 dice_one_in(self->source, 2) ? some_count(self) : reslot_span(self->block + 2));
}

static void crowd(adversary *self)
{
    const uint32_t level = guest_level(self), range = self->block + level_between(self, 0, 2);
    const bool loads = may_load(self);
    gather(self, level, range, reslot_span(range), loads);
}

/* Each size of guest in turn leaves its tasks near the focus: the pump that breaks VA. */
static void pump(adversary *self)
{
    const bool loads = may_load(self), halves = dice_one_in(self->source, 2);
    const uint64_t count = some_count(self);
    const uint32_t widest = loads ? guest_level(self) : MIN(self->top, self->block + 4);
    const uint32_t range = level_between(self, self->block - 1, self->block + 1);
    for (uint32_t level = widest; level > self->block; level--) {
        gather(self, level, halves && !loads ? level - 1 : range, count, loads);
    }
}

/* Takes every private place in the focus's block, and perhaps its pool and its natives' cells. */
static void stack(adversary *self)
{
    const reserve_recipe *recipe = self->arena.recipe;
    if (!recipe->loads) {
        return;
    }
    const bool brims = dice_one_in(self->source, 2);
    const uint64_t count = recipe->shape.private_places << brims;
    if (brims) {
        reserve_thin(&self->arena, around(self, self->top), 0, NULL);
    }
    for (uint32_t level = self->block + 1; level <= self->top; level++) {
        gather(self, level, self->block, count, true);
    }
    if (brims) {
        gather(self, self->top, self->block, UINT64_MAX, true);
        reserve_fill(&self->arena, around(self, self->block), UINT64_MAX);
    }
}

/* Fills each of a run of small windows, and perhaps empties it again, to drive guests about. */
static void sweep(adversary *self)
{
    const uint32_t level = level_between(self, self->block, MIN(self->block + 2, self->top));
    const uint32_t span = level_between(self, level, MIN(level + 3, self->top));
    const bool clears = dice_one_in(self->source, 2);
    for (uint64_t index = 0; index < reslot_span(span - level); index++) {
        const reslot_block window = {around(self, span).first + (index << level), level};
        reserve_fill(&self->arena, window, UINT64_MAX);
        if (clears) {
            reserve_thin(&self->arena, window, level, NULL);
        }
    }
}

/* Fills a small window with tasks whose own window is full, and so on, and then asks for it. */
static void nest(adversary *self)
{
    const uint32_t least = g_bit_storage(self->arena.recipe->gamma - 1);
    const uint32_t step = g_bit_storage(self->arena.recipe->gamma);
    const uint32_t inner = level_between(self, least, least + 1);
    const bool loads = may_load(self);
    reserve_thin(&self->arena, around(self, self->block), 0, NULL);
    for (uint32_t range = inner; range <= self->block; range += step) {
        const uint32_t level = range + step > self->block ? guest_level(self) : range + step;
        gather(self, level, range, reslot_span(range), loads);
    }
    reserve_fill(&self->arena, around(self, MIN(inner, self->top)), UINT64_MAX);
}

static void thin(adversary *self)
{
    const uint32_t level = guest_level(self);
    const reslot_block kept = around(self, level_between(self, self->block, level));
    reserve_thin(&self->arena, around(self, level), dice_one_in(self->source, 2) ? level : 0,
                 dice_one_in(self->source, 2) ? NULL : &kept);
}

static void overload(adversary *self)
{
    const uint32_t level = level_between(self, 0, MIN(self->block + 2, self->top));
    reserve_overload(&self->arena, around(self, level), some_count(self));
}

reserve_outcome reserve_attack(const reserve_recipe *recipe, dice *source)
{
    static void (*const moves[])(adversary *) = {fill,  fill,  fill, refocus, refocus,
                                                 crowd, crowd, pump, pump,    stack,
                                                 sweep, nest,  thin, thin,    overload};
    adversary self = {
        .source = source, .block = recipe->shape.block_level, .top = recipe->top_level};
    const bool has_room = self.top + 2 < RESLOT_WIDEST_LEVEL;
    reserve_arena_init(&self.arena, recipe, has_room && dice_one_in(source, 4) ? 3 : 1);
    self.focus = dice_one_in(source, 4) ? UINT64_MAX : 0;
    /* A move may play nothing, so the moves are limited as well. */
    for (uint64_t made = 0;
         made < recipe->operations && !dice_spent(source) && !reserve_arena_is_over(&self.arena);
         made++) {
        moves[dice_below(source, G_N_ELEMENTS(moves))](&self);
    }
    return reserve_arena_finish(&self.arena);
}

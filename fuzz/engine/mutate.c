/* Mutation and crossover of scripts, by whole steps. */
#include "fuzz/engine/archive.h"
#include "fuzz/engine/pacing.h"
#include "fuzz/engine/script.h"
#include "fuzz/engine/target.h"

#include <string.h>

enum { MOST_STEPS = 250, LONGEST_BURST = 6, UNIFORM_STEPS = 200, UNIFORM_ODDS = 32 };

typedef struct draft {
    script_header header;
    script_step steps[MOST_STEPS];
    size_t count;
} draft;

static void read_draft(draft *self, const uint8_t *bytes, size_t count)
{
    self->header = script_header_of(bytes, count);
    self->count = MIN((MAX(count, sizeof self->header) - sizeof self->header) / sizeof(script_step),
                      MOST_STEPS);
    if (self->count > 0) {
        memcpy(self->steps, bytes + sizeof self->header, self->count * sizeof(script_step));
    }
}

static size_t write_draft(const draft *self, uint8_t *bytes, size_t capacity)
{
    const size_t size = MIN(capacity, sizeof self->header + self->count * sizeof(script_step));
    memcpy(bytes, self, size);
    return size;
}
_Static_assert(offsetof(draft, steps) == sizeof(script_header), "a draft starts with its bytes");

static uint8_t any_byte(dice *source) { return (uint8_t)dice_below(source, 256); }

static void scramble(dice *source, void *block, size_t size)
{
    for (size_t index = 0; index < size; index++) {
        ((uint8_t *)block)[index] = any_byte(source);
    }
}

static void nudge(dice *source, script_step *step)
{
    const int64_t reach = INT64_C(1) << dice_between(source, 7, 14);
    const int64_t position = step->position[0] << 8 | step->position[1];
    const uint16_t moved = (uint16_t)(position + dice_between(source, -reach, reach));
    step->position[0] = (uint8_t)(moved >> 8);
    step->position[1] = (uint8_t)moved;
}

static void put_step(draft *self, size_t index, script_step step)
{
    if (self->count < MOST_STEPS) {
        memmove(&self->steps[index + 1], &self->steps[index], (self->count - index) * sizeof step);
        self->steps[index] = step;
        self->count++;
    }
}

/* New steps often land near the one before them, which is where the state is interesting. */
static void put_burst(dice *source, draft *self, size_t index, size_t count)
{
    for (; count > 0 && index <= self->count; count--, index++) {
        script_step step;
        scramble(source, &step, sizeof step);
        if (index > 0 && dice_one_in(source, 2)) {
            memcpy(step.position, self->steps[index - 1].position, sizeof step.position);
            nudge(source, &step);
        }
        put_step(self, index, step);
    }
}

static void extend(dice *source, draft *self)
{
    put_burst(source, self, self->count, 1 + dice_below(source, LONGEST_BURST));
}

static void branch_off(dice *source, draft *self)
{
    self->count -= dice_below(source, MIN(self->count, LONGEST_BURST) + 1);
    extend(source, self);
}

static void interpose(dice *source, draft *self)
{
    put_burst(source, self, dice_below(source, self->count + 1), 1);
}

static void omit(dice *source, draft *self)
{
    const size_t first = dice_below(source, self->count);
    const size_t count = 1 + dice_below(source, MIN(self->count - first, LONGEST_BURST));
    self->count -= count;
    memmove(&self->steps[first], &self->steps[first + count],
            (self->count - first) * sizeof(script_step));
}

/* Whatever made the state denser may do so again. */
static void repeat(dice *source, draft *self)
{
    const size_t first = dice_below(source, self->count);
    const size_t end = first + 1 + dice_below(source, MIN(self->count - first, LONGEST_BURST));
    for (size_t index = first; index < end; index++) {
        put_step(self, MIN(index + end - first, self->count), self->steps[index]);
    }
}

static void alter(dice *source, draft *self)
{
    script_step *step = &self->steps[dice_below(source, self->count)];
    if (dice_one_in(source, 2)) {
        nudge(source, step);
    } else {
        *(dice_one_in(source, 2) ? &step->action : &step->shape) = any_byte(source);
    }
}

static void change_scene(dice *source, draft *self)
{
    ((uint8_t *)&self->header)[dice_below(source, sizeof self->header)] = any_byte(source);
}

static void start_afresh(dice *source, draft *self)
{
    scramble(source, &self->header, sizeof self->header);
    self->count = 0;
    put_burst(source, self, 0, 1 + dice_below(source, 24));
}

/* Mostly single operations, mostly within the focus, and otherwise next door to it. */
static void press_on(dice *source, draft *self, const archive_entry *promising)
{
    read_draft(self, promising->bytes, promising->count);
    self->count -= self->count > 0 && dice_one_in(source, 4);
    for (uint64_t left = 1 + dice_below(source, 2 * LONGEST_BURST); left > 0; left--) {
        const uint64_t focus = promising->focus ^ (dice_one_in(source, 4) ? promising->breadth : 0);
        const uint64_t position = focus + dice_below(source, promising->breadth);
        script_step step = {any_byte(source), {(uint8_t)(position >> 8), (uint8_t)position}, 0};
        step.shape = any_byte(source);
        step.action = dice_one_in(source, 4) ? step.action : step.action % SCRIPT_SINGLE_ACTIONS;
        put_step(self, self->count, step);
    }
}

static void draw_uniform(dice *source, draft *self)
{
    scramble(source, self, offsetof(draft, count));
    self->header.opening = 0;
    self->count = UNIFORM_STEPS;
    for (size_t index = 0; index < self->count; index++) {
        self->steps[index].action = dice_one_in(source, 3) ? SCRIPT_DELETE : SCRIPT_INSERT;
    }
}

size_t harness_mutate(uint8_t *bytes, size_t count, size_t capacity, unsigned seed)
{
    static void (*const mutations[])(dice *, draft *) = {
        extend, extend, extend, extend, branch_off, branch_off,   interpose,
        omit,   omit,   repeat, alter,  alter,      change_scene, start_afresh};
    /* libFuzzer mutates each result again, so the script that was set aside must come back. */
    static draft self;
    generated_input input;
    if (!generated_read(bytes, count, &input)) {
        read_draft(&self, bytes, count);
    }
    if (capacity >= GENERATED_INPUT_BYTES && pacing_next(seed, &input)) {
        generated_write(&input, bytes);
        return GENERATED_INPUT_BYTES;
    }
    dice source = dice_from_seed(seed);
    const archive_entry *promising = dice_one_in(&source, 2) ? archive_pick(&source) : NULL;
    /* Scripts grow slowly by mutation, so a long random one now and then brings in large states. */
    if (fuzz_is_uniform() || dice_one_in(&source, UNIFORM_ODDS)) {
        draw_uniform(&source, &self);
    } else if (promising != NULL) {
        press_on(&source, &self, promising);
    } else if (self.count == 0) {
        start_afresh(&source, &self);
    } else {
        mutations[dice_below(&source, G_N_ELEMENTS(mutations))](&source, &self);
    }
    return write_draft(&self, bytes, capacity);
}

size_t harness_cross(const uint8_t *first, size_t first_count, const uint8_t *second,
                     size_t second_count, uint8_t *child, size_t capacity, unsigned seed)
{
    dice source = dice_from_seed(seed);
    /* libFuzzer would cross as often as it mutates. It mutates instead when this declines. */
    if (!dice_one_in(&source, 8) || fuzz_is_uniform() ||
        generated_read(first, first_count, &(generated_input){0})) {
        return 0;
    }
    draft head;
    draft tail;
    read_draft(&head, first, first_count);
    read_draft(&tail, second, second_count);
    head.count = dice_below(&source, head.count + 1);
    for (size_t index = dice_below(&source, tail.count + 1); index < tail.count; index++) {
        put_step(&head, head.count, tail.steps[index]);
    }
    return write_draft(&head, child, capacity);
}

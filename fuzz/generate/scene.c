#include "fuzz/generate/scene.h"

#include <glib.h>

static scene_windows draw_windows(dice *source, oracle_domain domain)
{
    static const scene_windows any[] = {SCENE_MIXED, SCENE_EQUAL, SCENE_MIXED,
                                        SCENE_ROUGHLY_ALIGNED};
    static const scene_windows aligning[] = {SCENE_ALIGNED, SCENE_ALIGNED, SCENE_ALIGNED,
                                             SCENE_ROUGHLY_ALIGNED};
    const uint64_t roll = dice_below(source, 4);
    switch (domain) {
    case ORACLE_EQUAL_WINDOWS:
        return SCENE_EQUAL;
    case ORACLE_ALIGNED_WINDOWS:
        return SCENE_ALIGNED;
    case ORACLE_ALIGNS_WINDOWS:
        return aligning[roll];
    default:
        return any[roll];
    }
}

oracle_time scene_stretch(const oracle_promise *promise, uint32_t processors)
{
    mpq_t gamma;
    mpq_init(gamma);
    oracle_promise_gamma(promise, processors, gamma);
    mpz_cdiv_q(mpq_numref(gamma), mpq_numref(gamma), mpq_denref(gamma));
    const oracle_time most = 1 << 16;
    const oracle_time stretch =
        mpz_cmp_si(mpq_numref(gamma), most) > 0 ? most : mpz_get_si(mpq_numref(gamma));
    mpq_clear(gamma);
    return MAX(stretch, 1);
}

scene scene_draw(dice *source, const oracle_promise *promise, uint32_t processors)
{
    static const oracle_time lengths[] = {1, 2, 3, 4, 6, 10, 12, 31};
    static const uint32_t heights[] = {3, 2, 3, 4, 3, 4, 5, 6};
    static const oracle_time widths[] = {2, 1, 3, 4, 5, 8, 12, 16};
    const oracle_time stretch = scene_stretch(promise, processors);

    scene drawn = {.windows = draw_windows(source, promise->domain), .processors = processors};
    drawn.length = lengths[dice_below(source, G_N_ELEMENTS(lengths))];
    drawn.lowest = stretch == 1 ? 0 : g_bit_storage((gulong)stretch - 1);
    drawn.height = drawn.lowest + heights[dice_below(source, G_N_ELEMENTS(heights))];
    drawn.span = drawn.length * stretch * widths[dice_below(source, G_N_ELEMENTS(widths))];
    drawn.span += (oracle_time)dice_below(source, 256) % drawn.length;
    return drawn;
}

oracle_time scene_size(const scene *self) { return self->length << self->height; }

oracle_time scene_time(const scene *self, uint32_t position)
{
    const oracle_time size = scene_size(self);
    return self->origin + size / SCENE_POSITIONS * position +
           size % SCENE_POSITIONS * position / SCENE_POSITIONS;
}

static oracle_task aligned_window(const scene *self, oracle_time time, uint32_t shape)
{
    const uint32_t level = self->lowest + shape % (self->height - self->lowest + 1);
    const oracle_time span = self->length << level;
    const oracle_time start = time - ((time - self->origin) % span + span) % span;
    return (oracle_task){start, start + span, self->length};
}

oracle_task scene_window(const scene *self, oracle_time time, uint8_t shape)
{
    if (self->windows == SCENE_EQUAL) {
        return (oracle_task){time, time + self->span, self->length};
    }
    if (self->windows == SCENE_MIXED) {
        /* Half are narrow: a nearly pinned task inside a wide window is what makes nesting hard. */
        const oracle_time shortest = MIN(self->length << self->lowest, self->span);
        const oracle_time play = shape % 2 == 0 ? self->length : 2 * self->span - shortest;
        const oracle_time span = shortest + (play + 1) * (shape / 2) / 128;
        return (oracle_task){time - span / 2, time - span / 2 + span, self->length};
    }
    oracle_task task = aligned_window(self, time, shape);
    if (self->windows == SCENE_ROUGHLY_ALIGNED) {
        const oracle_time span = task.end - task.start;
        task.start -= span * (shape >> 4 & 3) / 3;
        task.end += span * (shape >> 6) / 4;
    }
    return task;
}

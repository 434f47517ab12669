/* The stretch of time in which random operations happen, and the kind of window that they use. */
#ifndef FUZZ_GENERATE_SCENE_H
#define FUZZ_GENERATE_SCENE_H

#include "fuzz/generate/dice.h"
#include "oracle/promise.h"

typedef enum scene_windows {
    SCENE_EQUAL,
    SCENE_ALIGNED,
    SCENE_ROUGHLY_ALIGNED, /* aligned, and then perhaps widened a little at each end */
    SCENE_MIXED
} scene_windows;

typedef struct scene {
    scene_windows windows;
    oracle_time length;
    uint32_t processors;
    uint32_t height;    /* the scene is 2^height cells, each one task long */
    uint32_t lowest;    /* the smallest aligned window that can keep the promised gamma: 2^lowest */
    oracle_time origin; /* where it starts: a multiple of its own size */
    oracle_time span;   /* of equal windows; the longest of mixed ones */
} scene;

/* A scene at time 0 for the promise's domain. It takes SCENE_ROLLS bytes from dice of bytes. */
scene scene_draw(dice *source, const oracle_promise *promise, uint32_t processors);
enum { SCENE_ROLLS = 5 };

/* The promised gamma, rounded up, and kept small enough for a scene. */
oracle_time scene_stretch(const oracle_promise *promise, uint32_t processors);

/* Positions run from 0 to SCENE_POSITIONS - 1, whatever the scene's size. */
enum { SCENE_POSITIONS = 1 << 16 };
oracle_time scene_size(const scene *self);
oracle_time scene_time(const scene *self, uint32_t position);

/* A window about that time. `shape` picks its size and its ends. */
oracle_task scene_window(const scene *self, oracle_time time, uint8_t shape);

#endif

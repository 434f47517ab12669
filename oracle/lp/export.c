/*
 * Writes the model as text. Solvers work to tolerances near 10^-6, which a big M multiplies, so
 * no number that they decide by may be far from 1. Times are counted in stretched task lengths,
 * each from its own window's start, and needlessly wide windows are cut short. Columns for gamma
 * and for the slots in ticks only restate the result.
 */
#include "oracle/export.h"

#include "lp/model.h"

#include <inttypes.h>

enum { MOST_RESTATED = 10000000 }; /* larger numbers mislead solvers, even in idle columns */

typedef struct scaled_model {
    oracle_model model;
    oracle_time factor; /* column `share` is gamma over this */
    oracle_time unit;   /* the ticks in 1 of a column tN */
    bool restates_gamma, restates_slots;
} scaled_model;

typedef struct decimal {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
} decimal;

static decimal in_units(const scaled_model *scaled, oracle_time ticks)
{
    decimal number;
    g_ascii_dtostr(number.text, sizeof number.text, (double)ticks / (double)scaled->unit);
    return number;
}

static decimal stretched_length(const scaled_model *scaled, size_t rank)
{
    return in_units(scaled, scaled->model.tasks[rank].length * scaled->factor);
}

static decimal width(const scaled_model *scaled, size_t rank)
{
    return in_units(scaled, scaled->model.tasks[rank].end - scaled->model.tasks[rank].start);
}

/*
 * Gamma is below `bound`. The other tasks leave at most n gaps in a window, so one with room for
 * all the work and n more of its own task always has a gap that fits. More room changes nothing.
 */
static void shorten_windows(oracle_model *model, oracle_wide bound)
{
    oracle_wide work = 0;
    for (size_t rank = 0; rank < model->program.count; rank++) {
        work += model->tasks[rank].length;
    }
    for (size_t rank = 0; rank < model->program.count; rank++) {
        oracle_task *task = &model->tasks[rank];
        oracle_wide enough = work + (oracle_wide)model->program.count * task->length;
        if ((task->end - task->start) / bound > enough) {
            task->end = task->start + (oracle_time)(enough * bound);
        }
    }
}

static void scale(scaled_model *scaled)
{
    oracle_model *model = &scaled->model;
    oracle_time fewest_lengths = model->program.count > 0 ? INT64_MAX : 1;
    oracle_time longest = 1;
    oracle_time span = 0;
    for (size_t rank = 0; rank < model->program.count; rank++) {
        const oracle_task *task = &model->tasks[rank];
        fewest_lengths = MIN(fewest_lengths, (task->end - task->start) / task->length);
        longest = MAX(longest, task->length);
        span = MAX(span, task->end - model->tasks[0].start);
    }
    scaled->factor = MAX(fewest_lengths, 1);
    scaled->unit = scaled->factor * longest;
    scaled->restates_gamma = scaled->factor <= MOST_RESTATED;
    scaled->restates_slots = model->program.count > 0 && MAX(span, longest) <= MOST_RESTATED;
    shorten_windows(model, (oracle_wide)fewest_lengths + 1);
}

static bool windows_meet(const oracle_model *model, size_t earlier, size_t later)
{
    return later < model->program.count && model->tasks[later].start < model->tasks[earlier].end;
}

static void write_order(FILE *file, const scaled_model *scaled)
{
    const oracle_model *model = &scaled->model;
    for (size_t index = 0; index < model->program.links->len; index++) {
        oracle_link link = g_array_index(model->program.links, oracle_link, index);
        if (windows_meet(model, link.before, link.after)) {
            oracle_time lead = model->tasks[link.after].start - model->tasks[link.before].start;
            fprintf(file, " next%zu: t%u + %s share - t%u <= %s\n", index,
                    model->indices[link.before], stretched_length(scaled, link.before).text,
                    model->indices[link.after], in_units(scaled, lead).text);
        }
    }
}

/* The big M is the most by which the one task can end after the other starts. */
static void write_if_before(FILE *file, const scaled_model *scaled, size_t before, size_t after)
{
    const oracle_model *model = &scaled->model;
    uint32_t first = model->indices[before];
    uint32_t second = model->indices[after];
    oracle_time most = model->tasks[before].end - model->tasks[after].start;
    fprintf(file, " if%u_%u: t%u + %s share - t%u + %s before%u_%u <= %s\n", first, second, first,
            stretched_length(scaled, before).text, second, in_units(scaled, most).text, first,
            second, width(scaled, before).text);
}

/* The task of rank r needs only the first r + 1 processors. */
static size_t choices(const oracle_model *model, size_t rank)
{
    return MIN(model->processors, rank + 1);
}

static void write_choices(FILE *file, const scaled_model *scaled)
{
    const oracle_model *model = &scaled->model;
    for (size_t rank = 0; rank < model->program.count; rank++) {
        uint32_t task = model->indices[rank];
        if (model->processors > 1) {
            fprintf(file, " one%u:", task);
            for (size_t processor = 0; processor < choices(model, rank); processor++) {
                fprintf(file, " + on%u_%zu%s", task, processor, processor % 8 == 7 ? "\n" : "");
            }
            fputs(" = 1\n", file);
        }
        for (size_t later = rank + 1; windows_meet(model, rank, later); later++) {
            uint32_t other = model->indices[later];
            write_if_before(file, scaled, rank, later);
            write_if_before(file, scaled, later, rank);
            for (size_t processor = 0; processor < choices(model, rank); processor++) {
                fprintf(file, " apart%u_%u_%zu: before%u_%u + before%u_%u", task, other, processor,
                        task, other, other, task);
                if (model->processors > 1) {
                    fprintf(file, " - on%u_%zu - on%u_%zu", task, processor, other, processor);
                }
                fputs(model->processors > 1 ? " >= -1\n" : " = 1\n", file);
            }
        }
    }
}

static void write_binaries(FILE *file, const oracle_model *model)
{
    fputs("Binary\n", file);
    for (size_t rank = 0; rank < model->program.count; rank++) {
        uint32_t task = model->indices[rank];
        for (size_t processor = 0; model->processors > 1 && processor < choices(model, rank);
             processor++) {
            fprintf(file, " on%u_%zu\n", task, processor);
        }
        for (size_t later = rank + 1; windows_meet(model, rank, later); later++) {
            uint32_t other = model->indices[later];
            fprintf(file, " before%u_%u before%u_%u\n", task, other, other, task);
        }
    }
}

/* Writes the rows that bound each slot, and those that restate the result in the caller's units. */
static void write_windows(FILE *file, const scaled_model *scaled)
{
    const oracle_model *model = &scaled->model;
    fputs(" positive: share >= 0\n", file);
    if (scaled->restates_gamma) {
        fprintf(file, " whole: gamma - %" PRId64 " share = 0\n", scaled->factor);
    }
    for (size_t rank = 0; rank < model->program.count; rank++) {
        uint32_t task = model->indices[rank];
        fprintf(file, " end%u: t%u + %s share <= %s\n", task, task,
                stretched_length(scaled, rank).text, width(scaled, rank).text);
        if (scaled->restates_slots) {
            fprintf(file, " ticks%u: s%u - %" PRId64 " t%u = %" PRId64 "\n", task, task,
                    scaled->unit, task, model->tasks[rank].start - model->tasks[0].start);
        }
    }
}

bool oracle_export_lp(FILE *file, const oracle_instance *instance)
{
    scaled_model scaled;
    oracle_model *model = &scaled.model;
    oracle_model_init(model, instance);
    scale(&scaled);
    fprintf(file,
            "\\ The largest factor by which %zu tasks on %u processors can be stretched.\n"
            "\\ Task N starts tN times %" PRId64 " ticks after its window does.\n",
            instance->count, instance->processors, scaled.unit);
    if (scaled.restates_slots) {
        fprintf(file, "\\ sN is the same slot, in ticks after tick %" PRId64 ".\n",
                model->tasks[0].start);
    }
    fprintf(file, "Maximize\n stretch: %" PRId64 " share\nSubject To\n", scaled.factor);
    write_windows(file, &scaled);
    if (model->ordered) {
        write_order(file, &scaled);
    } else {
        write_choices(file, &scaled);
    }
    fputs("Bounds\n", file);
    for (size_t task = 0; scaled.restates_slots && task < instance->count; task++) {
        fprintf(file, " s%zu free\n", task);
    }
    if (!model->ordered) {
        write_binaries(file, model);
    }
    fputs("End\n", file);
    oracle_model_clear(model);
    return !ferror(file);
}

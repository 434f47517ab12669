/* Writes the model as text. GLPK's own writer would round its numbers to doubles. */
#include "oracle/export.h"

#include "lp/model.h"

#include <inttypes.h>

static bool windows_meet(const oracle_model *model, size_t earlier, size_t later)
{
    return later < model->program.count && model->tasks[later].start < model->tasks[earlier].end;
}

static void write_order(FILE *file, const oracle_model *model)
{
    for (size_t index = 0; index < model->program.links->len; index++) {
        oracle_link link = g_array_index(model->program.links, oracle_link, index);
        fprintf(file, " next%zu: s%u + %" PRId64 " gamma - s%u <= 0\n", index,
                model->indices[link.before], model->tasks[link.before].length,
                model->indices[link.after]);
    }
}

/* The big M is the most by which the one task can end after the other starts. */
static void write_if_before(FILE *file, const oracle_model *model, size_t before, size_t after)
{
    uint32_t first = model->indices[before];
    uint32_t second = model->indices[after];
    oracle_time most = MAX(model->tasks[before].end - model->tasks[after].start, 0);
    fprintf(file,
            " if%u_%u: s%u + %" PRId64 " gamma - s%u + %" PRId64 " before%u_%u <= %" PRId64 "\n",
            first, second, first, model->tasks[before].length, second, most, first, second, most);
}

/* The task of rank r needs only the first r + 1 processors. */
static size_t choices(const oracle_model *model, size_t rank)
{
    return MIN(model->processors, rank + 1);
}

static void write_choices(FILE *file, const oracle_model *model)
{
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
            write_if_before(file, model, rank, later);
            write_if_before(file, model, later, rank);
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

bool oracle_export_lp(FILE *file, const oracle_instance *instance)
{
    oracle_model model;
    oracle_model_init(&model, instance);
    oracle_time origin = instance->count > 0 ? model.tasks[0].start : 0;
    fprintf(file,
            "\\ The largest factor by which %zu tasks on %u processors can be stretched.\n"
            "\\ sN is the slot of task N, in ticks after tick %" PRId64 ".\n"
            "Maximize\n stretch: gamma\nSubject To\n positive: gamma >= 0\n",
            instance->count, instance->processors, origin);
    for (size_t task = 0; task < instance->count; task++) {
        fprintf(file, " end%zu: s%zu + %" PRId64 " gamma <= %" PRId64 "\n", task, task,
                instance->tasks[task].length, instance->tasks[task].end - origin);
    }
    if (model.ordered) {
        write_order(file, &model);
    } else {
        write_choices(file, &model);
    }
    fputs("Bounds\n", file);
    for (size_t task = 0; task < instance->count; task++) {
        fprintf(file, " s%zu >= %" PRId64 "\n", task, instance->tasks[task].start - origin);
    }
    if (!model.ordered) {
        write_binaries(file, &model);
    }
    fputs("End\n", file);
    oracle_model_clear(&model);
    return !ferror(file);
}

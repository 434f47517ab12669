/* Finding the most crowded interval. See volume.h. */
#include "solve/volume.h"

#include "solve/wide.h"

#include <glib.h>

enum { MOST_STEPS = 4000000 };

typedef struct crowd {
    oracle_time start, end;
    oracle_wide room, work;
    size_t alone; /* the one task, or SIZE_MAX for all in the interval */
} crowd;

static gint compare_ends(gconstpointer left, gconstpointer right, gpointer context)
{
    const oracle_task *tasks = context;
    oracle_time left_end = tasks[*(const size_t *)left].end;
    oracle_time right_end = tasks[*(const size_t *)right].end;
    return (left_end > right_end) - (left_end < right_end);
}

static void keep_tighter(crowd *best, crowd other, mpz_ptr left, mpz_ptr right)
{
    oracle_wide_to_mpz(left, other.room);
    oracle_wide_to_mpz(right, best->work);
    mpz_mul(left, left, right);
    oracle_wide_to_mpz(right, other.work);
    mpz_t room;
    mp_limb_t limbs[2] = {(mp_limb_t)best->room, (mp_limb_t)(best->room >> 64)};
    mpz_submul(left, right, mpz_roinit_n(room, limbs, 2));
    if (mpz_sgn(left) < 0) {
        *best = other;
    }
}

static crowd most_crowded(const oracle_instance *instance, const size_t *by_end)
{
    const oracle_task *tasks = instance->tasks;
    size_t count = instance->count;
    mpz_t left;
    mpz_t right;
    mpz_inits(left, right, NULL);
    crowd best = {.room = 1, .work = 0};
    for (size_t task = 0; task < count; task++) {
        crowd alone = {0, 0, tasks[task].end - tasks[task].start, tasks[task].length, task};
        keep_tighter(&best, alone, left, right);
    }
    for (size_t first = 0; first < count; first += count * count / MOST_STEPS + 1) {
        crowd inside = {.start = tasks[by_end[first]].start, .alone = SIZE_MAX};
        for (size_t rank = 0; rank < count; rank++) {
            const oracle_task *task = &tasks[by_end[rank]];
            if (task->start >= inside.start) {
                inside.end = task->end;
                inside.room = (oracle_wide)(inside.end - inside.start) * instance->processors;
                inside.work += task->length;
                keep_tighter(&best, inside, left, right);
            }
        }
    }
    mpz_clears(left, right, NULL);
    return best;
}

size_t *oracle_volume_bound(const oracle_instance *instance, mpq_ptr bound, size_t *count)
{
    size_t *indices = g_new(size_t, instance->count);
    for (size_t task = 0; task < instance->count; task++) {
        indices[task] = task;
    }
    g_qsort_with_data(indices, (gint)instance->count, sizeof *indices, compare_ends,
                      (gpointer)instance->tasks);
    crowd best = most_crowded(instance, indices);
    oracle_wide_ratio(bound, best.room, best.work);
    *count = 0;
    for (size_t index = 0; index < instance->count; index++) {
        const oracle_task *task = &instance->tasks[index];
        if (best.alone == SIZE_MAX ? best.start <= task->start && task->end <= best.end
                                   : index == best.alone) {
            indices[(*count)++] = index;
        }
    }
    return indices;
}

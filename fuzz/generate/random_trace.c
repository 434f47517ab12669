/* Random operations for any allocator, made without asking the allocator anything. */
#include "fuzz/generate/generate.h"

#include "fuzz/generate/scene.h"
#include "fuzz/play/subject.h"
#include "oracle/aligned.h"
#include "oracle/solve.h"

/* The tasks inserted and not deleted, as the promise sees them. */
typedef struct crowd {
    GArray *tasks, *ids;
    uint32_t processors;
    mpq_t gamma;
} crowd;

static void crowd_remove(crowd *live, guint index)
{
    g_array_remove_index_fast(live->tasks, index);
    g_array_remove_index_fast(live->ids, index);
}

static bool crowd_fits(const crowd *live)
{
    const oracle_instance instance = {&g_array_index(live->tasks, oracle_task, 0), live->tasks->len,
                                      live->processors};
    return oracle_fits(&instance, live->gamma, NULL) == ORACLE_YES;
}

void generate_trace(dice *source, const trace_recipe *recipe, oracle_trace *trace)
{
    const oracle_promise promise = subject_promise_of(recipe->allocator);
    crowd live = {.tasks = g_array_new(FALSE, FALSE, sizeof(oracle_task)),
                  .ids = g_array_new(FALSE, FALSE, sizeof(oracle_id)),
                  .processors = MAX(recipe->processors, 1)};
    mpq_init(live.gamma);
    oracle_promise_gamma(&promise, live.processors, live.gamma);
    scene place = scene_draw(source, &promise, live.processors);
    place.origin = scene_size(&place) * -(oracle_time)dice_below(source, 3);
    oracle_trace_init(trace, place.length, live.processors);

    oracle_id next_id = 0;
    for (size_t done = 0; done < recipe->operations && !dice_spent(source); done++) {
        if (!dice_one_in(source, 4) || live.ids->len == 0) {
            const uint32_t position = (uint32_t)dice_below(source, SCENE_POSITIONS);
            const oracle_task window = scene_window(&place, scene_time(&place, position),
                                                    (uint8_t)dice_below(source, 256));
            oracle_task judged = window;
            if (promise.domain == ORACLE_ALIGNS_WINDOWS) {
                oracle_align(&judged);
            }
            g_array_append_val(live.tasks, judged);
            g_array_append_val(live.ids, next_id);
            if (!recipe->within_promise || crowd_fits(&live)) {
                oracle_trace_insert(trace, next_id++, window.start, window.end);
                continue;
            }
            crowd_remove(&live, live.ids->len - 1);
        }
        if (live.ids->len > 0) {
            const guint index = (guint)dice_below(source, live.ids->len);
            oracle_trace_delete(trace, g_array_index(live.ids, oracle_id, index));
            crowd_remove(&live, index);
        }
    }
    mpq_clear(live.gamma);
    g_array_free(live.tasks, TRUE);
    g_array_free(live.ids, TRUE);
}

/* Reads a script's header, sets the scene, and plays the steps. */
#include "fuzz/engine/script.h"

#include "fuzz/engine/reward.h"
#include "fuzz/generate/generate.h"

#include <string.h>

enum { MOST_OPENING_LOADS = 160 };

script_header script_header_of(const uint8_t *bytes, size_t count)
{
    script_header header = {0};
    if (count > 0) {
        memcpy(&header, bytes, MIN(count, sizeof header));
    }
    return header;
}

static void place_scene(scene *place, uint8_t choice, bool extremes)
{
    static const oracle_time epoch_nanoseconds = INT64_C(1700000000000000000);
    if (extremes && choice % 32 >= 28) {
        const uint32_t doublings = 48 - g_bit_storage((gulong)scene_size(place));
        place->length <<= doublings;
        place->span <<= doublings;
    }
    const oracle_time size = scene_size(place);
    const oracle_time last = ORACLE_TIME_MAX / size * size;
    const oracle_time origins[] = {
        -size, -2 * size, 5 * size, epoch_nanoseconds / size * size, last - size, -last};
    const size_t index = (choice + choice / 32U) % 16;
    place->origin = 0;
    if (index > 0 && index <= (extremes ? G_N_ELEMENTS(origins) : 3)) {
        place->origin = origins[index - 1];
    }
}

/* Plays a generated insert state, and moves the scene over it. */
static void open_with_state(script *self, const script_header *header)
{
    const uint8_t *seed = header->seed;
    dice source = dice_from_seed((uint64_t)(seed[0] << 16 | seed[1] << 8 | seed[2]));
    oracle_trace state;
    generate_insert_state(&source, (size_t)MOST_OPENING_LOADS >> header->opening / 4 % 4, &state);
    const oracle_task *inserted = &state.statements[state.count - 1].task;
    scene *place = &self->scene;
    place->length = state.length;
    place->span = inserted->end - inserted->start;
    place->lowest = 0;
    place->height = g_bit_storage(state.count);
    place->origin = inserted->start - scene_size(place) / 2;
    for (size_t index = 0; index < state.count; index++) {
        oracle_statement statement = state.statements[index];
        if (statement.verb == ORACLE_LOAD && !self->rules.loads) {
            statement.verb = ORACLE_INSERT;
            statement.place = (oracle_place){0};
        }
        reward_play(self->play, &statement);
    }
    self->next_id = state.count - 1;
    oracle_trace_clear(&state);
}

void script_play(episode *play, const script_rules *rules, const uint8_t *bytes, size_t count)
{
    const script_header header = script_header_of(bytes, count);
    dice source = dice_from_bytes(header.scene, sizeof header.scene);
    script self = {.play = play,
                   .rules = *rules,
                   .scene = scene_draw(&source, &play->game.subject->promise, rules->processors)};
    play->scene = &self.scene;
    play->script = bytes;
    play->script_played = MIN(count, sizeof header);
    const bool suits_states =
        self.scene.windows == SCENE_EQUAL || self.scene.windows == SCENE_MIXED;
    if (header.opening % 4 == 3 && suits_states && rules->processors == 1 &&
        play->target->most_tasks == 0) {
        open_with_state(&self, &header);
    } else {
        place_scene(&self.scene, header.origin, rules->extremes);
        episode_play(play, &(oracle_statement){.verb = ORACLE_BEGIN,
                                               .processors = rules->processors,
                                               .task.length = self.scene.length});
    }
    for (size_t offset = sizeof header; offset + sizeof(script_step) <= count && !play->over;
         offset += sizeof(script_step)) {
        script_step step;
        memcpy(&step, bytes + offset, sizeof step);
        play->script_played = offset + sizeof step;
        script_act(&self, &step);
    }
}

#include "fuzz/play/shrink/shrinker.h"

void shrinker_run(shrinker *self)
{
    uint64_t before = 0;
    do {
        before = self->successes;
        shrink_episodes(self);
        if (self->best->count > SHRINK_THOROUGH_STATEMENTS / 8) {
            shrink_wholesale(self);
        }
        shrink_lanes(self);
        shrink_operations(self);
        if (!shrink_to_plain_names(self)) {
            shrink_names(self);
        }
        shrink_settings(self);
        shrink_times(self);
        if (self->successes == before) {
            shrink_pairs(self);
        }
    } while (self->successes != before && !self->stopped);
}

void shrink_trace(oracle_trace *trace, shrink_test test, void *context)
{
    shrinker self;
    shrinker_init(&self, trace, test, context);
    shrinker_run(&self);
    shrinker_clear(&self);
}

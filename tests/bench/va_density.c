/* How full the guided search gets a block of each size, as the horizon grows. Nothing is timed. */
#include "proofs/search/guided/archive.h"
#include "proofs/search/guided/pump.h"
#include "tests/bench/support/bench.h"

enum { STEPS = 8000000, PATIENCE = 2000, LAST_HORIZON = 4096 };

/* Unlike a search, this stays at one horizon, and goes on after a collision. */
static void pump_at(const char *reading, uint32_t horizon)
{
    const guided_options options = {
        .allocator = reslot_allocator_named(reading), .horizon = horizon, .steps = STEPS};
    effort spending = effort_begin(&options);
    dice source = dice_from_seed(1);
    walker walk;
    walker_init(&walk, &spending, horizon);
    unsigned rounds = 0, collisions = 0;
    for (; !effort_spent(&spending); rounds++) {
        walker_reset(&walk);
        const oracle_cells_block region = pump_down(&walk, &source, 4 + rounds % 2);
        archive_explore(&walk, &source, region, PATIENCE);
        collisions += walk.failed;
    }
    walker_clear(&walk);
    const uint32_t *fullest = spending.report.fullest;
    bench_table("The most tasks that VA let into a block",
                "reading|horizon|of 8|of 16|of 32|of 64|of 128|of 256|rounds that collided",
                "%s|%u|%u|%u|%u|%u|%u|%u|%u of %u", reading, horizon, fullest[3], fullest[4],
                fullest[5], fullest[6], fullest[7], fullest[8], collisions, rounds);
}

int main(void)
{
    const char *const readings[] = {"va-window-lifted", "va-climb-lifted"};
    for (size_t index = 0; index < G_N_ELEMENTS(readings); index++) {
        for (uint32_t horizon = 64; horizon <= LAST_HORIZON; horizon *= 2) {
            pump_at(readings[index], horizon);
        }
    }
    return 0;
}

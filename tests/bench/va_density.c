/* How full the attack gets a block of each size, as the horizon grows. Nothing is timed. */
#include "fuzz/attack/attack.h"
#include "tests/bench/support/bench.h"

enum { STEPS = 2000000, LAST_HORIZON = 4096 };

/* Unlike a search, this goes on after a collision. */
static void attack_at(const char *reading, uint32_t horizon)
{
    subject *played = subject_new_builtin(reslot_allocator_named(reading), NULL);
    attack *hunt = attack_new(
        played,
        &(attack_options){.horizon = horizon, .seed = 1, .model = oracle_va_model_named(reading)});
    const attack_report *report = attack_report_of(hunt);
    unsigned collisions = 0;
    oracle_trace failure;
    while (report->steps < STEPS && attack_run(hunt, STEPS - report->steps, &failure)) {
        collisions++;
        oracle_trace_clear(&failure);
    }
    const uint32_t *fullest = report->fullest;
    bench_table("The most tasks that VA let into a block",
                "reading|horizon|of 8|of 16|of 32|of 64|of 128|of 256|collisions",
                "%s|%u|%u|%u|%u|%u|%u|%u|%u", reading, horizon, fullest[3], fullest[4], fullest[5],
                fullest[6], fullest[7], fullest[8], collisions);
    attack_free(hunt);
    played->destroy(played);
}

int main(void)
{
    const char *const readings[] = {"va-window-lifted", "va-climb-lifted"};
    for (size_t index = 0; index < G_N_ELEMENTS(readings); index++) {
        for (uint32_t horizon = 64; horizon <= LAST_HORIZON; horizon *= 2) {
            attack_at(readings[index], horizon);
        }
    }
    return 0;
}

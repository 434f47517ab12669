/* What the bound on moves costs: `reserve` beside `aligned`, on nested windows of many sizes. */
#include "fuzz/generate/dice.h"
#include "reslot.h"
#include "tests/bench/support/bench.h"

enum { ROUNDS = 50000, FEW = 1 << 12, MANY = 1 << 18 };

/* Every window starts at 0, so each insertion meets all the smaller sizes. */
static void insert(reslot *schedule, dice *source, reslot_id id, int64_t least, int64_t most)
{
    const reslot_time span = INT64_C(1) << dice_between(source, least, most);
    if (reslot_insert(schedule, id, 0, span, NULL) != RESLOT_OK) {
        g_error("an insertion was refused");
    }
}

/* CPU seconds for a deletion and an insertion among `count` tasks. */
static double churn(const char *allocator, uint64_t count, int64_t sizes)
{
    reslot *schedule = NULL;
    if (reslot_create(&(reslot_config){.allocator = allocator, .length = 1}, &schedule) !=
        RESLOT_OK) {
        g_error("no schedule");
    }
    dice source = dice_from_seed(1);
    const int64_t least = 22; /* room for all the tasks at gamma 16 */
    for (reslot_id id = 0; id < count; id++) {
        insert(schedule, &source, id, least, least + sizes - 1);
    }
    const double start = bench_cpu_seconds();
    for (int round = 0; round < ROUNDS; round++) {
        const reslot_id id = dice_below(&source, count);
        reslot_delete(schedule, id);
        insert(schedule, &source, id, least, least + sizes - 1);
    }
    const double seconds = (bench_cpu_seconds() - start) / ROUNDS;
    reslot_destroy(schedule);
    return seconds;
}

int main(void)
{
    for (int64_t sizes = 1; sizes <= 40; sizes += 39) {
        for (uint64_t count = FEW; count <= MANY; count *= MANY / FEW) {
            const double own = churn("reserve", count, sizes);
            bench_table("A deletion and an insertion by reserve",
                        "nested window sizes|tasks|microseconds|times those of aligned",
                        "%d|%u|%.1f|%.1f", (int)sizes, (unsigned)count, own * 1e6,
                        own / churn("aligned", count, sizes));
        }
    }
    return 0;
}

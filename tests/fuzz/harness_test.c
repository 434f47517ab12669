#include "fuzz/engine/script.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static uint64_t verbs[ORACLE_DELETE + 1];

static void count_verb(const player *game, const oracle_statement *next)
{
    (void)game;
    verbs[next->verb]++;
}

static void play_random_bytes(const char *allocator)
{
    dice source = test_dice();
    const harness_target target = {.allocator = reslot_allocator_named(allocator),
                                   .watch = count_verb};
    for (size_t count = 0; count < 80; count++) {
        uint8_t bytes[80];
        for (size_t index = 0; index < count; index++) {
            bytes[index] = (uint8_t)dice_below(&source, 256);
        }
        harness_run(&target, bytes, count);
    }
}

Test(harness, any_bytes_are_a_script)
{
    play_random_bytes("fa");
    cr_assert_eq(verbs[ORACLE_BEGIN], 80);
    cr_assert(verbs[ORACLE_INSERT] > 80 && verbs[ORACLE_LOAD] > 0 && verbs[ORACLE_DELETE] > 0);
}

Test(harness, a_conjectured_allocator_gets_no_loads)
{
    play_random_bytes("va");
    cr_assert(verbs[ORACLE_INSERT] > 80 && verbs[ORACLE_LOAD] == 0);
}

static bool is_whole(size_t count)
{
    return count >= sizeof(script_header) &&
           (count - sizeof(script_header)) % sizeof(script_step) == 0;
}

Test(harness, mutation_and_crossover_keep_whole_steps_and_the_capacity)
{
    uint8_t bytes[1024] = {0};
    uint8_t child[1024];
    size_t count = 5;
    size_t crossed = 0;
    for (unsigned seed = 0; seed < 3000; seed++) {
        count = harness_mutate(bytes, count, sizeof bytes, seed);
        cr_assert(is_whole(count) && count <= sizeof bytes);
        const size_t size = harness_cross(bytes, count, bytes, count, child, sizeof child, seed);
        cr_assert(size == 0 || (is_whole(size) && size <= sizeof child));
        crossed += size > 0;
        cr_assert_leq(harness_mutate(child, 3, 7, seed), 7);
    }
    cr_assert_gt(crossed, 0);
}

Test(harness, a_broken_promise_aborts, .signal = SIGABRT)
{
    static const char text[] = "# guards: x\n# allocator: auto\n# max-moves: 0\n# expect: kept\n"
                               "insert a 0 2\ninsert b 0 1\n";
    setenv("RESLOT_FUZZ_OUT", "", 1);
    cr_assert_not_null(freopen("/dev/null", "w", stderr));
    harness_run(&(harness_target){0}, (const uint8_t *)text, strlen(text));
}

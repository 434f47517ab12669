/* Holds the oracle's methods for live instances to exhaustion. */
#include "oracle/live.h"
#include "tests/support/require.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { MOST_TASKS = 6 };

static const oracle_options by_exhaustion = {.method = ORACLE_METHOD_EXHAUSTIVE};

typedef struct sample {
    oracle_rules rules;
    oracle_live_task tasks[MOST_TASKS];
    oracle_live_instance instance;
} sample;

static void draw_rules(dice *source, oracle_rules *rules, oracle_time horizon)
{
    *rules = ORACLE_NO_RULES;
    rules->grid = dice_one_in(source, 3) ? dice_between(source, 2, 3) : 1;
    rules->buffer = dice_one_in(source, 3) ? dice_between(source, 1, 2) : 0;
    while (dice_one_in(source, 3)) {
        const oracle_time start = dice_between(source, -horizon, horizon);
        oracle_rules_follow(
            rules, &(oracle_statement){.verb = ORACLE_CLOSE,
                                       .task = {start, start + dice_between(source, 0, 2), 0}});
    }
}

/* All tasks but the last come with valid places, and some of those are fixed. */
static void draw(dice *source, sample *self, bool one_length)
{
    const oracle_time horizon = dice_between(source, 2, 6);
    const oracle_time common = dice_between(source, 1, 4);
    draw_rules(source, &self->rules, horizon);
    self->instance =
        (oracle_live_instance){self->tasks, 0, (uint32_t)dice_between(source, 1, 3), &self->rules};
    oracle_place places[MOST_TASKS];
    oracle_live_task *last = NULL;
    for (int tries = 0; tries < 30 && (last == NULL || last < self->tasks + MOST_TASKS - 1);
         tries++) {
        const oracle_time length = one_length ? common : dice_between(source, 1, 4);
        const oracle_time start = dice_between(source, -horizon, horizon);
        const oracle_time spare = dice_between(source, 0, 5);
        const oracle_place place = {start + dice_between(source, 0, spare),
                                    (uint32_t)dice_below(source, self->instance.processors)};
        places[self->instance.count] = place;
        last = &self->tasks[self->instance.count++];
        *last = (oracle_live_task){
            {start, start + length + spare, length}, place, dice_one_in(source, 3)};
        size_t flawed = 0;
        self->instance.count -= !oracle_live_check(&self->instance, places, &flawed);
    }
    self->instance.count = (size_t)(last - self->tasks) + 1;
    self->rules.now = dice_one_in(source, 2) ? dice_between(source, -horizon, 0) : self->rules.now;
    for (oracle_live_task *task = self->tasks; task <= last; task++) {
        task->fixed = task < last && (task->fixed || task->place.slot < self->rules.now);
    }
}

static void check_tight_set(const sample *self)
{
    bool tight[MOST_TASKS];
    test_require(oracle_live_tight(&self->instance, NULL, NULL, tight), "the set is not minimal");
    for (size_t dropped = 0; dropped <= self->instance.count; dropped++) {
        oracle_live_task tasks[MOST_TASKS];
        oracle_live_instance part = {tasks, 0, self->instance.processors, &self->rules};
        for (size_t task = 0; task < self->instance.count; task++) {
            if (tight[task] && task != dropped) {
                tasks[part.count++] = self->tasks[task];
            }
        }
        const bool whole = dropped == self->instance.count || !tight[dropped];
        test_require(oracle_live_fits(&part, &by_exhaustion, NULL) ==
                         (whole ? ORACLE_NO : ORACLE_YES),
                     "the tight set is wrong without task %zu", dropped);
    }
}

Test(live_oracle, feasibility_and_tight_sets_agree_with_exhaustion)
{
    dice source = test_dice();
    size_t answers[3] = {0};
    for (int round = 0; round < 6000; round++) {
        sample drawn;
        draw(&source, &drawn, round % 3 != 0);
        const oracle_truth fits = oracle_live_fits(&drawn.instance, NULL, NULL);
        test_require(fits == oracle_live_fits(&drawn.instance, &by_exhaustion, NULL), "round %d",
                     round);
        if (fits == ORACLE_NO && round % 4 == 0) {
            check_tight_set(&drawn);
        }
        answers[fits]++;
        oracle_rules_clear(&drawn.rules);
    }
    cr_expect_lt(1000, answers[ORACLE_NO]);
    cr_expect_lt(1000, answers[ORACLE_YES]);
    cr_expect_eq(answers[ORACLE_UNDECIDED], 0);
}

Test(live_oracle, fewest_moves_agree_with_exhaustion)
{
    dice source = test_dice();
    size_t with_moves = 0;
    for (int round = 0; round < 2000; round++) {
        sample drawn;
        draw(&source, &drawn, true);
        const size_t inserted = round % 4 == 0 ? ORACLE_NO_TASK : drawn.instance.count - 1;
        if (inserted == ORACLE_NO_TASK) {
            const oracle_time start = drawn.tasks[--drawn.instance.count].place.slot;
            oracle_rules_follow(&drawn.rules, &(oracle_statement){.verb = ORACLE_CLOSE,
                                                                  .task = {start, start + 1, 0}});
        }
        oracle_moves found;
        oracle_moves expected;
        oracle_place places[MOST_TASKS];
        const oracle_truth fits =
            oracle_live_fewest_moves(&drawn.instance, inserted, NULL, &found, places);
        test_require(fits == oracle_live_fewest_moves(&drawn.instance, inserted, &by_exhaustion,
                                                      &expected, NULL),
                     "round %d", round);
        size_t flawed = 0;
        test_require(fits == ORACLE_NO ||
                         (found.at_least == expected.at_most && found.at_most == expected.at_most &&
                          oracle_live_check(&drawn.instance, places, &flawed)),
                     "round %d: %zu moves, not %zu", round, found.at_most, expected.at_most);
        with_moves += fits == ORACLE_YES && found.at_most > 0;
        oracle_rules_clear(&drawn.rules);
    }
    cr_expect_lt(100, with_moves);
}

/* These are too large to exhaust, and hard enough for the search to look ahead. */
Test(live_oracle, a_planted_schedule_is_never_denied)
{
    enum { PLANTED = 48, PROCESSORS = 4, LENGTH = 10 };
    dice source = test_dice();
    const oracle_rules rules = ORACLE_NO_RULES;
    for (int round = 0; round < 100; round++) {
        oracle_live_task tasks[PLANTED];
        oracle_time free_from[PROCESSORS] = {0};
        for (uint32_t task = 0; task < PLANTED; task++) {
            const oracle_place place = {free_from[task % PROCESSORS] + dice_between(&source, 0, 2),
                                        task % PROCESSORS};
            free_from[place.processor] = place.slot + LENGTH;
            tasks[task] = (oracle_live_task){
                {place.slot - dice_between(&source, 0, 20), 0, LENGTH}, place, false};
            tasks[task].task.end = place.slot + LENGTH + dice_between(&source, 0, 20);
            tasks[task].fixed = dice_one_in(&source, 5);
        }
        const oracle_live_instance instance = {tasks, PLANTED, PROCESSORS, &rules};
        test_require(oracle_live_fits(&instance, NULL, NULL) == ORACLE_YES, "round %d", round);
    }
}

Test(live_oracle, closed_times_merge)
{
    oracle_rules rules = ORACLE_NO_RULES;
    const oracle_task spans[] = {{20, 30, 0}, {0, 5, 0}, {40, 50, 0}, {7, 7, 0}, {30, 40, 0}};
    for (size_t index = 0; index < G_N_ELEMENTS(spans); index++) {
        oracle_rules_follow(&rules,
                            &(oracle_statement){.verb = ORACLE_CLOSE, .task = spans[index]});
    }
    cr_expect_eq(rules.closed_count, 2);
    cr_expect_eq(oracle_rules_next_start(&rules, -1, 15), 5);
    cr_expect_eq(oracle_rules_next_start(&rules, -1, 16), 50);
    rules.grid = ORACLE_TIME_MAX - 1;
    cr_expect_eq(oracle_rules_next_start(&rules, ORACLE_TIME_MAX, 1), ORACLE_NEVER);
    oracle_rules_clear(&rules);
}

Test(live_oracle, the_check_turns_down_each_broken_rule)
{
    oracle_rules rules = ORACLE_NO_RULES;
    rules.now = 4;
    rules.grid = 2;
    rules.buffer = 1;
    oracle_rules_follow(&rules, &(oracle_statement){.verb = ORACLE_CLOSE, .task = {13, 14, 0}});
    const oracle_live_task tasks[] = {{{0, 30, 2}, {2, 0}, true}, {{0, 20, 2}, {0, 0}, false}};
    const oracle_live_instance instance = {tasks, 2, 2, &rules};
    size_t flawed = 0;
    cr_expect(oracle_live_check(&instance, (oracle_place[]){{2, 0}, {4, 1}}, &flawed));
    const oracle_place wrong[][2] = {
        {{8, 0}, {4, 1}},  /* the fixed task's slot */
        {{2, 1}, {8, 1}},  /* its processor */
        {{2, 0}, {2, 1}},  /* the past */
        {{2, 0}, {4, 2}},  /* no such processor */
        {{2, 0}, {20, 1}}, /* the window */
        {{2, 0}, {5, 1}},  /* the grid */
        {{2, 0}, {12, 1}}, /* the closed time */
        {{2, 0}, {4, 0}},  /* the buffer */
    };
    for (size_t index = 0; index < sizeof wrong / sizeof *wrong; index++) {
        cr_expect_not(oracle_live_check(&instance, wrong[index], &flawed), "case %zu", index);
        cr_expect_eq(flawed, index < 2 ? 0 : 1, "case %zu", index);
    }
    oracle_rules_clear(&rules);
}

/* The fewest moves: against brute force, and on the paper's constructions. */
#include "fuzz/generate/instances.h"
#include "fuzz/properties/agreement/agreement.h"
#include "oracle/answer.h"
#include "proofs/constructions/construction.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <string.h>

Test(moves, of_an_insert_state_match_brute_force)
{
    dice source = test_dice();
    for (int round = 0; round < 5000; round++) {
        oracle_task tasks[8];
        oracle_place places[8];
        oracle_instance state = instance_roll_state(
            &source, 8, (uint32_t)dice_between(&source, 1, 3), round % 2, tasks, places);
        if (dice_one_in(&source, 10)) {
            places[0].slot += dice_between(&source, -3, 3);
            places[0].processor += (uint32_t)dice_below(&source, 2);
        }
        const char *complaint = agreement_on_moves(&state, NULL, places, state.count - 1);
        if (complaint) {
            cr_assert_fail("round %d: %s", round, complaint);
        }
    }
}

Test(moves, between_two_instances_match_brute_force)
{
    dice source = test_dice();
    for (int round = 0; round < 3000; round++) {
        oracle_task tasks[2][6];
        oracle_place places[6];
        oracle_instance before = instance_roll_state(
            &source, 6, (uint32_t)dice_between(&source, 1, 2), round % 2, tasks[0], places);
        tasks[0][1] = dice_one_in(&source, 3) ? tasks[0][0] : tasks[0][1];
        memcpy(tasks[1], tasks[0], before.count * sizeof **tasks);
        for (size_t task = dice_below(&source, before.count); task < before.count; task += 2) {
            oracle_time shift = dice_between(&source, -3, 3);
            tasks[1][task].start += shift;
            tasks[1][task].end += shift;
        }
        oracle_instance after = {tasks[1], before.count, before.processors};
        const char *complaint = agreement_on_moves_between(&before, &after, before.count - 1);
        if (complaint) {
            cr_assert_fail("round %d: %s", round, complaint);
        }
    }
}

enum { MOST = 300 };

typedef struct phase {
    oracle_task tasks[MOST];
    oracle_place places[MOST];
    oracle_id ids[MOST];
    size_t count;
} phase;

/* The tasks before a construction's first deletion, and after the insertions that follow it. */
static uint32_t cut(const construction *built, construction_parameters parameters, phase phases[2])
{
    oracle_trace trace;
    oracle_error error;
    cr_assert(construction_build(built, &parameters, &trace, &error), "%s", error.cause);
    phase *now = &phases[1];
    phases[0].count = now->count = 0;
    for (const oracle_statement *next = trace.statements + 1; next < trace.statements + trace.count;
         next++) {
        if (next->verb != ORACLE_DELETE) {
            now->tasks[now->count] = next->task;
            now->places[now->count] = next->place;
            now->ids[now->count++] = next->id;
            continue;
        }
        if (next[-1].verb != ORACLE_DELETE && phases[0].count > 0) {
            break;
        }
        phases[0] = phases[0].count > 0 ? phases[0] : *now;
        size_t index = 0;
        while (now->ids[index] != next->id) {
            index++;
        }
        now->tasks[index] = now->tasks[--now->count];
        now->ids[index] = now->ids[now->count];
    }
    uint32_t processors = trace.statements[0].processors;
    oracle_trace_clear(&trace);
    return processors;
}

static size_t insert_last(phase *state, size_t count, uint32_t processors)
{
    oracle_instance instance = {state->tasks, count, processors};
    oracle_moves moves;
    oracle_place witness[MOST];
    cr_assert_eq(oracle_fewest_moves(&instance, state->places, count - 1, NULL, &moves, witness),
                 ORACLE_YES);
    cr_assert_eq(oracle_check_places(&instance, witness).kind, ORACLE_FLAWLESS);
    memcpy(state->places, witness, count * sizeof *witness);
    return moves.at_most;
}

#define WITH(...) ((construction_parameters){__VA_ARGS__})

static size_t of_state(const construction *built, construction_parameters parameters, size_t tasks)
{
    phase phases[2];
    uint32_t processors = cut(built, parameters, phases);
    cr_assert_eq(phases[1].count, tasks);
    return insert_last(&phases[1], tasks, processors);
}

/* Also inserts the new tasks one by one, which cannot take fewer moves in all. */
static size_t of_round(const construction *built, construction_parameters parameters)
{
    phase phases[2];
    uint32_t processors = cut(built, parameters, phases);
    oracle_pair common[MOST];
    size_t count = 0;
    for (size_t after = 0; after < phases[1].count; after++) {
        for (size_t before = 0; before < phases[0].count; before++) {
            if (phases[0].ids[before] == phases[1].ids[after] &&
                memcmp(&phases[0].tasks[before], &phases[1].tasks[after], sizeof(oracle_task)) ==
                    0) {
                common[count++] = (oracle_pair){before, after};
            }
        }
    }
    oracle_moves moves;
    cr_assert_eq(oracle_fewest_moves_between(
                     &(oracle_instance){phases[0].tasks, phases[0].count, processors},
                     &(oracle_instance){phases[1].tasks, phases[1].count, processors}, common,
                     count, NULL, &moves, phases[0].places, NULL),
                 ORACLE_YES);
    for (size_t pair = 0; pair < count; pair++) {
        phases[1].places[common[pair].after] = phases[0].places[common[pair].before];
    }
    size_t total = 0;
    while (count++ < phases[1].count) {
        total += insert_last(&phases[1], count, processors);
    }
    cr_expect_leq(moves.at_most, total);
    return moves.at_most;
}

/* A task can hand its slot on to at most the one that the end of its window reaches. */
static size_t lower_bound_chain(uint64_t inverse)
{
    size_t moves = 0;
    for (uint64_t reach = inverse + 1; reach <= inverse * inverse; moves++) {
        reach += reach / inverse;
    }
    return moves;
}

Test(moves, on_the_lower_bound_states)
{
    cr_expect_eq(lower_bound_chain(8), 21);
    for (uint64_t inverse = 2; inverse <= 16; inverse *= 2) {
        cr_expect_eq(
            of_state(&construction_lower_bound, WITH(.eps = {1, inverse}), inverse * inverse + 1),
            lower_bound_chain(inverse));
    }
}

Test(moves, on_the_non_genericity_states)
{
    cr_expect_eq(of_state(&construction_non_genericity, WITH(.eps = {0, 1}, .size = 6), 65), 6);
    cr_expect_eq(of_state(&construction_non_genericity, WITH(.eps = {1, 1}, .size = 3), 65), 3);
}

Test(moves, on_the_small_slack_families_below_and_at_their_thresholds)
{
    const construction *nested = &construction_variable_small_slack;
    const construction *staggered = &construction_multi_small_slack;
    for (uint64_t copies = 1; copies <= 3; copies++) {
        cr_expect_eq(of_round(nested, WITH(.eps = {3, 10}, .size = 10, .processors = copies)),
                     10 * copies);
        cr_expect_eq(of_round(nested, WITH(.eps = {1, 3}, .size = 10, .processors = copies)), 0);
    }
    for (uint64_t lanes = 2; lanes <= 4; lanes++) {
        cr_expect_eq(
            of_round(staggered, WITH(.eps = {1, 4 * lanes}, .size = 10, .processors = lanes)),
            10 * lanes);
        cr_expect_eq(
            of_round(staggered, WITH(.eps = {1, 4 * lanes - 1}, .size = 10, .processors = lanes)),
            0);
    }
}

Test(moves, on_the_families_with_unequal_lengths)
{
    for (uint64_t copies = 1; copies <= 2; copies++) {
        cr_expect_eq(of_round(&construction_lengths_before_insertion,
                              WITH(.size = 16, .processors = copies)),
                     16 * copies);
        /* Units that stay must avoid both long tasks, which leaves 30 - 2 * 8 for 16 of them. */
        cr_expect_eq(
            of_round(&construction_lengths_always_slack, WITH(.size = 8, .processors = copies)),
            2 * copies);
    }
}

Test(moves, keep_the_numbers_of_processors_far_apart)
{
    const oracle_task tasks[] = {{0, 10, 10}, {0, 10, 10}, {0, 10, 10}};
    const oracle_place places[] = {{0, 65535}, {0, 0}, {0, 0}};
    oracle_moves moves;
    oracle_place witness[3];
    cr_assert_eq(oracle_fewest_moves(&(oracle_instance){tasks, 3, ORACLE_PROCESSORS_MAX}, places, 2,
                                     NULL, &moves, witness),
                 ORACLE_YES);
    cr_expect(moves.at_most == 0 && witness[0].processor == 65535 && witness[2].processor == 1);
}

Test(moves, at_a_limit_are_bounded_by_a_witness)
{
    enum { COUNT = 20000 };
    oracle_task *tasks = g_new(oracle_task, COUNT + 1);
    oracle_place *places = g_new0(oracle_place, 2 * (COUNT + 1));
    for (oracle_time task = 0; task < COUNT; task++) {
        tasks[task] = (oracle_task){task, task + 2, 1};
        places[task].slot = task;
    }
    tasks[COUNT] = (oracle_task){0, 1, 1};
    oracle_instance instance = {tasks, COUNT + 1, 1};
    oracle_moves moves;
    cr_expect_eq(oracle_fewest_moves(&instance, places, COUNT,
                                     &(oracle_options){.milliseconds = 20}, &moves,
                                     places + COUNT + 1),
                 ORACLE_UNDECIDED);
    cr_expect(moves.at_least < COUNT && moves.at_most == COUNT);
    cr_expect_eq(oracle_check_places(&instance, places + COUNT + 1).kind, ORACLE_FLAWLESS);
    g_free(places);
    g_free(tasks);
}

Test(moves, refuse_questions_that_make_no_sense)
{
    const oracle_task tasks[] = {{0, 10, 2}, {0, 10, 2}, {0, 10, 3}};
    const oracle_instance three = {tasks, 3, 1};
    const oracle_pair wrong[][2] = {
        {{0, 0}, {3, 1}}, {{0, 0}, {1, 3}}, {{0, 0}, {0, 1}}, {{0, 0}, {1, 0}}, {{0, 0}, {1, 2}}};
    oracle_moves moves;
    for (size_t index = 0; index < G_N_ELEMENTS(wrong); index++) {
        cr_expect_eq(
            oracle_fewest_moves_between(&three, &three, wrong[index], 2, NULL, &moves, NULL, NULL),
            ORACLE_UNDECIDED);
    }
    cr_expect_eq(oracle_fewest_moves_between(&three, &(oracle_instance){tasks, 3, 2}, NULL, 0, NULL,
                                             &moves, NULL, NULL),
                 ORACLE_UNDECIDED);
    cr_expect_eq(oracle_fewest_moves(&three, NULL, 3, NULL, &moves, NULL), ORACLE_UNDECIDED);
    const oracle_instance none = {NULL, 0, 1};
    cr_expect_eq(oracle_fewest_moves_between(&none, &three, NULL, 0, NULL, &moves, NULL, NULL),
                 ORACLE_YES);
    cr_expect_eq(moves.at_most, 0);
}

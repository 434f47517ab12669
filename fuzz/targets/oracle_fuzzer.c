/*
 * The oracle agrees with itself. Its three methods give one gamma and one insertion range, with
 * evidence that passes the checker; its fewest moves match brute force; and on instances too large
 * for those, the fast method's evidence still passes.
 */
#include "fuzz/engine/target.h"
#include "fuzz/generate/instances.h"
#include "fuzz/properties/agreement/agreement.h"
#include "oracle/answer.h"

enum { LARGE = 80 };
enum { REWARD_STEPS, REWARD_TIGHT, REWARD_MOVES };

static uint32_t roll_processors(dice *source) { return (uint32_t)dice_between(source, 1, 3); }

static const char *three_methods(dice *source)
{
    oracle_task tasks[AGREEMENT_TASKS];
    instance_class kind = (instance_class)dice_below(source, INSTANCE_CLASS_COUNT);
    size_t count = (size_t)dice_between(source, 1, kind == INSTANCE_ORDERED ? 7 : 5);
    oracle_instance instance = instance_roll(source, kind, count, roll_processors(source), tasks);
    if (dice_one_in(source, 3)) {
        instance_magnify(source, kind, tasks, count);
    }
    const char *complaint = agreement_on_gamma(&instance);
    return complaint || kind != INSTANCE_ORDERED
               ? complaint
               : agreement_on_range(&instance, dice_below(source, count));
}

static const char *fast_method(dice *source)
{
    oracle_task tasks[LARGE];
    instance_class kind = (instance_class)dice_below(source, INSTANCE_CLASS_COUNT);
    size_t count = (size_t)dice_between(source, 1, kind == INSTANCE_UNEQUAL ? 9 : LARGE);
    oracle_instance instance = instance_roll(source, kind, count, roll_processors(source), tasks);
    if (dice_one_in(source, 3)) {
        instance_magnify(source, kind, tasks, count);
    }
    oracle_answer answer;
    const char *complaint = NULL;
    if (oracle_solve(&instance, NULL, &answer) != ORACLE_EXACT) {
        complaint = answer.fault ? answer.fault : "the fast method is undecided";
    }
    fuzz_reward(REWARD_STEPS, fuzz_magnitude(answer.step_count));
    fuzz_reward(REWARD_TIGHT, fuzz_magnitude(answer.tight_count));
    oracle_answer_clear(&answer);
    return complaint;
}

static const char *insert_state(dice *source)
{
    oracle_task tasks[AGREEMENT_TASKS];
    oracle_place places[AGREEMENT_TASKS];
    uint32_t processors = roll_processors(source);
    oracle_instance state =
        instance_roll_state(source, 7, processors, dice_one_in(source, 2), tasks, places);
    oracle_moves moves;
    oracle_fewest_moves(&state, places, state.count - 1, NULL, &moves, NULL);
    fuzz_reward(REWARD_MOVES, 4 * moves.at_least + processors);
    return agreement_on_moves(&state, NULL, places, state.count - 1);
}

static const char *two_instances(dice *source)
{
    oracle_task tasks[2][AGREEMENT_TASKS];
    oracle_place places[AGREEMENT_TASKS];
    uint32_t processors = (uint32_t)dice_between(source, 1, 2);
    oracle_instance before =
        instance_roll_state(source, 5, processors, dice_one_in(source, 2), tasks[0], places);
    for (size_t task = 0; task < before.count; task++) {
        oracle_task own = tasks[0][task];
        oracle_time shift = dice_one_in(source, 2) ? dice_between(source, -3, 3) : 0;
        tasks[1][task] = (oracle_task){own.start + shift, own.end + shift, own.length};
    }
    oracle_instance after = {tasks[1], before.count, processors};
    return agreement_on_moves_between(&before, &after, before.count - dice_below(source, 2));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    static const char *(*const checks[])(dice *) = {three_methods, fast_method, insert_state,
                                                    two_instances};
    dice source = dice_from_bytes(bytes, count);
    const char *complaint = checks[dice_below(&source, G_N_ELEMENTS(checks))](&source);
    FUZZ_REQUIRE(complaint == NULL, "agreement", "%s", complaint);
    return 0;
}

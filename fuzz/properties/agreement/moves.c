/* The fewest moves against brute force over every whole slot. See agreement.h. */
#include "fuzz/properties/agreement/agreement.h"

#include "oracle/answer.h"

#include <glib.h>

typedef struct brute {
    const oracle_instance *instance;
    oracle_move_rules rules;
    oracle_place places[AGREEMENT_TASKS];
    const oracle_place *old; /* what moves are counted against, or null */
    size_t counted;          /* the tasks before this one count... */
    size_t exempt;           /* ...but for this one */
    struct brute *next;      /* to be run against each solution of this one */
    size_t *fewest;
} brute;

static bool is_move(const brute *state, const oracle_place *places, size_t task)
{
    return state->old && task < state->counted && task != state->exempt &&
           (places[task].slot != state->old[task].slot ||
            places[task].processor != state->old[task].processor);
}

/* Does the task break a rule, or meet one of the tasks before it? */
static bool collides(const brute *state, const oracle_place *places, size_t task)
{
    const oracle_move_rules *rules = &state->rules;
    if (rules->fixed && rules->fixed[task]
            ? is_move(state, places, task)
            : rules->next_start &&
                  rules->next_start(rules->context, places[task].slot) != places[task].slot) {
        return true;
    }
    const oracle_task *tasks = state->instance->tasks;
    for (size_t other = 0; other < task; other++) {
        if (places[other].processor == places[task].processor &&
            places[other].slot < places[task].slot + tasks[task].length + rules->buffer &&
            places[task].slot < places[other].slot + tasks[other].length + rules->buffer) {
            return true;
        }
    }
    return false;
}

static void place_from(brute *state, size_t task, size_t moves)
{
    if (task == state->instance->count) {
        if (state->next) {
            place_from(state->next, 0, 0);
        } else {
            *state->fewest = moves;
        }
        return;
    }
    const oracle_task *own = &state->instance->tasks[task];
    for (oracle_time slot = own->start; slot + own->length <= own->end; slot++) {
        for (uint32_t processor = 0; processor < state->instance->processors; processor++) {
            state->places[task] = (oracle_place){slot, processor};
            size_t total = moves + is_move(state, state->places, task);
            if (total < *state->fewest && !collides(state, state->places, task)) {
                place_from(state, task + 1, total);
            }
        }
    }
}

static const char *compare(const brute *state, oracle_truth found, oracle_moves moves,
                           const oracle_place *witness)
{
    if (*state->fewest == SIZE_MAX) {
        return found == ORACLE_NO ? NULL : "an infeasible instance was not refused";
    }
    if (found != ORACLE_YES || moves.at_least != *state->fewest ||
        moves.at_most != *state->fewest) {
        return "the fewest moves differ from those of brute force";
    }
    size_t made = 0;
    for (size_t task = 0; task < state->instance->count; task++) {
        made += is_move(state, witness, task);
        if (collides(state, witness, task)) {
            return "a witness breaks a rule";
        }
    }
    return made == *state->fewest &&
                   oracle_check_places(state->instance, witness).kind == ORACLE_FLAWLESS
               ? NULL
               : "a witness is not a solution with the fewest moves";
}

const char *agreement_on_moves(const oracle_instance *instance, const oracle_move_rules *rules,
                               const oracle_place *places, size_t inserted)
{
    size_t fewest = SIZE_MAX;
    brute state = {.instance = instance,
                   .rules = rules ? *rules : (oracle_move_rules){0},
                   .old = places,
                   .counted = instance->count,
                   .exempt = inserted,
                   .fewest = &fewest};
    place_from(&state, 0, 0);
    oracle_moves moves;
    oracle_place witness[AGREEMENT_TASKS];
    oracle_truth found =
        rules ? oracle_fewest_moves_under(instance, rules, places, inserted, NULL, &moves, witness)
              : oracle_fewest_moves(instance, places, inserted, NULL, &moves, witness);
    return compare(&state, found, moves, witness);
}

const char *agreement_on_moves_between(const oracle_instance *before, const oracle_instance *after,
                                       size_t common)
{
    size_t fewest = SIZE_MAX;
    brute second = {.instance = after, .counted = common, .exempt = SIZE_MAX, .fewest = &fewest};
    brute first = {.instance = before, .next = &second, .fewest = &fewest};
    second.old = first.places;
    place_from(&first, 0, 0);

    oracle_pair pairs[AGREEMENT_TASKS];
    for (size_t task = 0; task < common; task++) {
        pairs[task] = (oracle_pair){task, task};
    }
    oracle_moves moves;
    oracle_place witness[AGREEMENT_TASKS];
    oracle_truth found = oracle_fewest_moves_between(before, after, pairs, common, NULL, &moves,
                                                     first.places, witness);
    if (found == ORACLE_YES && oracle_check_places(before, first.places).kind != ORACLE_FLAWLESS) {
        return "a witness is not a solution";
    }
    return compare(&second, found, moves, witness);
}

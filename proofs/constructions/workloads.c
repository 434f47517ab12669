/* Random workloads, as rows beside the paper's constructions. */
#include "proofs/constructions/construction.h"

#include "fuzz/generate/churn.h"
#include "fuzz/generate/generate.h"

/* Times stay far inside their limit, since churn_objection bounds every term of the recipe. */
static bool build_churn(const construction_parameters *given, churn_draw draw, bool mixed,
                        oracle_trace *trace, oracle_error *error)
{
    if (given->window.numerator % given->window.denominator != 0) {
        return construction_refuse(error, "the window must be a whole number of task lengths");
    }
    const uint32_t window = (uint32_t)(given->window.numerator / given->window.denominator);
    const churn_recipe recipe = {.draw = draw,
                                 .processors = (uint32_t)MAX(given->processors, 1),
                                 .least_window = mixed ? (window + 3) / 4 : window,
                                 .most_window = window,
                                 .slack = given->eps,
                                 .horizon = given->size,
                                 .steps = given->rounds};
    const char *objection = churn_objection(&recipe);
    if (objection != NULL) {
        return construction_refuse(error, "%s", objection);
    }
    if (!construction_within_limits(recipe.horizon * recipe.processors + 2 * recipe.steps, 0,
                                    error)) {
        return false;
    }
    dice source = dice_from_seed(given->seed);
    churn_trace(&source, &recipe, trace);
    return true;
}

static bool build_uniform(const construction_parameters *given, oracle_trace *trace,
                          oracle_error *error)
{
    return build_churn(given, CHURN_UNIFORM, false, trace, error);
}

static bool build_planted(const construction_parameters *given, oracle_trace *trace,
                          oracle_error *error)
{
    return build_churn(given, CHURN_PLANTED, false, trace, error);
}

static bool build_mixed(const construction_parameters *given, oracle_trace *trace,
                        oracle_error *error)
{
    return build_churn(given, CHURN_PLANTED, true, trace, error);
}

static bool build_random(const construction_parameters *given, oracle_trace *trace,
                         oracle_error *error)
{
    const trace_recipe recipe = {.allocator = reslot_allocator_named(given->allocator),
                                 .processors = (uint32_t)given->processors,
                                 .operations = given->size};
    if (recipe.allocator == NULL) {
        return construction_refuse(error, "there is no such allocator");
    }
    dice source = dice_from_seed(given->seed);
    generate_trace(&source, &recipe, trace);
    return true;
}

static bool build_slots_first(const construction_parameters *given, oracle_trace *trace,
                              oracle_error *error)
{
    (void)error;
    dice source = dice_from_seed(given->seed);
    generate_slots_first(&source, given->size, trace);
    return true;
}

static bool build_squeeze(const construction_parameters *given, oracle_trace *trace,
                          oracle_error *error)
{
    (void)error;
    dice source = dice_from_seed(given->seed);
    generate_squeeze(&source, given->size, trace);
    return true;
}

enum {
    CHURN_TAKES = CONSTRUCTION_EPS | CONSTRUCTION_WINDOW | CONSTRUCTION_SIZE | CONSTRUCTION_ROUNDS |
                  CONSTRUCTION_SEED
};

const construction construction_churn = {
    .name = "churn",
    .summary = "a horizon kept as full as eps allows; each round swaps a task for a random one",
    .size_counts = "task lengths in the horizon",
    .takes = CHURN_TAKES,
    .defaults = {.eps = {1, 4}, .window = {16, 1}, .size = 500, .rounds = 1000},
    .build = build_uniform,
};

const construction construction_churn_planted = {
    .name = "churn-planted",
    .summary = "churn round a hidden schedule with slack eps, for long horizons and any processors",
    .size_counts = "task lengths in the horizon",
    .takes = CHURN_TAKES | CONSTRUCTION_PROCESSORS,
    .defaults = {.eps = {1, 4}, .window = {16, 1}, .size = 500, .processors = 1, .rounds = 1000},
    .build = build_planted,
};

const construction construction_churn_mixed = {
    .name = "churn-mixed",
    .summary = "planted churn with windows from a quarter of the length given up to all of it",
    .size_counts = "task lengths in the horizon",
    .takes = CHURN_TAKES | CONSTRUCTION_PROCESSORS,
    .defaults = {.eps = {1, 4}, .window = {16, 1}, .size = 500, .processors = 1, .rounds = 1000},
    .build = build_mixed,
};

const construction construction_random = {
    .name = "random",
    .summary = "crowded insertions and deletions in an allocator's domain, some of them infeasible",
    .size_counts = "operations",
    .takes =
        CONSTRUCTION_SIZE | CONSTRUCTION_PROCESSORS | CONSTRUCTION_SEED | CONSTRUCTION_ALLOCATOR,
    .defaults = {.size = 200, .processors = 1, .allocator = "auto"},
    .build = build_random,
};

const construction construction_slots_first = {
    .name = "slots-first",
    .summary = "a random insert state: nearly touching slots, with equal windows drawn round them",
    .size_counts = "the most tasks loaded",
    .takes = CONSTRUCTION_SIZE | CONSTRUCTION_SEED,
    .defaults = {.size = 100},
    .build = build_slots_first,
};

const construction construction_squeeze = {
    .name = "squeeze",
    .summary = "a random insert state: evenly spaced windows, with slots packed toward the new one",
    .size_counts = "the most tasks loaded",
    .takes = CONSTRUCTION_SIZE | CONSTRUCTION_SEED,
    .defaults = {.size = 100},
    .build = build_squeeze,
};

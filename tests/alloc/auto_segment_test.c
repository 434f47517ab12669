/* The search and the exact solver on very small parts of a schedule, where the ends are always in
 * the way. */
#include "alloc/auto/exact/exact.h"
#include "alloc/auto/gap.h"
#include "alloc/auto/search/search.h"
#include "alloc/schedule.h"
#include "fuzz/properties/optimum.h"
#include "oracle/answer.h"
#include "tests/support/require.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

typedef struct state {
    reslot *schedule;
    oracle_task tasks[OPTIMUM_MOST_TASKS + 1]; /* by id; the last is the new one */
    oracle_place places[OPTIMUM_MOST_TASKS + 1];
    oracle_instance instance;
} state;

static void draw(dice *source, state *self)
{
    const optimum_recipe recipe = {(uint32_t)dice_between(source, 1, 4), OPTIMUM_MOST_TASKS, false};
    oracle_trace trace;
    optimum_draw_state(source, &recipe, &trace);
    const reslot_config config = {.length = trace.length, .processors = recipe.processors};
    cr_assert_eq(reslot_create(&config, &self->schedule), RESLOT_OK);
    self->instance = (oracle_instance){self->tasks, trace.count - 1, recipe.processors};
    for (size_t id = 0; id < self->instance.count; id++) {
        const oracle_statement *given = &trace.statements[id + 1];
        self->tasks[id] = given->task;
        self->places[id] = given->place;
        const reslot_task task = {id, given->task.start, given->task.end, given->place.slot,
                                  given->place.processor};
        test_require(given->verb != ORACLE_LOAD || reslot_load(self->schedule, &task) == RESLOT_OK,
                     "an invalid load");
    }
    oracle_trace_clear(&trace);
}

typedef void planner(const auto_segment *segment, auto_best *best);

/* On a board of about as many tasks as the segment has. */
static void search(const auto_segment *segment, auto_best *best)
{
    auto_chains chains;
    const auto_range range = segment->jobs[segment->newcomer].range;
    cr_assert(reslot_auto_start_chains(&chains, segment->store, range));
    cr_assert(reslot_auto_follow_chains(&chains, 2, best));
    segment->scratch->steps_left = 2000;
    reslot_auto_search(&chains, segment->scratch, 6, segment->count, best);
    segment->scratch->steps_left = AUTO_UNLIMITED;
    reslot_array_clear(&chains.links);
}

static void rearrange(const auto_segment *segment, auto_best *best)
{
    const bool has_starts = reslot_auto_rearrange(segment, best);
    cr_assert(has_starts || best->moves == AUTO_NO_PLAN);
}

/* Returns whether there is a plan, and fails the test if that is not valid. */
static bool plans(planner *find, const auto_segment *segment, state self)
{
    reslot_plan plan = reslot_plan_on(segment->store->heap);
    auto_best best = {&plan, AUTO_NO_PLAN};
    find(segment, &best);
    if (best.moves != AUTO_NO_PLAN) {
        const reslot_move *moves = plan.moves.items;
        for (size_t index = 0; index < plan.moves.count; index++) {
            self.places[moves[index].id] =
                (oracle_place){moves[index].slot, moves[index].processor};
        }
        self.places[self.instance.count - 1] = (oracle_place){plan.task.slot, plan.task.processor};
        cr_assert(best.moves == plan.moves.count &&
                  oracle_check_places(&self.instance, self.places).kind == ORACLE_FLAWLESS);
    }
    reslot_array_clear(&plan.moves);
    return best.moves != AUTO_NO_PLAN;
}

typedef struct seen {
    size_t refuted_in_part, searched_in_part, rearranged_in_part;
} seen;

static void check_every_radius(const state *self, auto_range range, bool feasible, seen *counts)
{
    const reslot_store *store = reslot_store_of(self->schedule);
    bool whole = false;
    for (size_t radius = store->processors; !whole; radius += 1 + radius / 2) {
        auto_scratch scratch = {.heap = store->heap, .steps_left = AUTO_UNLIMITED};
        auto_segment segment;
        const reslot_time middle = auto_middle(store, range);
        const auto_range core = {middle, middle};
        cr_assert(reslot_auto_load_segment(&segment, store, &scratch, range, core, radius));
        whole = auto_is_whole(&segment);
        const bool refuted = reslot_auto_refute(&segment, range);
        const bool rearranged = plans(rearrange, &segment, *self);
        cr_assert(whole ? refuted != feasible && rearranged == feasible : !(refuted && feasible));
        counts->refuted_in_part += !whole && refuted;
        counts->rearranged_in_part += !whole && rearranged;
        counts->searched_in_part += plans(search, &segment, *self) && !whole;
        reslot_auto_rewind(&scratch, NULL);
    }
}

Test(auto_segment, plans_are_valid_and_refutations_true_at_every_radius)
{
    dice source = test_dice();
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    seen counts = {0};
    for (int round = 0; round < 2000; round++) {
        state self;
        draw(&source, &self);
        const oracle_task *task = &self.tasks[self.instance.count - 1];
        const auto_range range = {task->start, task->end - task->length};
        auto_place gap;
        if (!reslot_auto_find_gap(reslot_store_of(self.schedule), range, &gap)) {
            check_every_radius(&self, range, oracle_fits(&self.instance, one, NULL) == ORACLE_YES,
                               &counts);
        }
        reslot_destroy(self.schedule);
    }
    cr_assert(counts.refuted_in_part > 50 && counts.searched_in_part > 500 &&
              counts.rearranged_in_part > 500);
    mpq_clear(one);
}

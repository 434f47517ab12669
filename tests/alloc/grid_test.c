/* The grid, through the allocators that keep one. */
#include "alloc/aligned/view.h"
#include "alloc/schedule.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <stdlib.h>

enum { IDS = 48 };

typedef struct ration {
    size_t bytes, allocations_left;
} ration;

static void *allocate(void *context, size_t size)
{
    ration *self = context;
    if (self->allocations_left == 0) {
        return NULL;
    }
    self->allocations_left--;
    self->bytes += size;
    return malloc(size);
}

static void release(void *context, void *block, size_t size)
{
    ((ration *)context)->bytes -= size;
    free(block);
}

static reslot *create(const char *allocator, ration *memory)
{
    *memory = (ration){.allocations_left = SIZE_MAX};
    const reslot_memory hooks = {allocate, release, memory};
    reslot *schedule = NULL;
    cr_assert_eq(reslot_create(&(reslot_config){allocator, 1, 1, &hooks}, &schedule), RESLOT_OK);
    return schedule;
}

static reslot_grid *grid_of(reslot *schedule) { return reslot_store_of(schedule)->state; }

static size_t count_nodes(const reslot_grid_node *node)
{
    if (node == NULL || reslot_is_leaf(node)) {
        return node != NULL;
    }
    return 1 + count_nodes(reslot_as_branch(node)->halves[0]) +
           count_nodes(reslot_as_branch(node)->halves[1]);
}

/* Each task is in its cell with its height, there are no others, and there are O(n) nodes. */
static void assert_sound(reslot *schedule)
{
    const reslot_grid *grid = grid_of(schedule);
    cr_assert(reslot_grid_check(grid));
    size_t count = 0, nodes = 0;
    for (size_t sign = 0; sign < 2; sign++) {
        count += grid->roots[sign] ? grid->roots[sign]->count : 0;
        nodes += count_nodes(grid->roots[sign]);
    }
    cr_assert(count == reslot_count(schedule) && nodes <= 3 * count);
    bool same = true;
    reslot_task task;
    for (bool more = reslot_first(schedule, &task); more; more = reslot_next(schedule, &task)) {
        const reslot_view cell = reslot_view_of(grid, (reslot_block){(reslot_cell)task.slot, 0});
        same &= cell.count == 1 && reslot_span(cell.high - 1U) == (uint64_t)(task.end - task.start);
    }
    cr_assert(same);
}

/* Windows of every size round a few points that are far apart, so that both chains and forks form.
 */
static reslot_status random_operation(reslot *schedule, dice source)
{
    static const reslot_time points[] = {0, -16, 0x123456789abcde0, 64 - RESLOT_TIME_MAX / 2};
    const reslot_id id = dice_below(&source, IDS);
    if (dice_one_in(&source, 4)) {
        return reslot_delete(schedule, id);
    }
    const reslot_time cell = points[dice_below(&source, 4)] + dice_between(&source, 0, 11);
    const reslot_time span = INT64_C(1) << dice_below(&source, dice_one_in(&source, 4) ? 62 : 5);
    const reslot_time start = reslot_floor_divide(cell, span) * span;
    return reslot_insert(schedule, id, start, start + span, NULL);
}

static void renew(reslot **snapshot, const reslot *schedule)
{
    reslot_destroy(*snapshot);
    cr_assert_eq(reslot_snapshot(schedule, snapshot), RESLOT_OK);
}

static void churn_with_failures(const char *allocator)
{
    dice source = test_dice();
    ration memory;
    reslot *schedule = create(allocator, &memory), *snapshot = NULL;
    size_t failures = 0;
    for (size_t step = 0; step < 600; step++) {
        if (step % 4 == 0) {
            renew(&snapshot, schedule);
        }
        const dice operation = dice_from_seed(dice_below(&source, UINT64_MAX));
        reslot_status status = RESLOT_OUT_OF_MEMORY;
        for (size_t allowed = 0; status == RESLOT_OUT_OF_MEMORY; allowed++) {
            memory.allocations_left = allowed;
            status = random_operation(schedule, operation);
            failures += status == RESLOT_OUT_OF_MEMORY;
            assert_sound(schedule);
        }
        memory.allocations_left = SIZE_MAX;
        assert_sound(snapshot);
    }
    reslot_destroy(schedule);
    assert_sound(snapshot);
    reslot_destroy(snapshot);
    cr_assert(failures > 100 && memory.bytes == 0);
}

Test(grid, aligned_survives_snapshots_and_failed_allocations) { churn_with_failures("aligned"); }

Test(grid, va_survives_snapshots_and_failed_allocations) { churn_with_failures("va-climb-lifted"); }

Test(grid, deletion_allocates_nothing_without_a_snapshot)
{
    dice source = test_dice();
    ration memory;
    reslot *schedule = create("aligned", &memory);
    for (size_t step = 0; step < 200; step++) {
        random_operation(schedule, dice_from_seed(dice_below(&source, UINT64_MAX)));
    }
    memory.allocations_left = 0;
    for (reslot_id id = 0; id < IDS; id++) {
        cr_assert_neq(reslot_delete(schedule, id), RESLOT_OUT_OF_MEMORY);
    }
    cr_assert(!grid_of(schedule)->roots[0] && !grid_of(schedule)->roots[1]);
    reslot_destroy(schedule);
}

Test(grid, an_overlay_holds_the_deepest_paths)
{
    ration memory;
    reslot *schedule = create("va-climb-lifted", &memory);
    for (reslot_id level = 61; level > 0; level--) {
        const reslot_time span = INT64_C(1) << level;
        cr_assert_eq(reslot_load(schedule, &(reslot_task){level, 0, span, span / 2, 0}), RESLOT_OK);
    }
    cr_assert_eq(reslot_insert(schedule, 0, 0, 1 << 10, NULL), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 99, 4, 6, NULL), RESLOT_OK);
    assert_sound(schedule);
    reslot_destroy(schedule);
}

Test(grid, the_check_sees_a_planted_fault)
{
    ration memory;
    reslot *schedule = create("aligned", &memory);
    cr_assert_eq(reslot_insert(schedule, 0, 0, 256, NULL), RESLOT_OK);
    reslot_grid_branch *root = (reslot_grid_branch *)grid_of(schedule)->roots[0];
    root->node.count++;
    cr_assert_not(reslot_grid_check(grid_of(schedule)));
    root->node.count--;
    root->windows++;
    root->node.natives++;
    cr_assert_not(reslot_grid_check(grid_of(schedule)), "a window that no task has");
    reslot_destroy(schedule);
}

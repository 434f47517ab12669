/* The states that the lemmas' checks are given, and the arithmetic of their hypotheses. */
#include "fuzz/properties/lemmas/bounds.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <string.h>

static void expect_sound(const lemma_state *state)
{
    lemma_state old;
    lemma_state_init(&old, state->length, state->processors, state->count);
    old.count = 0;
    for (size_t rank = 0; rank < state->count; rank++) {
        const oracle_task *task = &state->tasks[rank];
        cr_assert(task->start + state->length <= task->end);
        cr_assert(rank == 0 || (task[-1].start <= task->start && task[-1].end <= task->end));
        if (rank != state->inserted) {
            old.tasks[old.count] = *task;
            old.places[old.count++] = state->places[rank];
        }
    }
    cr_assert(lemma_is_solution(&old, old.places));
    lemma_state_clear(&old);
}

Test(lemma_state, drawn_states_and_their_mirror_images_are_valid_and_ordered)
{
    void (*const draws[])(dice *, size_t, lemma_state *) = {
        lemma_state_draw, lemma_state_draw_solved, lemma_state_draw_equal, lemma_state_draw_wide};
    dice source = test_dice();
    for (size_t round = 0; round < 2000; round++) {
        lemma_state state;
        lemma_state mirrored;
        draws[round % G_N_ELEMENTS(draws)](&source, 70, &state);
        lemma_state_mirror(&state, &mirrored);
        expect_sound(&state);
        expect_sound(&mirrored);
        lemma_state_clear(&mirrored);
        lemma_state_clear(&state);
    }
}

Test(lemma_state, bounds_are_exact_at_their_edges)
{
    mpq_t slack;
    mpq_t argument;
    mpq_inits(slack, argument, NULL);
    mpq_set_ui(slack, 2, 1); /* the logarithms are to base 2 */
    mpq_set_ui(argument, 8, 1);
    cr_expect_eq(lemma_ceiling_log(slack, argument), 3);
    mpq_set_ui(argument, 801, 100);
    cr_expect_eq(lemma_ceiling_log(slack, argument), 4);
    cr_expect_eq(lemma_large_window_bound(lemma_growth_steps(slack, 28, 1), 1), 3 + 1 + 1);
    cr_expect_eq(lemma_small_window_bound(lemma_growth_steps(slack, 14, 2), 1), 2 + 8 + 6);
    mpq_set_ui(slack, 2, 5);
    cr_expect_eq(lemma_block_for(slack), 5);
    mpq_set_ui(slack, 39, 100);
    cr_expect_eq(lemma_block_for(slack), 6);
    mpq_clears(slack, argument, NULL);

    oracle_task task = {0, 15, 2}; /* c = 7.5 is the least that is large for m = 1 */
    const lemma_state state = {.length = 2, .count = 1, .tasks = &task};
    cr_expect_eq(lemma_last_large_block(&state), 1);
    task.end--;
    cr_expect_eq(lemma_last_large_block(&state), 0);
}

#include "alloc/assertion.h"
#include "alloc/store/layouts.h"

#include <criterion/criterion.h>
#include <criterion/redirect.h>
#include <signal.h>

#ifdef RESLOT_SELF_CHECKS
Test(assertion, a_rank_past_the_end_of_a_tree_aborts, .init = cr_redirect_stderr, .signal = SIGABRT)
{
    const reslot_heap heap = reslot_heap_over(NULL);
    const reslot_tree empty = reslot_tree_of(&reslot_id_layout, &heap, 1);
    reslot_cursor cursor;
    reslot_tree_at(&empty, 1, &cursor);
}
#else
Test(assertion, is_not_evaluated_without_self_checks)
{
    int evaluations = 0;
    RESLOT_ASSERT(++evaluations == 0);
    cr_assert_eq(evaluations, 0);
}
#endif

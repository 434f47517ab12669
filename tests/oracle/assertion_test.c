#include "oracle/assertion.h"

#include <criterion/criterion.h>
#include <criterion/redirect.h>
#include <signal.h>

#ifdef RESLOT_SELF_CHECKS
Test(assertion, a_false_condition_aborts, .init = cr_redirect_stderr, .signal = SIGABRT)
#else
Test(assertion, is_not_evaluated_without_self_checks)
#endif
{
    int evaluations = 0;
    ORACLE_ASSERT(++evaluations == 0);
    cr_assert_eq(evaluations, 0);
}

/* Drops members in batches that grow while dropping works, so a small conflict takes few tests. */
#include "solve/minimal_subset.h"

#include "assertion.h"

bool oracle_minimal_subset(oracle_standing *standing, size_t count, oracle_conflict_test *test,
                           void *context, oracle_deadline deadline)
{
    size_t *batch = g_new(size_t, count);
    size_t wanted = MAX(count / 2, 1);
    bool minimal = true;
    for (size_t first = 0; first < count;) {
        if (standing[first] != ORACLE_OPEN) {
            first++;
            continue;
        }
        if (oracle_deadline_passed(deadline)) {
            minimal = false;
            break;
        }
        size_t taken = 0;
        for (size_t member = first; member < count && taken < wanted; member++) {
            if (standing[member] == ORACLE_OPEN) {
                standing[member] = ORACLE_OUT;
                batch[taken++] = member;
            }
        }
        ORACLE_ASSERT(taken > 0 && batch[0] == first);
        oracle_truth gone = test(context, standing, taken == 1 ? first : ORACLE_SEVERAL);
        if (gone == ORACLE_NO) {
            wanted = 2 * taken;
            continue;
        }
        for (size_t index = 0; index < taken; index++) {
            standing[batch[index]] = taken == 1 ? ORACLE_NEEDED : ORACLE_OPEN;
        }
        minimal = minimal && (taken > 1 || gone == ORACLE_YES);
        wanted = MAX(taken / 2, 1);
    }
    g_free(batch);
    return minimal;
}

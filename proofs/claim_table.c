/* Every claim, in the order of the paper. */
#include "proofs/claim.h"

#include <string.h>

extern const claim claim_ordering;
extern const claim claim_leftmost;
extern const claim claim_near;
extern const claim claim_snap;
extern const claim claim_lower_bound;
extern const claim claim_fa;
extern const claim claim_insertion_range;
extern const claim claim_large_window;
extern const claim claim_small_window;
extern const claim claim_push;
extern const claim claim_jump;
extern const claim claim_variable_small_slack;
extern const claim claim_align;
extern const claim claim_alignment_reduction;
extern const claim claim_alignment_remark;
extern const claim claim_aligned_log;
extern const claim claim_reallocation_requirement;
extern const claim claim_underallocation_requirement;
extern const claim claim_non_genericity;
extern const claim claim_va_conjecture;
extern const claim claim_multi_reduction;
extern const claim claim_multi_small_slack;
extern const claim claim_lengths_before_insertion;
extern const claim claim_lengths_always_slack;

static const claim *const claims[] = {
#if __has_include("claims/ordering.c")
    &claim_ordering,
#endif
#if __has_include("claims/leftmost.c")
    &claim_leftmost,
#endif
#if __has_include("claims/near.c")
    &claim_near,
#endif
#if __has_include("claims/snap.c")
    &claim_snap,
#endif
#if __has_include("claims/lower_bound.c")
    &claim_lower_bound,
#endif
#if __has_include("claims/fa.c")
    &claim_fa,
#endif
#if __has_include("claims/insertion_range.c")
    &claim_insertion_range,
#endif
#if __has_include("claims/large_window.c")
    &claim_large_window,
#endif
#if __has_include("claims/small_window.c")
    &claim_small_window,
#endif
#if __has_include("claims/push.c")
    &claim_push,
#endif
#if __has_include("claims/jump.c")
    &claim_jump,
#endif
#if __has_include("claims/variable_small_slack.c")
    &claim_variable_small_slack,
#endif
#if __has_include("claims/align.c")
    &claim_align,
#endif
#if __has_include("claims/alignment_reduction.c")
    &claim_alignment_reduction,
#endif
#if __has_include("claims/alignment_remark.c")
    &claim_alignment_remark,
#endif
#if __has_include("claims/aligned_log.c")
    &claim_aligned_log,
#endif
#if __has_include("claims/reallocation_requirement.c")
    &claim_reallocation_requirement,
#endif
#if __has_include("claims/underallocation_requirement.c")
    &claim_underallocation_requirement,
#endif
#if __has_include("claims/non_genericity.c")
    &claim_non_genericity,
#endif
#if __has_include("claims/va_conjecture.c")
    &claim_va_conjecture,
#endif
#if __has_include("claims/multi_reduction.c")
    &claim_multi_reduction,
#endif
#if __has_include("claims/multi_small_slack.c")
    &claim_multi_small_slack,
#endif
#if __has_include("claims/lengths_before_insertion.c")
    &claim_lengths_before_insertion,
#endif
#if __has_include("claims/lengths_always_slack.c")
    &claim_lengths_always_slack,
#endif
    NULL};

const claim *claim_at(size_t index) { return index < G_N_ELEMENTS(claims) ? claims[index] : NULL; }

const claim *claim_named(const char *name)
{
    const claim *const *row = claims;
    while (*row != NULL && strcmp((*row)->name, name) != 0) {
        row++;
    }
    return *row;
}

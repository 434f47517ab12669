/* Every claim, in the order of the paper, and then our own. */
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
extern const claim claim_reserve;

static const claim *const claims[] = {&claim_ordering,
                                      &claim_leftmost,
                                      &claim_near,
                                      &claim_snap,
                                      &claim_lower_bound,
                                      &claim_fa,
                                      &claim_insertion_range,
                                      &claim_large_window,
                                      &claim_small_window,
                                      &claim_push,
                                      &claim_jump,
                                      &claim_variable_small_slack,
                                      &claim_align,
                                      &claim_alignment_reduction,
                                      &claim_alignment_remark,
                                      &claim_aligned_log,
                                      &claim_reallocation_requirement,
                                      &claim_underallocation_requirement,
                                      &claim_non_genericity,
                                      &claim_va_conjecture,
                                      &claim_multi_reduction,
                                      &claim_multi_small_slack,
                                      &claim_lengths_before_insertion,
                                      &claim_lengths_always_slack,
                                      &claim_reserve,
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

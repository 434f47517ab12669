/*
 * The Lower Bound state. Windows of one length advance by 1 + eps while their slots are packed from
 * time 0, so the first free gap is many windows away from the new task.
 */
#include "proofs/constructions/construction.h"

static bool build(const construction_parameters *given, oracle_trace *trace, oracle_error *error)
{
    oracle_ratio eps = given->eps;
    if (eps.numerator == 0 || eps.numerator >= eps.denominator) {
        return construction_refuse(error, "eps must lie strictly between 0 and 1");
    }
    oracle_ratio least = {eps.denominator + eps.numerator, eps.numerator};
    oracle_ratio window = given->window.denominator != 0 ? given->window : least;
    if (window.numerator * least.denominator < least.numerator * window.denominator) {
        return construction_refuse(error, "the window must be at least 1/eps + 1 task lengths");
    }

    uint64_t length = eps.denominator * window.denominator;
    uint64_t stride = (eps.denominator + eps.numerator) * window.denominator;
    uint64_t span = window.numerator * eps.denominator;
    uint64_t count = (span - length) / (stride - length);
    if (!construction_within_limits(count + 1, construction_product(count, stride), error)) {
        return false;
    }

    oracle_trace_init(trace, (oracle_time)length, 1);
    for (uint64_t rank = 0; rank < count; rank++) {
        oracle_time end = (oracle_time)MAX(span, (rank + 1) * stride);
        oracle_place packed = {.slot = (oracle_time)(rank * length)};
        oracle_trace_load(trace, rank, end - (oracle_time)span, end, packed);
    }
    oracle_trace_insert(trace, count, 0, (oracle_time)span);
    return true;
}

const construction construction_lower_bound = {
    .name = "lower-bound",
    .summary = "an insert state with equal windows that takes log_(1+eps)(1/eps) moves",
    .takes = CONSTRUCTION_EPS | CONSTRUCTION_WINDOW,
    .defaults = {.eps = {1, 8}},
    .build = build,
};

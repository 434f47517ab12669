/* Instances that lose more than a factor of 4 when aligned: the remark's, and ones that truly do.
 */
#include "proofs/constructions/construction.h"

#include "proofs/claims/alignment_remark.h"

enum { MOST_GAMMA = 100 }; /* the search takes time in its square */

static void write_example(const remark_example *example, oracle_trace *trace)
{
    oracle_trace_init(trace, 1, 1);
    construction_insert(trace, 0, example->copies, example->wide);
    construction_insert(trace, example->copies, 1, example->narrow);
}

static bool build_printed(const construction_parameters *given, oracle_trace *trace,
                          oracle_error *error)
{
    (void)given;
    (void)error;
    write_example(&remark_as_printed.printed, trace);
    return true;
}

static bool build_searched(const construction_parameters *given, oracle_trace *trace,
                           oracle_error *error)
{
    const uint64_t gamma = given->eps.numerator / given->eps.denominator + 1;
    if (given->eps.numerator % given->eps.denominator != 0 || gamma > MOST_GAMMA) {
        return construction_refuse(error, "gamma must be a whole number up to %d", MOST_GAMMA);
    }
    remark_example found;
    if (!remark_search((uint32_t)gamma, &found)) {
        return construction_refuse(error, "the search finds no example at this gamma: try 7 or 27");
    }
    write_example(&found, trace);
    return true;
}

const construction construction_alignment_remark = {
    .name = "alignment-remark",
    .summary = "the example printed after the Alignment Reduction, which falls short of gamma 28",
    .build = build_printed,
};

const construction construction_alignment_loss = {
    .name = "alignment-loss",
    .summary = "an instance that has 4 gamma, and less than gamma once its windows are aligned",
    .takes = CONSTRUCTION_EPS,
    .defaults = {.eps = {6, 1}},
    .build = build_searched,
};

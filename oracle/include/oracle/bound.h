/* The paper's move bounds hold logarithms. These evaluate them without floating point. */
#ifndef ORACLE_BOUND_H
#define ORACLE_BOUND_H

#include <gmp.h>
#include <stdint.h>

/* floor(factor * log_base(argument) + addend), for factor >= 1, base > 1 and argument > 0. */
void oracle_floor_log(mpz_ptr result, uint32_t factor, mpq_srcptr base, mpq_srcptr argument,
                      mpq_srcptr addend);

/* FA may always make this many moves, however large the slack. */
#define ORACLE_FA_LEAST_BOUND UINT64_C(14)
#define ORACLE_UNBOUNDED UINT64_MAX

/* The most moves that FA's theorem allows at this slack. Unbounded unless slack is positive. */
uint64_t oracle_fa_bound(mpq_srcptr slack);

#endif

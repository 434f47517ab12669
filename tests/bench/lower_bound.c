/* The moves of FA and `auto` on the paper's Lower Bound states, between its two bounds. */
#include "fuzz/play/player.h"
#include "oracle/bound.h"
#include "proofs/constructions/construction.h"
#include "tests/bench/support/bench.h"

#include <inttypes.h>

static uint64_t moves_of(const char *allocator, const oracle_trace *state)
{
    subject *played = subject_new_builtin(reslot_allocator_named(allocator), NULL);
    const play_outcome outcome = play_trace(played, state);
    played->destroy(played);
    if (outcome.verdict.ruling != ORACLE_KEPT || outcome.totals.refused > 0) {
        g_error("%s failed on a Lower Bound state: %s", allocator, outcome.verdict.detail);
    }
    return outcome.totals.moves;
}

/* floor(log(1/eps)), to the base 1 + eps. */
static uint64_t lower_bound(uint64_t inverse)
{
    mpq_t base, argument, zero;
    mpz_t bound;
    mpq_inits(base, argument, zero, NULL);
    mpz_init(bound);
    mpq_set_ui(base, inverse + 1, inverse);
    mpq_set_ui(argument, inverse, 1);
    oracle_floor_log(bound, 1, base, argument, zero);
    const uint64_t result = mpz_get_ui(bound);
    mpz_clear(bound);
    mpq_clears(base, argument, zero, NULL);
    return result;
}

static uint64_t upper_bound(uint64_t inverse)
{
    mpq_t slack;
    mpq_init(slack);
    mpq_set_ui(slack, 1, inverse);
    const uint64_t bound = oracle_fa_bound(slack);
    mpq_clear(slack);
    return bound;
}

int main(void)
{
    for (uint64_t inverse = 2; inverse <= 256; inverse *= 2) {
        oracle_trace state;
        oracle_error error;
        const construction_parameters parameters = {.eps = {1, inverse}};
        if (!construction_build(&construction_lower_bound, &parameters, &state, &error)) {
            g_error("%s", error.cause);
        }
        bench_table("Moves on the Lower Bound states", "1/eps|lower bound|auto|fa|FA's bound",
                    "%" PRIu64 "|%" PRIu64 "|%" PRIu64 "|%" PRIu64 "|%" PRIu64, inverse,
                    lower_bound(inverse), moves_of("auto", &state), moves_of("fa", &state),
                    upper_bound(inverse));
        oracle_trace_clear(&state);
    }
    return 0;
}

/* Finding small cores. See cores.h. */
#include "moves/cores.h"

#include "solve/minimal_subset.h"

typedef struct suspects {
    oracle_puzzle *puzzle;
    size_t *ties;
    size_t count;
    bool *kept;
    uint64_t budget;
} suspects;

static const bool *kept_among(suspects *set, const oracle_standing *standing)
{
    for (size_t member = 0; member < set->count; member++) {
        set->kept[set->ties[member]] = standing[member] != ORACLE_OUT;
    }
    return set->kept;
}

static oracle_truth can_keep(void *context, oracle_standing *standing, size_t dropped)
{
    (void)dropped;
    suspects *set = context;
    return oracle_puzzle_try(set->puzzle, kept_among(set, standing), set->budget);
}

/* Cuts down ties that cannot all be kept. Those that must stay go last: they cost no branch. */
static GArray *find_core(const oracle_cores *cores, const bool *kept, uint64_t budget)
{
    size_t total = cores->puzzle->tie_count;
    suspects set = {cores->puzzle, g_new(size_t, total), 0, g_new0(bool, total), budget};
    oracle_standing *standing = g_new(oracle_standing, total);
    for (size_t turn = 0; turn < 2 * total; turn++) {
        size_t tie = turn % total;
        if (kept[tie] && (cores->fates[tie] == ORACLE_STAYS) == (turn >= total)) {
            standing[set.count] = ORACLE_OPEN;
            set.ties[set.count++] = tie;
        }
    }
    oracle_minimal_subset(standing, set.count, can_keep, &set, cores->puzzle->deadline);
    GArray *core = g_array_new(FALSE, FALSE, sizeof(size_t));
    for (size_t member = 0; member < set.count; member++) {
        if (standing[member] != ORACLE_OUT) {
            g_array_append_val(core, set.ties[member]);
        }
    }
    g_free(standing);
    g_free(set.kept);
    g_free(set.ties);
    return core;
}

/* Adds a core if the ties cannot all be kept. One that the polynomial test sees is cheap to find.
 */
static oracle_truth add_core(oracle_cores *cores, const bool *kept, uint64_t budget)
{
    oracle_truth fits = oracle_puzzle_try(cores->puzzle, kept, 0);
    uint64_t shrinking_effort = fits == ORACLE_NO ? 0 : ORACLE_SHORT_SEARCH;
    if (fits == ORACLE_UNDECIDED) {
        fits = oracle_puzzle_try(cores->puzzle, kept, budget);
    }
    if (fits == ORACLE_NO) {
        g_ptr_array_add(cores->sets, find_core(cores, kept, shrinking_effort));
    }
    return fits;
}

oracle_truth oracle_cores_harvest(oracle_cores *cores)
{
    bool *kept = g_new0(bool, cores->puzzle->tie_count);
    for (size_t tie = 0; tie < cores->puzzle->tie_count; tie++) {
        kept[tie] = cores->fates[tie] != ORACLE_MOVED;
    }
    oracle_truth fits = add_core(cores, kept, ORACLE_NO_BUDGET);
    for (bool more = fits == ORACLE_NO; more;) {
        const GArray *core = g_ptr_array_index(cores->sets, cores->sets->len - 1);
        more = false;
        for (size_t member = 0; member < core->len; member++) {
            size_t tie = g_array_index(core, size_t, member);
            kept[tie] = cores->fates[tie] == ORACLE_STAYS;
            more = more || !kept[tie];
        }
        more = more && !oracle_deadline_passed(cores->puzzle->deadline) &&
               add_core(cores, kept, ORACLE_SHORT_SEARCH) == ORACLE_NO;
    }
    g_free(kept);
    return fits;
}

void oracle_cores_polish(oracle_cores *cores)
{
    oracle_puzzle *puzzle = cores->puzzle;
    if (puzzle->moves.at_most == ORACLE_MOVES_UNKNOWN) {
        return;
    }
    bool *kept = g_new(bool, puzzle->tie_count);
    for (size_t tie = 0;
         tie < puzzle->tie_count && puzzle->moves.at_most > puzzle->moves.at_least &&
         !oracle_deadline_passed(puzzle->deadline);
         tie++) {
        if (!oracle_puzzle_best_keeps(puzzle, tie)) {
            for (size_t other = 0; other < puzzle->tie_count; other++) {
                kept[other] = other == tie || oracle_puzzle_best_keeps(puzzle, other);
            }
            oracle_puzzle_try(puzzle, kept, ORACLE_SHORT_SEARCH);
        }
    }
    g_free(kept);
}

#include "proofs/claim.h"

const char *claim_effort_name(claim_effort effort)
{
    static const char *const names[] = {
        [CLAIM_TINY] = "quick", [CLAIM_STANDARD] = "standard", [CLAIM_THOROUGH] = "thorough"};
    return names[effort];
}

uint64_t claim_scaled(const claim_run *run, uint64_t tiny, uint64_t standard, uint64_t thorough)
{
    if (run->effort == CLAIM_TINY) {
        return tiny;
    }
    return run->effort == CLAIM_STANDARD ? standard : thorough;
}

bool claim_owns(const claim_run *run, uint64_t unit)
{
    return run->shard.count == 0 || unit % run->shard.count == run->shard.index;
}

dice claim_dice(const claim_run *run, uint64_t unit)
{
    /* Two rolls, so that neither neighbouring seeds nor neighbouring units share a stream. */
    dice by_seed = dice_from_seed(run->seed);
    dice by_unit = dice_from_seed(dice_below(&by_seed, UINT64_MAX) ^ unit);
    return dice_from_seed(dice_below(&by_unit, UINT64_MAX));
}

void claim_progress(const claim_run *run, uint64_t done, uint64_t total)
{
    if (run->thousandths != NULL && total > 0) {
        uint64_t share = total < UINT64_MAX / 1000 ? MIN(done, total) * 1000 / total
                                                   : MIN(done, total) / (total / 1000);
        atomic_store_explicit(run->thousandths, (unsigned)share, memory_order_relaxed);
    }
}

claim_finding *claim_check(const claim *checked, const claim_run *run)
{
    claim_finding *finding = claim_finding_new();
    checked->check(run, finding);
    if (!finding->concluded) {
        claim_because(finding, CLAIM_UNDECIDED, "The check gave no verdict.");
    }
    if (finding->scope == NULL && !claim_stopped(finding)) {
        claim_because(finding, CLAIM_UNDECIDED, "The check did not say what it covered.");
    }
    claim_progress(run, 1, 1);
    return finding;
}

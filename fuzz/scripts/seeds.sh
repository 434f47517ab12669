#!/usr/bin/env bash
# Rewrites corpus/seeds/ from a minimal cover of the edges that it and the last campaigns reach.
#
#   usage: seeds.sh [TARGET...]
set -euo pipefail
cd "$(dirname "$0")/../.."
shopt -s nullglob

build=${RESLOT_BUILD:-build}
most=24
targets=("$@")
((${#targets[@]})) || mapfile -t targets < <(basename -s _fuzzer.c {fuzz,cli}/targets/*_fuzzer.c)

for target in "${targets[@]}"; do
    kept=corpus/seeds/$target
    merged=$(mktemp -d)
    mkdir -p "$kept"
    # Rewards are left out, for size: a campaign finds those states again within seconds.
    RESLOT_FUZZ_UNIFORM=1 RESLOT_FUZZ_OUT='' "$build/fuzzers/${target}_fuzzer" -set_cover_merge=1 \
        -use_counters=0 -artifact_prefix="$build/campaign/findings/$target-" "$merged" "$kept" \
        "$build/campaign/corpus/$target"{/,-*/} >"$build/campaign/logs/seeds-$target.log" 2>&1
    # Each file takes a block of disk, so only the longest stay: they tend to reach the most.
    find "$merged" -type f -printf '%s %p\n' | sort -rn | tail -n +$((most + 1)) | cut -d ' ' -f 2- |
        xargs -r -d '\n' rm
    rm -r "$kept"
    chmod --reference=corpus "$merged"
    mv "$merged" "$kept"
    echo "$target: $(find "$kept" -type f | wc -l) seeds"
done

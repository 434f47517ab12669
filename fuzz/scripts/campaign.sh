#!/usr/bin/env bash
# Fuzzes every target and every allocator, and fails on any finding but VA's collisions.
#
#   usage: campaign.sh [SECONDS [JOBS]]    in all (default 60), on all cores unless JOBS is given
#
# Inputs accumulate in build/campaign/corpus/, and findings go to build/campaign/findings/.
# Each run is a plain libFuzzer process: with -fork it would exit 0 after a crash in its corpus.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-60}
jobs=${2:-$(nproc)}
build=${RESLOT_BUILD:-build}
work=${RESLOT_CAMPAIGN:-$build/campaign}
if [[ ! $seconds =~ ^[1-9][0-9]*$ || ! $jobs =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 [SECONDS [JOBS]], both whole numbers from 1" >&2
    exit 2
fi

# One line a run: its share of the time, its target, and the allocator that it plays, if one.
runs() {
    local source target allocator
    for allocator in $("$build/reslot" --help | sed -n '/^Allocators:/,/^$/s/^  \([a-z-]\+\) .*/\1/p'); do
        case $allocator in
        auto) echo "12 operations $allocator" ;;
        va*) echo "1 operations $allocator" ;;
        *) echo "4 operations $allocator" ;;
        esac
    done
    for source in {fuzz,cli}/targets/*_fuzzer.c; do
        target=$(basename "$source" _fuzzer.c)
        case $target in
        header | number | reply | trace) echo "1 $target" ;;
        *) echo "4 $target" ;;
        esac
    done
}

fuzz() {
    local time=$1 target=$2 allocator=${3:-}
    local name=$target${allocator:+-$allocator}
    local log=$work/logs/$name.log arguments=("$work/corpus/$name")
    mkdir -p "$work/corpus/$name"
    [[ ! -d corpus/seeds/$target ]] || arguments+=("corpus/seeds/$target")
    local dictionary
    for dictionary in {fuzz,cli}/targets/"$target"_fuzzer.dict; do
        [[ ! -f $dictionary ]] || arguments+=("-dict=$dictionary")
    done
    [[ -z $allocator ]] || export RESLOT_FUZZ_ALLOCATOR=$allocator
    # Older sanitizers crash at start where the kernel randomizes 32 bits of each address.
    local steady=(setarch -R)
    setarch -R true 2>/dev/null || steady=()
    if RESLOT_FUZZ_OUT=$work/findings G_SLICE=always-malloc "${steady[@]}" \
        "$build/fuzzers/${target}_fuzzer" -max_total_time="$time" -max_len=1024 -len_control=0 \
        -timeout=60 -print_final_stats=1 -artifact_prefix="$work/findings/$name-" \
        "${arguments[@]}" >"$log" 2>&1; then
        printf '%-30s %9s inputs, nothing found\n' "$name" \
            "$(sed -n 's/^stat::number_of_executed_units: *//p' "$log")"
    else
        printf '%-30s FAILED, see %s\n%s\n' "$name" "$log" \
            "$(grep -vE '^(#[0-9]|INFO|stat::|\s+NEW_FUNC)' "$log" | head -n 100)"
        return 1
    fi
}

mkdir -p "$work/logs" "$work/findings"
export -f fuzz
export build work
plan=$(runs | sort -srn)
if ! awk -v budget=$((seconds * jobs)) -v most="$seconds" '
        { share[NR] = $1; total += $1; $1 = ""; run[NR] = $0 }
        END { for (i = 1; i <= NR; i++) {
                  time = int(budget * share[i] / total + 0.5)
                  print (time < 1 ? 1 : time > most ? most : time) run[i] } }' <<<"$plan" |
    xargs -L 1 -P "$jobs" bash -c 'fuzz "$@"' fuzz; then
    echo "campaign: found a fault; its input is in $work/findings" >&2
    exit 1
fi
echo "campaign: $(wc -l <<<"$plan") runs, nothing found"

#!/usr/bin/env bash
# Reports the branches of alloc/ and oracle/ that the corpus and the tests reach, and fails below
# 95%. build/coverage/uncovered.txt lists the others, and build/coverage/html/ shows them in place.
set -euo pipefail
cd "$(dirname "$0")/../.."

tree=$PWD/build/coverage
least=95
launcher=$(command -v ccache || true)

# Self-checks make tree nodes small, as in the sanitized tests, so that short inputs split them.
cmake -S . -B "$tree" -G Ninja --log-level=WARNING -DRESLOT_TOOLS=ON -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_C_COMPILER_LAUNCHER="$launcher" \
    -DCMAKE_C_FLAGS_DEBUG='-fprofile-instr-generate -fcoverage-mapping -DRESLOT_SELF_CHECKS' \
    -DCMAKE_CXX_FLAGS_DEBUG=-fprofile-instr-generate -DRESLOT_FUZZ_ENGINE=-fsanitize=fuzzer >/dev/null
cmake --build "$tree" --target reslot_command unit_tests fuzzers

rm -rf "$tree/profiles"
export LLVM_PROFILE_FILE=$tree/profiles/%2m.profraw
status=0
"$tree/reslot" replay corpus || status=1
ctest --test-dir "$tree" --parallel "$(nproc)" --output-on-failure -L 'unit|command' || status=1
llvm-profdata merge -sparse --failure-mode=all "$tree"/profiles/*.profraw -o "$tree/merged.profdata"

arguments=("$tree/reslot" -instr-profile "$tree/merged.profdata")
for program in "$tree"/tests/*_tests "$tree"/fuzzers/*_fuzzer; do
    arguments+=(-object "$program")
done
arguments+=("$PWD/alloc" "$PWD/oracle")

llvm-cov show -format=html -show-branches=count -output-dir "$tree/html" "${arguments[@]}"
llvm-cov report -show-region-summary=false "${arguments[@]}"
llvm-cov export -format=lcov "${arguments[@]}" | awk -F '[:,]' -v root="$PWD/" \
    '$1 == "SF" { file = substr($2, length(root) + 1) }
     $1 == "BRDA" && ($5 == "-" || $5 == 0) { print file ":" $2 }' | uniq >"$tree/uncovered.txt"
llvm-cov export -format=lcov "${arguments[@]}" | awk -F : -v least=$least '
    $1 == "BRF" { all += $2 }
    $1 == "BRH" { reached += $2 }
    END { printf "coverage: %d of %d branches, %.1f%%\n", reached, all, 100 * reached / all
          exit 100 * reached < least * all }' || status=1
exit $status

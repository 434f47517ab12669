#!/usr/bin/env bash
# Builds the fuzz targets by OSS-Fuzz's convention. CMake takes CC, CXX, CFLAGS and CXXFLAGS from
# the environment. The machine that runs the targets has none of our libraries, so all are static.
set -euo pipefail
cd "$SRC/reslot"

# GLPK has no pkg-config file to name what it needs. The parts of glibc must stay shared.
glpk_needs='-lgmp -lamd -lcolamd -lsuitesparseconfig -lltdl -lz'
others_need=$(pkg-config --static --libs glib-2.0 jansson gmp | xargs -n 1 |
    grep -vxE -e '-l(c|m|dl|rt|pthread)' | xargs)
beneath="-Wl,-Bstatic $glpk_needs $others_need -Wl,-Bdynamic"
echo 'set(CMAKE_FIND_LIBRARY_SUFFIXES .a)' >"$WORK/static.cmake"
cmake -S . -B "$WORK/build" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_PROJECT_INCLUDE="$WORK/static.cmake" -DCMAKE_CXX_STANDARD_LIBRARIES="$beneath -lm" \
    -DCMAKE_C_FLAGS_NONE=-DRESLOT_SELF_CHECKS -DRESLOT_TOOLS=ON -DRESLOT_FUZZING=ON \
    -DRESLOT_FUZZ_ENGINE="$LIB_FUZZING_ENGINE" -DRESLOT_FUZZER_FOLDER="$OUT"

mapfile -t targets < <(basename -s .c {fuzz,cli}/targets/*_fuzzer.c)
cmake --build "$WORK/build" --target "${targets[@]}"

for target in "${targets[@]}"; do
    rm -f "$OUT/${target}_seed_corpus.zip"
    zip -qj "$OUT/${target}_seed_corpus.zip" "corpus/seeds/${target%_fuzzer}"/*
    printf '[libfuzzer]\nmax_len = 1024\nlen_control = 0\n' >"$OUT/$target.options"
done
find {fuzz,cli}/targets -name '*.dict' -exec cp {} "$OUT" \;

# A project of its own, which builds the example in C both ways against an installed reslot:
#   CC=clang cmake -S . -B build && cmake --build build

cmake_minimum_required(VERSION 3.21)
project(reslot_examples C)
find_package(reslot REQUIRED COMPONENTS fuzz)

# For `reslot fuzz --library build/leftmost.so`. It takes the headers and no code from reslot.
add_library(leftmost MODULE leftmost_fuzzer.c)
set_target_properties(leftmost PROPERTIES PREFIX "")
target_compile_definitions(leftmost PRIVATE AS_LIBRARY)
target_link_libraries(leftmost PRIVATE reslot::reslot)

if(CMAKE_C_COMPILER_ID MATCHES Clang)
  set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  add_executable(leftmost_fuzzer leftmost_fuzzer.c)
  target_compile_options(leftmost_fuzzer PRIVATE -g -O1 ${sanitizers})
  target_link_options(leftmost_fuzzer PRIVATE ${sanitizers})
  target_link_libraries(leftmost_fuzzer PRIVATE reslot::fuzz)
else()
  message(STATUS "Leaving out the libFuzzer target, which needs clang.")
endif()

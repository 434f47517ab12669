# Every NAME_fuzzer.c in a layer's targets/, or in fuzz/examples/, is a libFuzzer target. They need
# clang, the sanitizers and an instrumented copy of every library, so an ordinary tree builds them in a tree of their own,
# fuzzing/, and puts them in fuzzers/. Build `fuzzers` for all, or `NAME_fuzzer` for one.
# The global property RESLOT_FUZZER_FILES lists the files to install.

file(GLOB target_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*/targets/*_fuzzer.c
     examples/*_fuzzer.c)
list(TRANSFORM target_sources REPLACE ".*/(.*)\\.c$" "\\1" OUTPUT_VARIABLE target_names)

set(RESLOT_FUZZER_FOLDER ${PROJECT_BINARY_DIR}/fuzzers CACHE PATH "Where the fuzz targets go")
set(RESLOT_FUZZ_ENGINE "" CACHE STRING
    "What links a fuzzing engine, when CFLAGS instruments the code already. Empty for libFuzzer.")

# Edges are cheap, and the oracle has targets of its own, so every layer counts them. Tracing
# comparisons is dear, and tells nothing about inputs that are rolls of dice.
function(reslot_instrument)
  foreach(target ${ARGN})
    target_compile_options(${target} PRIVATE
      -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth)
  endforeach()
endfunction()

if(RESLOT_FUZZ_ENGINE)
  enable_language(CXX) # engines are written in it
endif()

if(RESLOT_FUZZING OR RESLOT_FUZZ_ENGINE)
  add_custom_target(fuzzers)
  foreach(name source IN ZIP_LISTS target_names target_sources)
    add_executable(${name} ${source})
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${RESLOT_FUZZER_FOLDER})
    add_dependencies(fuzzers ${name})
    file(RELATIVE_PATH layer ${PROJECT_SOURCE_DIR} ${source})
    string(REGEX REPLACE "/.*" "" layer ${layer})
    target_link_libraries(${name} PRIVATE reslot_${layer})
    if(RESLOT_FUZZ_ENGINE)
      target_link_libraries(${name} PRIVATE ${RESLOT_FUZZ_ENGINE})
      set_target_properties(${name} PROPERTIES LINKER_LANGUAGE CXX)
    else()
      target_link_options(${name} PRIVATE -fsanitize=fuzzer)
      reslot_instrument(${name})
    endif()
  endforeach()
  if(NOT RESLOT_FUZZ_ENGINE)
    cmake_language(DEFER DIRECTORY ${PROJECT_SOURCE_DIR} CALL
      reslot_instrument reslot_objects reslot_oracle reslot_fuzz reslot_cli)
  endif()

  # What mutants/run.py needs to link a target again, with one object replaced.
  set(libraries $<TARGET_FILE:reslot_proofs> $<TARGET_FILE:reslot_fuzz>
      $<TARGET_FILE:reslot_static> $<TARGET_FILE:reslot_oracle> ${GLIB_LINK_LIBRARIES}
      ${JANSSON_LINK_LIBRARIES} ${GLPK_LIBRARY} ${GMP_LINK_LIBRARIES} -lm)
  list(JOIN libraries "\n" libraries)
  file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/libraries.txt CONTENT "${libraries}\n")
  return()
endif()

# Never built: it puts the targets in compile_commands.json, for the linter and for editors.
add_library(fuzzer_sources OBJECT EXCLUDE_FROM_ALL ${target_sources})
target_link_libraries(fuzzer_sources PRIVATE reslot_cli)

if(RESLOT_SANITIZE)
  message(STATUS "Leaving out the fuzz targets: a tree without RESLOT_SANITIZE builds them.")
  return()
endif()

find_program(RESLOT_CLANG clang)
if(RESLOT_CLANG AND NOT RESLOT_HAS_LIBFUZZER)
  set(probe ${CMAKE_CURRENT_BINARY_DIR}/libfuzzer_probe)
  file(WRITE ${probe}.c "int LLVMFuzzerTestOneInput(void) { return 0; }\n")
  execute_process(COMMAND ${RESLOT_CLANG} -fsanitize=fuzzer,address,undefined ${probe}.c -o ${probe}
                  RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(NOT failed)
    set(RESLOT_HAS_LIBFUZZER TRUE CACHE INTERNAL "")
  endif()
endif()
if(NOT RESLOT_HAS_LIBFUZZER)
  message(WARNING "Leaving out the fuzz targets: they need clang and libFuzzer (libclang-rt-dev).")
  return()
endif()

set(tree ${PROJECT_BINARY_DIR}/fuzzing)
add_custom_command(OUTPUT ${tree}/configured
  COMMAND ${CMAKE_COMMAND} -E env --unset=CFLAGS --unset=CPPFLAGS --unset=LDFLAGS
          ${CMAKE_COMMAND} -S ${PROJECT_SOURCE_DIR} -B ${tree} -G ${CMAKE_GENERATOR}
          --log-level=WARNING -DRESLOT_TOOLS=ON -DRESLOT_FUZZING=ON -DRESLOT_SANITIZE=ON
          -DCMAKE_C_COMPILER=${RESLOT_CLANG} -DCMAKE_C_COMPILER_LAUNCHER=${CMAKE_C_COMPILER_LAUNCHER}
          -DCMAKE_BUILD_TYPE=Debug "-DCMAKE_C_FLAGS_DEBUG=-O1 -gline-tables-only"
          -DRESLOT_FUZZER_FOLDER=${RESLOT_FUZZER_FOLDER}
  COMMAND ${CMAKE_COMMAND} -E touch ${tree}/configured
  COMMENT "Configuring the instrumented tree" VERBATIM)
add_custom_target(fuzzing_tree DEPENDS ${tree}/configured)

cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
foreach(name fuzzers ${target_names})
  set(part_of_all "")
  if(name STREQUAL fuzzers)
    set(part_of_all ALL)
  endif()
  add_custom_target(${name} ${part_of_all} USES_TERMINAL VERBATIM
    COMMAND ${CMAKE_COMMAND} --build ${tree} --parallel ${cores} --target ${name})
  add_dependencies(${name} fuzzing_tree)
endforeach()

list(FILTER target_sources EXCLUDE REGEX "/examples/[^/]*$")
list(TRANSFORM target_sources REPLACE ".*/(.*)\\.c$" "${RESLOT_FUZZER_FOLDER}/\\1")
set_property(GLOBAL PROPERTY RESLOT_FUZZER_FILES ${target_sources})

# Sanitizers see nothing of an outside program, and would take most of the time. So one is fuzzed
# by the same target built plainly, where libFuzzer's archive is there to link. Rewards guide it.
execute_process(COMMAND ${RESLOT_CLANG} -print-runtime-dir OUTPUT_VARIABLE runtime
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_library(RESLOT_LIBFUZZER NAMES clang_rt.fuzzer-${CMAKE_SYSTEM_PROCESSOR} clang_rt.fuzzer
             PATHS ${runtime} NO_DEFAULT_PATH)
if(RESLOT_LIBFUZZER)
  add_executable(outside_worker ${CMAKE_CURRENT_LIST_DIR}/operations_fuzzer.c)
  set_target_properties(outside_worker PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${RESLOT_FUZZER_FOLDER})
  target_link_libraries(outside_worker PRIVATE reslot_fuzz ${RESLOT_LIBFUZZER} stdc++ m)
  add_dependencies(operations_fuzzer outside_worker)
  set_property(GLOBAL APPEND PROPERTY RESLOT_FUZZER_FILES ${RESLOT_FUZZER_FOLDER}/outside_worker)
endif()

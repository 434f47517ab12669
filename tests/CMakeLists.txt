# CTest labels: `unit` (Criterion) and `command` (pytest) suit a sanitized tree; `system` (pytest)
# needs an optimized one, with its fuzz targets.

set(RESLOT_SAMPLES "" CACHE PATH
    "A folder of public data for the tests, in place of the environment's RESLOT_SAMPLES")

# Criterion passes a test that leaks or hits undefined behaviour unless the sanitizer aborts.
set(environment
  ASAN_OPTIONS=abort_on_error=1 UBSAN_OPTIONS=halt_on_error=1:abort_on_error=1:print_stacktrace=1
  G_SLICE=always-malloc PYTHONDONTWRITEBYTECODE=1
  RESLOT_BUILD=${PROJECT_BINARY_DIR})
if(RESLOT_SAMPLES)
  list(APPEND environment RESLOT_SAMPLES=${RESLOT_SAMPLES})
endif()

function(reslot_test name label)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 900 ENVIRONMENT "${environment}")
endfunction()

if(CRITERION_FOUND)
  file(GLOB sources CONFIGURE_DEPENDS support/*.c)
  add_library(test_support STATIC ${sources})
  target_link_libraries(test_support PUBLIC reslot_cli PkgConfig::CRITERION)

  add_custom_target(unit_tests)
  foreach(layer alloc oracle fuzz proofs cli)
    file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.c)
    if(sources)
      add_executable(${layer}_tests ${sources})
      target_link_libraries(${layer}_tests PRIVATE test_support GLPK::GLPK)
      add_dependencies(unit_tests ${layer}_tests)
      reslot_test(unit/${layer} unit ${layer}_tests)
    endif()
  endforeach()
else()
  message(STATUS "Criterion not found: leaving out the unit tests.")
endif()

# Debian's comes first: it sees the Python packages that ./dev installs.
find_program(PYTEST NAMES pytest-3 pytest)
if(PYTEST)
  foreach(label command system)
    file(GLOB scripts CONFIGURE_DEPENDS ${label}/test_*.py)
    foreach(script ${scripts})
      string(REGEX REPLACE ".*/test_(.*)\\.py" "\\1" name ${script})
      reslot_test(${label}/${name} ${label} ${PYTEST} -q -rs -p no:cacheprovider ${script})
    endforeach()
  endforeach()

  find_program(CHROMIUM chromium)
  find_program(CHROMEDRIVER chromedriver)
  if(NOT CHROMIUM OR NOT CHROMEDRIVER)
    message(STATUS "Chromium or its driver not found: leaving out the tests in a browser.")
    set_tests_properties(system/report PROPERTIES DISABLED TRUE)
  endif()
  set_tests_properties(system/report PROPERTIES SKIP_REGULAR_EXPRESSION "No module named 'selenium'")
else()
  message(STATUS "pytest not found: leaving out the command-line tests.")
endif()

include(subjects/subjects.cmake)
include(bench/bench.cmake OPTIONAL)

# Only `./dev theorems` builds this, and runs the tests that need Coq.
file(GLOB sources CONFIGURE_DEPENDS theorems/*.c)
add_executable(theorem_cases EXCLUDE_FROM_ALL ${sources})
target_link_libraries(theorem_cases PRIVATE reslot_fuzz)

# The three one-move rules of docs/va.md, as shared objects for --library: examples/RULE.so.

add_custom_target(one_move_rules)
foreach(rule densest penalty spread)
  add_library(${rule}_rule MODULE examples/one_move/schedule.c examples/one_move/${rule}.c)
  if(NOT rule STREQUAL densest)
    target_sources(${rule}_rule PRIVATE examples/one_move/steepest.c)
  endif()
  target_include_directories(${rule}_rule PRIVATE include ${PROJECT_SOURCE_DIR}/alloc/include)
  set_target_properties(${rule}_rule PROPERTIES
    PREFIX "" OUTPUT_NAME ${rule} C_VISIBILITY_PRESET hidden
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples)
  add_dependencies(one_move_rules ${rule}_rule)
endforeach()

# The planner, an outside allocator with switchable faults: a program, and a shared object.
# It sees reslot's two public headers, and links nothing of reslot's.

file(GLOB sources CONFIGURE_DEPENDS subjects/planner/*.c)
list(FILTER sources EXCLUDE REGEX "/(main|library)\\.c$")
add_library(planner_core OBJECT ${sources})
target_compile_definitions(planner_core PUBLIC _POSIX_C_SOURCE=200809L)

add_executable(planner subjects/planner/main.c)
add_library(planner_library MODULE subjects/planner/library.c)
target_link_libraries(planner PRIVATE planner_core)
target_link_libraries(planner_library PRIVATE planner_core)
target_include_directories(planner_library PRIVATE
  ${PROJECT_SOURCE_DIR}/alloc/include ${PROJECT_SOURCE_DIR}/fuzz/include)
set_target_properties(planner_library PROPERTIES OUTPUT_NAME planner PREFIX "")
set_target_properties(planner_core planner_library PROPERTIES C_VISIBILITY_PRESET hidden)
if(TARGET unit_tests)
  add_dependencies(unit_tests planner planner_library)
endif()

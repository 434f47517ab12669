# The first layer that sees both the allocators and the oracle.

reslot_sources(sources)
list(FILTER sources EXCLUDE REGEX "/fuzz/(targets|examples|mutants)/")
add_library(reslot_fuzz STATIC ${sources})
target_compile_definitions(reslot_fuzz PUBLIC _GNU_SOURCE)
target_include_directories(reslot_fuzz PUBLIC ${PROJECT_SOURCE_DIR} include)
target_link_libraries(reslot_fuzz
  PUBLIC reslot::reslot reslot::oracle PkgConfig::GLIB PkgConfig::JANSSON Threads::Threads)

include(examples/one_move/one_move.cmake)
include(targets/targets.cmake OPTIONAL)

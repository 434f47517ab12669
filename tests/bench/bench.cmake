# Each bench/NAME.c is an executable bench_NAME, which only `./dev bench` builds.

file(GLOB sources CONFIGURE_DEPENDS bench/support/*.c)
add_library(bench_support STATIC EXCLUDE_FROM_ALL ${sources})
target_link_libraries(bench_support PUBLIC reslot_cli GLPK::GLPK)
target_compile_definitions(bench_support PUBLIC _DEFAULT_SOURCE)

find_library(JUDY_LIBRARY Judy)
if(JUDY_LIBRARY)
  target_link_libraries(bench_support PUBLIC ${JUDY_LIBRARY})
endif()

file(GLOB sources CONFIGURE_DEPENDS bench/*.c)
foreach(source ${sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(bench_${name} PRIVATE bench_support)
endforeach()

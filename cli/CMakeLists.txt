# All but main() and malloc() is a library, which tests and fuzz targets link too.

reslot_sources(sources)
list(FILTER sources EXCLUDE REGEX "/cli/((main|malloc)\\.c$|targets/)")
add_library(reslot_cli STATIC ${sources})
target_link_libraries(reslot_cli PUBLIC reslot_proofs PRIVATE CSV::CSV)
include(report/assets.cmake OPTIONAL)

file(RELATIVE_PATH bin_to_libexec ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR})
file(RELATIVE_PATH bin_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
set_source_files_properties(paths.c PROPERTIES COMPILE_DEFINITIONS
  "BIN_TO_LIBEXEC=\"${bin_to_libexec}\";BIN_TO_DATA=\"${bin_to_data}\"")

add_executable(reslot_command main.c malloc.c)
target_link_libraries(reslot_command PRIVATE reslot_cli ${CMAKE_DL_LIBS})
set_target_properties(reslot_command PROPERTIES
  OUTPUT_NAME reslot RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# paths.c looks beside the command first, which is where a build tree keeps these.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/corpus ${PROJECT_BINARY_DIR}/corpus SYMBOLIC)

add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/reslot.1
  COMMAND reslot_command --man > ${PROJECT_BINARY_DIR}/reslot.1 DEPENDS reslot_command)
add_custom_target(man_page ALL DEPENDS ${PROJECT_BINARY_DIR}/reslot.1)

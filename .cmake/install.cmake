# `cmake --install` and the Debian package. The installed tree can be moved as a whole.

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/reslot)

function(reslot_install_pkg_config name)
  file(RELATIVE_PATH to_headers
       ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(.cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

install(TARGETS reslot_static reslot_shared EXPORT reslot-targets)
install(EXPORT reslot-targets NAMESPACE reslot:: DESTINATION ${package_folder})
install(FILES alloc/include/reslot.h TYPE INCLUDE)
reslot_install_pkg_config(reslot)
write_basic_package_version_file(reslot-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES .cmake/reslot-config.cmake ${PROJECT_BINARY_DIR}/reslot-config-version.cmake
        DESTINATION ${package_folder})
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

if(TARGET reslot_command)
  # The names that we give to dependencies are not ours to take in a user's project.
  # reslot-config.cmake finds them again, under names of its own.
  get_target_property(links reslot_oracle INTERFACE_LINK_LIBRARIES)
  set_property(TARGET reslot_oracle PROPERTY INTERFACE_LINK_LIBRARIES "$<BUILD_INTERFACE:${links}>")
  install(TARGETS reslot_oracle EXPORT reslot-oracle-targets)
  install(EXPORT reslot-oracle-targets NAMESPACE reslot:: DESTINATION ${package_folder})
  install(DIRECTORY oracle/include/oracle DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/reslot)
  reslot_install_pkg_config(reslot-oracle)

  include(.cmake/fuzz-library.cmake)
  install(TARGETS reslot_fuzz_installed EXPORT reslot-fuzz-targets)
  install(EXPORT reslot-fuzz-targets NAMESPACE reslot:: DESTINATION ${package_folder})
  install(FILES fuzz/include/reslot_fuzz.h TYPE INCLUDE)
  install(DIRECTORY fuzz/examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
  reslot_install_pkg_config(reslot-fuzz)

  install(TARGETS reslot_command)
  install(FILES ${PROJECT_BINARY_DIR}/reslot.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(DIRECTORY corpus DESTINATION ${CMAKE_INSTALL_DATADIR}/reslot)
  get_property(fuzzers GLOBAL PROPERTY RESLOT_FUZZER_FILES)
  install(PROGRAMS ${fuzzers} DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/reslot)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The reslot project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "A C library of allocators for equal-length tasks with time windows, an exact\noracle, and the reslot command, which runs, fuzzes and checks allocators.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "clang, libclang-rt-dev, libglib2.0-dev, libglpk-dev, libgmp-dev, libjansson-dev, llvm")
include(CPack)

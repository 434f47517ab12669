cmake_minimum_required(VERSION 3.21)

file(STRINGS alloc/include/reslot.h version_line REGEX "define RESLOT_VERSION")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(reslot VERSION ${version} LANGUAGES C DESCRIPTION "Scheduling with few reallocations")

if(PROJECT_IS_TOP_LEVEL)
  set(tools_default AUTO)
else()
  set(tools_default OFF)
endif()
set(RESLOT_TOOLS ${tools_default} CACHE STRING
    "Build the oracle, the command and the tests: ON, OFF, or AUTO if their libraries are there")
option(RESLOT_SANITIZE "Build with ASan, UBSan and the data structures' self-checks" OFF)
option(RESLOT_FUZZING "Make this the instrumented tree that holds the fuzz targets" OFF)
option(RESLOT_WERROR "Treat warnings as errors" OFF)

include(GNUInstallDirs)
include(.cmake/flags.cmake)

add_subdirectory(alloc)

if(RESLOT_TOOLS)
  include(.cmake/dependencies.cmake)
endif()
if(RESLOT_TOOLS AND reslot_dependencies_found)
  add_subdirectory(oracle)
  add_subdirectory(fuzz)
  add_subdirectory(proofs)
  add_subdirectory(cli)
  if(NOT RESLOT_FUZZING)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT RESLOT_FUZZING)
  include(.cmake/install.cmake)
endif()

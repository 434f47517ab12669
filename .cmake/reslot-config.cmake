# find_package(reslot) gives reslot::reslot (static) and reslot::shared.
# find_package(reslot COMPONENTS oracle) adds reslot::oracle, which needs GLib, GMP and GLPK.
# This runs in the user's scope, so every name that it makes has "reslot" in it.

cmake_policy(VERSION 3.6...3.21) # find_package restores the user's policies

include(${CMAKE_CURRENT_LIST_DIR}/reslot-targets.cmake)

if("oracle" IN_LIST reslot_FIND_COMPONENTS AND NOT TARGET reslot::oracle AND
   EXISTS ${CMAKE_CURRENT_LIST_DIR}/reslot-oracle-targets.cmake)
  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND)
    pkg_check_modules(reslot_GLIB QUIET IMPORTED_TARGET glib-2.0)
    pkg_check_modules(reslot_GMP QUIET IMPORTED_TARGET gmp)
  endif()
  find_library(reslot_GLPK_LIBRARY glpk)
  if(reslot_GLIB_FOUND AND reslot_GMP_FOUND AND reslot_GLPK_LIBRARY)
    include(${CMAKE_CURRENT_LIST_DIR}/reslot-oracle-targets.cmake)
    set_property(TARGET reslot::oracle PROPERTY INTERFACE_LINK_LIBRARIES
      ${reslot_GLPK_LIBRARY} PkgConfig::reslot_GMP $<LINK_ONLY:PkgConfig::reslot_GLIB> m)
  endif()
endif()
if(TARGET reslot::oracle)
  set(reslot_oracle_FOUND TRUE)
endif()

foreach(reslot_component IN LISTS reslot_FIND_COMPONENTS)
  if(reslot_FIND_REQUIRED_${reslot_component} AND NOT reslot_${reslot_component}_FOUND)
    set(reslot_FOUND FALSE)
    set(reslot_NOT_FOUND_MESSAGE
        "No component '${reslot_component}'. The only one is 'oracle', which needs GLib, GMP and GLPK.")
  endif()
endforeach()

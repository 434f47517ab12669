# find_package(reslot) gives reslot::reslot (static) and reslot::shared.
# find_package(reslot COMPONENTS oracle) adds reslot::oracle, which needs GLib, GMP and GLPK.

include(${CMAKE_CURRENT_LIST_DIR}/reslot-targets.cmake)

if("oracle" IN_LIST reslot_FIND_COMPONENTS AND
   EXISTS ${CMAKE_CURRENT_LIST_DIR}/reslot-oracle-targets.cmake)
  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND)
    pkg_check_modules(GLIB QUIET IMPORTED_TARGET glib-2.0)
    pkg_check_modules(GMP QUIET IMPORTED_TARGET gmp)
  endif()
  find_library(GLPK_LIBRARY glpk)
  if(GLIB_FOUND AND GMP_FOUND AND GLPK_LIBRARY)
    if(NOT TARGET GLPK::GLPK)
      add_library(GLPK::GLPK UNKNOWN IMPORTED)
      set_target_properties(GLPK::GLPK PROPERTIES IMPORTED_LOCATION ${GLPK_LIBRARY})
    endif()
    include(${CMAKE_CURRENT_LIST_DIR}/reslot-oracle-targets.cmake)
    set(reslot_oracle_FOUND TRUE)
  endif()
endif()

foreach(reslot_component IN LISTS reslot_FIND_COMPONENTS)
  if(reslot_FIND_REQUIRED_${reslot_component} AND NOT reslot_${reslot_component}_FOUND)
    set(reslot_FOUND FALSE)
    set(reslot_NOT_FOUND_MESSAGE
        "No component '${reslot_component}'. The only one is 'oracle', which needs GLib, GMP and GLPK.")
  endif()
endforeach()

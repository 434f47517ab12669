# find_package(reslot) gives reslot::reslot (static) and reslot::shared. Each component adds a
# target: reslot::oracle needs GLib, GMP and GLPK, and reslot::fuzz needs Jansson as well.
# This runs in the user's scope, so every name that it makes has "reslot" in it.

cmake_policy(VERSION 3.6...3.21) # find_package restores the user's policies

include(${CMAKE_CURRENT_LIST_DIR}/reslot-targets.cmake)

foreach(reslot_component IN LISTS reslot_FIND_COMPONENTS)
  set(reslot_targets ${CMAKE_CURRENT_LIST_DIR}/reslot-${reslot_component}-targets.cmake)
  if(NOT TARGET reslot::${reslot_component} AND EXISTS ${reslot_targets})
    find_package(PkgConfig QUIET)
    if(PkgConfig_FOUND)
      pkg_check_modules(reslot_GLIB QUIET IMPORTED_TARGET glib-2.0)
      pkg_check_modules(reslot_GMP QUIET IMPORTED_TARGET gmp)
      pkg_check_modules(reslot_JANSSON QUIET IMPORTED_TARGET jansson)
    endif()
    find_library(reslot_GLPK_LIBRARY glpk)
    if(reslot_GLIB_FOUND AND reslot_GMP_FOUND AND reslot_GLPK_LIBRARY AND
       (reslot_JANSSON_FOUND OR NOT reslot_component STREQUAL "fuzz"))
      include(${reslot_targets})
      set_property(TARGET reslot::${reslot_component} PROPERTY INTERFACE_LINK_LIBRARIES
        ${reslot_GLPK_LIBRARY} PkgConfig::reslot_GMP $<LINK_ONLY:PkgConfig::reslot_GLIB> m)
      if(reslot_component STREQUAL "fuzz")
        set_property(TARGET reslot::fuzz APPEND PROPERTY INTERFACE_LINK_LIBRARIES
          $<LINK_ONLY:PkgConfig::reslot_JANSSON> ${CMAKE_DL_LIBS} -pthread)
      endif()
    endif()
  endif()

  if(TARGET reslot::${reslot_component} AND EXISTS ${reslot_targets})
    set(reslot_${reslot_component}_FOUND TRUE)
  elseif(reslot_FIND_REQUIRED_${reslot_component})
    set(reslot_FOUND FALSE)
    string(CONCAT reslot_NOT_FOUND_MESSAGE "No component '${reslot_component}'. They are 'oracle', "
           "which needs GLib, GMP and GLPK, and 'fuzz', which needs Jansson as well.")
  endif()
endforeach()

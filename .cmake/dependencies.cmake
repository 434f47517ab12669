# Finds what everything but alloc/ needs, and sets reslot_dependencies_found.

find_package(PkgConfig QUIET)
find_package(Threads)
if(PkgConfig_FOUND)
  pkg_check_modules(GLIB QUIET IMPORTED_TARGET glib-2.0>=2.68)
  pkg_check_modules(GMP QUIET IMPORTED_TARGET gmp)
  pkg_check_modules(JANSSON QUIET IMPORTED_TARGET jansson)
  pkg_check_modules(CRITERION QUIET IMPORTED_TARGET criterion)
endif()

# These two come without a pkg-config file.
foreach(name glpk csv)
  string(TOUPPER ${name} prefix)
  find_library(${prefix}_LIBRARY ${name})
  find_path(${prefix}_INCLUDE_DIR ${name}.h)
  if(${prefix}_LIBRARY AND ${prefix}_INCLUDE_DIR)
    set(${prefix}_FOUND TRUE)
    add_library(${prefix}::${prefix} UNKNOWN IMPORTED)
    set_target_properties(${prefix}::${prefix} PROPERTIES
      IMPORTED_LOCATION ${${prefix}_LIBRARY}
      INTERFACE_INCLUDE_DIRECTORIES ${${prefix}_INCLUDE_DIR})
  endif()
endforeach()

set(missing "")
foreach(prefix GLIB GMP JANSSON GLPK CSV)
  if(NOT ${prefix}_FOUND)
    list(APPEND missing ${prefix})
  endif()
endforeach()

if(NOT missing)
  set(reslot_dependencies_found TRUE)
elseif(RESLOT_TOOLS STREQUAL "AUTO")
  message(WARNING "Building the library alone. Not found: ${missing}. ./dev build installs them.")
else()
  message(FATAL_ERROR "Not found: ${missing}. ./dev build installs them.")
endif()

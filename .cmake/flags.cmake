# Compiler settings for every target in the project.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
                      -Wmissing-prototypes -Wwrite-strings -Wvla -Wformat=2
                      -Werror=implicit-function-declaration)
  if(RESLOT_WERROR)
    add_compile_options(-Werror)
  endif()
endif()

if(RESLOT_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
  add_compile_definitions(RESLOT_SELF_CHECKS)
endif()

# Sets `variable` to every C file in and below the current folder.
function(reslot_sources variable)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS *.c)
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# libreslot-fuzz.a, the library behind reslot_fuzz.h. It is one object, made of all that the
# header's functions need, in which every other name is local. So it clashes with nothing of a
# user's, not even with another build of libreslot. It cannot be a shared library, since libFuzzer
# looks for our counters in the program itself.

set(object ${PROJECT_BINARY_DIR}/reslot-fuzz.o)
set(parts reslot_fuzz reslot_static reslot_oracle)
list(TRANSFORM parts REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)

# Names can be hidden only in machine code, so link-time optimization must end here.
separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
list(FILTER flags INCLUDE REGEX "^-(flto|fuse-ld=|m)")
if(CMAKE_C_COMPILER_ID STREQUAL GNU)
  list(APPEND flags -flinker-output=nolto-rel)
endif()

add_custom_command(OUTPUT ${object}
  COMMAND ${CMAKE_C_COMPILER} ${flags} -r -nostdlib -u reslot_fuzz_run ${archives} -o ${object}
  COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=reslot_fuzz_* ${object}
  DEPENDS ${parts} VERBATIM)
add_library(reslot_fuzz_installed STATIC ${object})
set_target_properties(reslot_fuzz_installed PROPERTIES
  OUTPUT_NAME reslot-fuzz EXPORT_NAME fuzz LINKER_LANGUAGE C)
target_include_directories(reslot_fuzz_installed INTERFACE
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

# libreslot. It sees no folder but this one, and links nothing but libc.

reslot_sources(sources)
add_library(reslot_objects OBJECT ${sources})
target_include_directories(reslot_objects PRIVATE include)
set_target_properties(reslot_objects PROPERTIES C_VISIBILITY_PRESET hidden)

add_library(reslot_static STATIC $<TARGET_OBJECTS:reslot_objects>)
add_library(reslot::reslot ALIAS reslot_static)
set_target_properties(reslot_static PROPERTIES EXPORT_NAME reslot)

add_library(reslot_shared SHARED $<TARGET_OBJECTS:reslot_objects>)
add_library(reslot::shared ALIAS reslot_shared)
set_target_properties(reslot_shared PROPERTIES
  EXPORT_NAME shared VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

foreach(library reslot_static reslot_shared)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME reslot)
  target_include_directories(${library} INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()

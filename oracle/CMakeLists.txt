# libreslot-oracle. Neither alloc/ nor the project's root is on its include path.

reslot_sources(sources)
add_library(reslot_oracle STATIC ${sources})
add_library(reslot::oracle ALIAS reslot_oracle)
set_target_properties(reslot_oracle PROPERTIES OUTPUT_NAME reslot-oracle EXPORT_NAME oracle)
target_compile_definitions(reslot_oracle PRIVATE _POSIX_C_SOURCE=200809L)
target_include_directories(reslot_oracle
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/reslot>
  PRIVATE .)
target_link_libraries(reslot_oracle PUBLIC PkgConfig::GMP PRIVATE PkgConfig::GLIB GLPK::GLPK m)

# Embeds the page's files in the command, as the strings that assets.h declares.

set(page ${CMAKE_CURRENT_LIST_DIR}/page)
set(embedded "#include \"cli/report/assets.h\"\n")

function(embed name)
  set(bytes "")
  foreach(file ${ARGN})
    file(READ ${page}/${file} hex HEX)
    string(REGEX REPLACE "(..)" "0x\\1," hex "${hex}")
    string(APPEND bytes "${hex}\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page}/${file})
  endforeach()
  set(embedded "${embedded}const unsigned char ${name}[] = {\n${bytes}0};\n" PARENT_SCOPE)
endfunction()

embed(report_page_html page.html)
embed(report_page_css page.css drawing.css)
embed(report_page_js elements.js playback.js camera.js axis.js lanes.js timeline.js rules.js
      chart.js caption.js viewer.js page.js)

file(CONFIGURE OUTPUT report_assets.c CONTENT "${embedded}")
target_sources(reslot_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/report_assets.c)

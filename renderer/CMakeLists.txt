find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(cairo REQUIRED IMPORTED_TARGET cairo)
pkg_check_modules(png REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(yaml REQUIRED IMPORTED_TARGET yaml-cpp)
# Only its header: the library is loaded when a text is not UTF-8.
pkg_check_modules(uchardet REQUIRED uchardet)
# Only its header: the library is loaded for a text that is written from the right.
pkg_check_modules(fribidi REQUIRED fribidi)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
choose_feature(SVG "artwork/(svg_.*|match_names|trace).cpp$")
add_library(segbridge_renderer STATIC ${sources})
compile_by_folder(segbridge_renderer)
target_include_directories(segbridge_renderer PUBLIC ${PROJECT_SOURCE_DIR} api)
target_include_directories(segbridge_renderer SYSTEM PRIVATE ${uchardet_INCLUDE_DIRS} ${fribidi_INCLUDE_DIRS})
target_link_libraries(segbridge_renderer
  PUBLIC PkgConfig::cairo fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE cctz PkgConfig::yaml PkgConfig::png ${CMAKE_DL_LIBS})

if(SEGBRIDGE_WITH_SVG)
  # Only librsvg's headers: the library is loaded when a layout names artwork.
  pkg_check_modules(rsvg REQUIRED librsvg-2.0>=2.52)
  pkg_check_modules(expat REQUIRED IMPORTED_TARGET expat)
  target_include_directories(segbridge_renderer SYSTEM PRIVATE ${rsvg_INCLUDE_DIRS})
  target_link_libraries(segbridge_renderer PRIVATE PkgConfig::expat)
endif()

set(data ${CMAKE_INSTALL_FULL_DATADIR}/segbridge)
file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${data})
file(RELATIVE_PATH data_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${data})
set_property(SOURCE file/data_files.cpp PROPERTY COMPILE_DEFINITIONS
  SEGBRIDGE_DATA_FROM_BIN="${data_from_bin}" SEGBRIDGE_DATA_FROM_LIB="${data_from_lib}"
  SEGBRIDGE_DATA_DIR="${data}" SEGBRIDGE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Newer expat prefers 64-bit positions, which older ones lack and a file within the limit does not need.
set_source_files_properties(artwork/svg_index.cpp PROPERTIES COMPILE_OPTIONS -Wno-deprecated-declarations)

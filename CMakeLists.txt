cmake_minimum_required(VERSION 3.22)
project(segbridge VERSION 0.1.0 DESCRIPTION "Drives segment LCDs behind HT1621-family chips" LANGUAGES CXX)

option(SEGBRIDGE_WERROR "Treat warnings as errors" OFF)
option(SEGBRIDGE_TESTS "Build the tests and the benchmark, if doctest is installed" ${PROJECT_IS_TOP_LEVEL})

option(SEGBRIDGE_WITH_DRM "Mirror DRM displays, and preview on one" ON)
option(SEGBRIDGE_WITH_HTTP "Serve HTTP" ON)
option(SEGBRIDGE_WITH_MQTT "Speak MQTT" ON)
option(SEGBRIDGE_WITH_SVG "Read SVG artwork" ON)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -Wno-psabi)
# GCC 12 finds overlaps in std::string's own code that cannot happen (its bug 105329).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> $<$<BOOL:${SEGBRIDGE_WERROR}>:-Werror>)
add_compile_definitions(_FILE_OFFSET_BITS=64)

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)

# Takes either a feature's files out of `sources`, or the without_FEATURE.cpp that stands in for them.
macro(choose_feature feature files)
  if(SEGBRIDGE_WITH_${feature})
    string(TOLOWER "/without_${feature}.cpp$" stand_in)
    list(FILTER sources EXCLUDE REGEX ${stand_in})
  else()
    list(FILTER sources EXCLUDE REGEX ${files})
  endif()
endmacro()

add_subdirectory(renderer)
add_subdirectory(bridge)
add_subdirectory(tools)

if(SEGBRIDGE_TESTS)
  find_package(doctest QUIET)
  if(doctest_FOUND)
    enable_testing()
    add_subdirectory(tests)
  else()
    message(STATUS "doctest is not installed, so the tests are left out")
  endif()
endif()

install(DIRECTORY fonts layouts DESTINATION ${CMAKE_INSTALL_DATADIR}/segbridge)

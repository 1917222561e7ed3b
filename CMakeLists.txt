cmake_minimum_required(VERSION 3.22)
project(segbridge VERSION 0.4.0 DESCRIPTION "Drives segment LCDs behind HT1621-family and I2C chips" LANGUAGES CXX)

option(SEGBRIDGE_WERROR "Treat warnings as errors" OFF)
set(SEGBRIDGE_SANITIZE "" CACHE STRING "Sanitizers to build with, as address,undefined")
option(SEGBRIDGE_COMMAND "Build the segbridge command as well as the library" ${PROJECT_IS_TOP_LEVEL})
option(SEGBRIDGE_TESTS "Build the tests and the benchmark, if doctest is installed" ${PROJECT_IS_TOP_LEVEL})

option(SEGBRIDGE_SMALL_BUILD "Keep each compiler under 380 MB, at the cost of time" OFF)

option(SEGBRIDGE_WITH_CURL "Read sources over HTTP" ON)
option(SEGBRIDGE_WITH_DRM "Mirror DRM displays, and preview on one" ON)
option(SEGBRIDGE_WITH_HTTP "Serve HTTP" ON)
option(SEGBRIDGE_WITH_MQTT "Speak MQTT" ON)
option(SEGBRIDGE_WITH_SVG "Read SVG artwork" ON)
include(CMakeDependentOption)
cmake_dependent_option(SEGBRIDGE_WITH_HOME_ASSISTANT "Read Home Assistant's entities" ON SEGBRIDGE_WITH_CURL OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  if(SEGBRIDGE_SMALL_BUILD)
    set(CMAKE_CXX_FLAGS_RELEASE "-O1 -DNDEBUG")
  else()
    set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  endif()
  # Debian's hardening. A package's build may already have chosen a level of fortifying.
  if(NOT SEGBRIDGE_SANITIZE)
    add_compile_options(-fstack-protector-strong)
    add_link_options($<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-pie> LINKER:-z,relro,-z,now)
    if(NOT CMAKE_CXX_FLAGS MATCHES FORTIFY)
      string(APPEND CMAKE_CXX_FLAGS_RELEASE " -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2")
    endif()
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -Wno-psabi)
# GCC 12 finds overlaps in std::string's own code that cannot happen (its bug 105329).
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> $<$<BOOL:${SEGBRIDGE_WERROR}>:-Werror>)
# For programs too, so that one precompiled header serves every target.
add_compile_options(-fPIC)
add_compile_definitions(_FILE_OFFSET_BITS=64 SEGBRIDGE_VERSION="${PROJECT_VERSION}")

# A clock must outlast 2038, also on a 32-bit system whose time_t does not.
include(CheckTypeSize)
set(CMAKE_EXTRA_INCLUDE_FILES time.h)
check_type_size(time_t SEGBRIDGE_SYSTEM_TIME_T BUILTIN_TYPES_ONLY LANGUAGE CXX)
if(SEGBRIDGE_SYSTEM_TIME_T EQUAL 4)
  add_compile_definitions(_TIME_BITS=64)
endif()

if(SEGBRIDGE_SANITIZE)
  add_compile_options(-Og -g1 -fsanitize=${SEGBRIDGE_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SEGBRIDGE_SANITIZE})
  # Relocating the sanitizers' tables would lengthen each short run.
  string(APPEND CMAKE_EXE_LINKER_FLAGS " -no-pie")
endif()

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

# Most of a compiler's time goes into the standard library's templates. A folder that is compiled as one
# file, with its subfolders, pays for them once, so the names in its files' unnamed namespaces must differ.
function(compile_by_folder target)
  if(SEGBRIDGE_SMALL_BUILD)
    # GCC collects its garbage more often.
    target_compile_options(${target} PRIVATE
      "$<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-expand=20;--param=ggc-min-heapsize=131072>")
    return()
  endif()
  get_target_property(files ${target} SOURCES)
  foreach(file IN LISTS files)
    cmake_path(RELATIVE_PATH file)
    string(REGEX MATCH "^[^/]+" folder "${file}")
    string(MAKE_C_IDENTIFIER "${folder}" group)
    # In one piece, each of these folders would need more memory than job_count() allows a compiler.
    if(folder MATCHES "^(commands|daemon)$")
      list(APPEND files_of_${group} ${file})
      list(LENGTH files_of_${group} place)
      math(EXPR piece "${place} % 2")
      string(APPEND group ${piece})
    endif()
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP "${group}")
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  if(target STREQUAL segbridge_renderer)
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <cmath> <filesystem> <functional>
      <map> <memory> <optional> <set> <span> <string> <vector> <fmt/core.h>)
  else()
    target_precompile_headers(${target} REUSE_FROM segbridge_renderer)
  endif()
endfunction()

# Compiles the files into the target. `function`, which `header` declares, returns one by its name.
function(compile_in target function header)
  file(GLOB paths CONFIGURE_DEPENDS ${ARGN})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${paths})
  foreach(path IN LISTS paths)
    get_filename_component(name ${path} NAME)
    file(READ ${path} content)
    string(APPEND cases "  if (name == \"${name}\") return R\"file(${content})file\";\n")
  endforeach()
  file(CONFIGURE OUTPUT ${function}.cpp @ONLY CONTENT
    "#include \"@header@\"\n\nstd::string_view segbridge::@function@(std::string_view name) {\n@cases@  return {};\n}\n")
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
endfunction()

add_subdirectory(renderer)
add_subdirectory(bridge)
if(SEGBRIDGE_SYSTEM_TIME_T EQUAL 4)
  # libgpiod 1.6 fills in a timespec of the system's size. It holds the time since boot, which fits.
  set_source_files_properties(bridge/port/gpiod_v1.cpp DIRECTORY bridge PROPERTIES
    COMPILE_OPTIONS -U_TIME_BITS SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
endif()
if(SEGBRIDGE_COMMAND)
  add_subdirectory(tools)
endif()
add_subdirectory(tools/packaging)

if(SEGBRIDGE_TESTS AND SEGBRIDGE_COMMAND)
  find_package(doctest QUIET)
  if(doctest_FOUND)
    enable_testing()
    add_subdirectory(tests)
  else()
    message(STATUS "doctest is not installed, so the tests are left out")
  endif()
endif()

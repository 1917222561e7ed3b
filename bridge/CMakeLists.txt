find_path(boost_headers boost/asio.hpp REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(evdev REQUIRED IMPORTED_TARGET libevdev)
pkg_check_modules(gpiod REQUIRED IMPORTED_TARGET libgpiod>=1.6)
pkg_check_modules(zlib REQUIRED IMPORTED_TARGET zlib)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(gpiod_VERSION VERSION_LESS 2)
  list(FILTER sources EXCLUDE REGEX "gpiod_v2.cpp$")
else()
  list(FILTER sources EXCLUDE REGEX "gpiod_v1.cpp$")
endif()
list(FILTER sources EXCLUDE REGEX "/bridge/library/")
choose_feature(CURL "source/http_get.cpp$")
choose_feature(DRM "drm/(card|drm_screen|monitor|scan_out).cpp$")
choose_feature(HOME_ASSISTANT "home_assistant/web_socket.cpp$")
choose_feature(HTTP "http/(http_server|routing).cpp$")
choose_feature(MQTT "mqtt/mqtt_client.cpp$")

add_library(segbridge_bridge STATIC ${sources})
compile_by_folder(segbridge_bridge)
target_include_directories(segbridge_bridge PUBLIC api)
target_include_directories(segbridge_bridge SYSTEM PRIVATE ${boost_headers})
target_link_libraries(segbridge_bridge PUBLIC segbridge_renderer PRIVATE PkgConfig::evdev PkgConfig::gpiod PkgConfig::zlib Threads::Threads)

# The public library. It exports only what api/segbridge declares, and keeps its dependencies to itself.
add_library(segbridge_library SHARED library/display.cpp)
compile_by_folder(segbridge_library)
add_library(segbridge::segbridge ALIAS segbridge_library)
set_target_properties(segbridge_library PROPERTIES OUTPUT_NAME segbridge EXPORT_NAME segbridge SOVERSION 0)
target_link_libraries(segbridge_library PRIVATE segbridge_bridge)
target_compile_features(segbridge_library INTERFACE cxx_std_17)
target_include_directories(segbridge_library INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/bridge/api> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/renderer/api>)

if(SEGBRIDGE_WITH_CURL)
  # Only the header: the library is loaded when a source names an address.
  find_path(curl_headers curl/curl.h REQUIRED)
  target_include_directories(segbridge_bridge SYSTEM PRIVATE ${curl_headers})
endif()

if(SEGBRIDGE_WITH_DRM)
  pkg_check_modules(drm REQUIRED IMPORTED_TARGET libdrm>=2.4.101)
  target_link_libraries(segbridge_bridge PRIVATE PkgConfig::drm)
endif()

if(SEGBRIDGE_WITH_HOME_ASSISTANT)
  # Only the header: the library is loaded when a configuration has `homeassistant`.
  find_path(wslay_headers wslay/wslay.h REQUIRED)
  target_include_directories(segbridge_bridge SYSTEM PRIVATE ${wslay_headers})
endif()

if(SEGBRIDGE_WITH_MQTT)
  # Only the header: the library is loaded when a configuration names a broker.
  find_path(mosquitto_headers mosquitto.h REQUIRED)
  target_include_directories(segbridge_bridge SYSTEM PRIVATE ${mosquitto_headers})
endif()

if(SEGBRIDGE_WITH_HTTP)
  compile_in(segbridge_bridge web_file bridge/remote/http/web_files.hpp remote/http/web/*)
endif()

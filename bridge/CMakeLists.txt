find_path(boost_headers boost/asio.hpp REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(gpiod REQUIRED IMPORTED_TARGET libgpiod>=1.6)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(gpiod_VERSION VERSION_LESS 2)
  list(FILTER sources EXCLUDE REGEX "gpiod_v2.cpp$")
else()
  list(FILTER sources EXCLUDE REGEX "gpiod_v1.cpp$")
endif()

add_library(segbridge_bridge STATIC ${sources})
target_include_directories(segbridge_bridge SYSTEM PRIVATE ${boost_headers})
target_link_libraries(segbridge_bridge PUBLIC segbridge_renderer PRIVATE PkgConfig::gpiod Threads::Threads)

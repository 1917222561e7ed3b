find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp commands/*.cpp)
add_executable(segbridge ${sources})
target_link_libraries(segbridge PRIVATE segbridge_bridge CLI11::CLI11)
set_source_files_properties(cli/parse.cpp PROPERTIES
  COMPILE_DEFINITIONS "SEGBRIDGE_VERSION=\"${PROJECT_VERSION}\"")
install(TARGETS segbridge)

cmake_minimum_required(VERSION 3.22)
project(show CXX)

# With -DSEGBRIDGE_GIT=URL it fetches segbridge; otherwise it takes the installed one.
if(SEGBRIDGE_GIT)
  include(FetchContent)
  FetchContent_Declare(segbridge GIT_REPOSITORY ${SEGBRIDGE_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(segbridge)
else()
  find_package(segbridge REQUIRED)
endif()

add_executable(show show.cpp)
target_link_libraries(show PRIVATE segbridge::segbridge)

# A project of its own that uses Stablemate: the installed package, or with -DSTABLEMATE_GIT=URL a fresh clone.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(STABLEMATE_GIT)
  include(FetchContent)
  FetchContent_Declare(stablemate GIT_REPOSITORY ${STABLEMATE_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(stablemate)
else()
  find_package(stablemate 0.1 REQUIRED)
endif()

add_executable(consumer ../cpp/side_constraint.cpp)
target_link_libraries(consumer PRIVATE stablemate::stablemate)

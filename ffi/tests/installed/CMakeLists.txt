cmake_minimum_required(VERSION 3.16)
project(installed C)

find_package(stagewire 2 QUIET)
if(stagewire_FOUND)
  message(FATAL_ERROR "version 1 was taken for version 2")
endif()
find_package(stagewire 1.0 REQUIRED)

add_executable(shared main.c)
target_link_libraries(shared PRIVATE stagewire::stagewire)
add_executable(static main.c)
target_link_libraries(static PRIVATE stagewire::static)

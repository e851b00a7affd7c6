cmake_minimum_required(VERSION 3.22)
project(qtilde VERSION 0.1.0 DESCRIPTION "NLO Monte Carlo event generator" LANGUAGES CXX)

option(QTILDE_TESTS "Build the tests" OFF)
option(QTILDE_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Fused multiply-adds would make the events depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wpedantic -Wshadow)
if(QTILDE_WERROR)
  add_compile_options(-Werror)
endif()

find_package(fmt REQUIRED)
include(cmake/embed.cmake)
include(cmake/unity.cmake)
include(cmake/library.cmake)

# A folder that needs a library of its own says so in a .cmake file beside its sources.
file(GLOB dependencies CONFIGURE_DEPENDS src/qtilde/*/*.cmake)
foreach(file IN LISTS dependencies)
  include(${file})
endforeach()

if(QTILDE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

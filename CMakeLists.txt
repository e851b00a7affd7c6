cmake_minimum_required(VERSION 3.22)
project(qtilde VERSION 0.3.0 DESCRIPTION "NLO Monte Carlo event generator" LANGUAGES C CXX)

option(QTILDE_TESTS "Build the tests" OFF)
option(QTILDE_WARNINGS "Turn on the compiler's warnings, which cost a twentieth of the build" OFF)
option(QTILDE_WERROR "Turn them on as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

# Fused multiply-adds would make the events depend on the processor. The next flag changes no
# result, and lets loops with roots become vector instructions.
add_compile_options(-ffp-contract=off -fno-math-errno)
if(QTILDE_WARNINGS OR QTILDE_WERROR)
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow)
endif()
# core/lanes fills nested records from a flat list, and passes no register between instruction sets.
add_compile_options(-Wno-missing-braces -Wno-psabi)
if(QTILDE_WERROR)
  add_compile_options(-Werror)
endif()
include(cmake/sanitizers.cmake)

# Ninja starts the units in the order of their targets. This one's is long, and would leave the other
# cores idle at the end. A target takes only the options that were set before it.
add_executable(qtilde_command)

include(GNUInstallDirs)
include(cmake/embed.cmake)
include(cmake/unity.cmake)
include(cmake/library.cmake)
include(cmake/moved_headers.cmake)
include(cmake/dependencies.cmake)

set_target_properties(qtilde_command PROPERTIES OUTPUT_NAME qtilde)
qtilde_add_front_end(qtilde_command cli)
# Nothing here is hot, and optimising CLI11 would triple the time that this folder takes to build.
target_compile_options(qtilde_command PRIVATE -O0)

add_executable(pdf_speed EXCLUDE_FROM_ALL benchmarks/pdf_speed.cpp)
target_link_libraries(pdf_speed PRIVATE qtilde_library)
add_executable(library_speed EXCLUDE_FROM_ALL benchmarks/library_speed.cpp)
target_link_libraries(library_speed PRIVATE qtilde_library)
add_executable(slowest_event EXCLUDE_FROM_ALL benchmarks/slowest_event.cpp)
target_link_libraries(slowest_event PRIVATE qtilde_library)
add_executable(event_histograms EXCLUDE_FROM_ALL benchmarks/event_histograms.cpp)
target_include_directories(event_histograms PRIVATE tests)
target_link_libraries(event_histograms PRIVATE qtilde_library)
find_library(FASTJET_LIBRARY fastjet)
if(FASTJET_LIBRARY)
  add_executable(jet_finding EXCLUDE_FROM_ALL benchmarks/jet_finding.cpp)
  target_link_libraries(jet_finding PRIVATE qtilde_library ${FASTJET_LIBRARY})
endif()

if(SKBUILD)
  include(cmake/python.cmake)
elseif(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
  include(cmake/package.cmake)
endif()

if(QTILDE_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples/cpp)
endif()

# A libFuzzer program for each *_fuzzer.cpp, linked to the parsers alone. It needs Clang.
cmake_minimum_required(VERSION 3.22)
project(qtilde_fuzzers LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(checks -fsanitize=address,undefined -fno-sanitize-recover=all)
add_compile_options(-O1 -g1 -D_GLIBCXX_ASSERTIONS ${checks} -fsanitize=fuzzer-no-link)
add_link_options(${checks} -fsanitize=fuzzer)

get_filename_component(root ../.. ABSOLUTE)
include(${root}/cmake/unity.cmake)

set(patterns core/*.cpp analysis/*.cpp analysis/analyses/*.cpp pdf/*.cpp
  io/byte_source.cpp io/card.cpp io/decompression.cpp io/input_stream.cpp io/json_limits.cpp
  io/paths.cpp io/weight_names.cpp io/hepmc_input/*.cpp io/lhe/*.cpp io/yoda/*.cpp
  run/settings/*.cpp run/summary/summary_merger.cpp run/totals.cpp)
list(TRANSFORM patterns PREPEND ${root}/src/qtilde/)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${root}/src ${patterns})
list(FILTER sources EXCLUDE REGEX "/(writer|reference_data|manual|pdf_(set|search|members))\\.cpp")

add_library(parsers STATIC)
qtilde_add_folders(parsers SOURCES ${sources})
target_include_directories(parsers PUBLIC ${root}/src)
target_compile_definitions(parsers PRIVATE QTILDE_VERSION="0" TOML_HEADER_ONLY=0 TOML_SHARED_LIB=1)
target_link_libraries(parsers PUBLIC fmt tomlplusplus yaml-cpp HepMC3 z zstd)

file(GLOB fuzzers CONFIGURE_DEPENDS *_fuzzer.cpp)
foreach(source IN LISTS fuzzers)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE parsers)
endforeach()

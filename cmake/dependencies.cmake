# The libraries of the program. The tags are the releases in Debian 12, which the tests run with.
include(${CMAKE_CURRENT_LIST_DIR}/require.cmake)
set(linked_packages "")
set(missing_packages "")
set(why "")

qtilde_require(fmt PACKAGE libfmt-dev HEADER fmt/core.h LIBRARY fmt SHARED_DEFINES FMT_SHARED
  TAG 9.1.0 GITHUB fmtlib/fmt INCLUDE include SOURCES src/format.cc)
qtilde_require(cli11 PACKAGE libcli11-dev HEADER CLI/CLI.hpp
  TAG v2.1.2 GITHUB CLIUtils/CLI11 INCLUDE include)
qtilde_require(json PACKAGE nlohmann-json3-dev HEADER nlohmann/json.hpp
  TAG v3.11.2 GITHUB nlohmann/json INCLUDE include)
qtilde_require(tomlplusplus PACKAGE libtomlplusplus-dev HEADER toml++/toml.h LIBRARY tomlplusplus
  SHARED_DEFINES TOML_HEADER_ONLY=0 TOML_SHARED_LIB=1
  TAG v3.3.0 GITHUB marzer/tomlplusplus INCLUDE include)
qtilde_require(yaml-cpp PACKAGE libyaml-cpp-dev HEADER yaml-cpp/yaml.h LIBRARY yaml-cpp
  TAG yaml-cpp-0.7.0 GITHUB jbeder/yaml-cpp INCLUDE include SOURCES src/*.cpp)
qtilde_require(hepmc3 PACKAGE libhepmc3-dev HEADER HepMC3/GenEvent.h LIBRARY HepMC3
  TAG 3.1.2 URL https://gitlab.cern.ch/hepmc/HepMC3/-/archive/3.1.2/HepMC3-3.1.2.tar.gz
  INCLUDE include SOURCES src/*.cc)

# libdeflate compresses whole blocks fastest; zlib is for reading, as it can work on a stream.
qtilde_require(deflate PACKAGE libdeflate-dev HEADER libdeflate.h LIBRARY deflate
  TAG v1.14 GITHUB ebiggers/libdeflate INCLUDE . SOURCES lib/*.c lib/*/*.c)
qtilde_require(zlib PACKAGE zlib1g-dev HEADER zlib.h LIBRARY z
  TAG v1.2.13 GITHUB madler/zlib INCLUDE . SOURCES *.c DEFINES HAVE_UNISTD_H HAVE_HIDDEN)
qtilde_require(zstd PACKAGE libzstd-dev HEADER zstd.h LIBRARY zstd
  TAG v1.5.4 GITHUB facebook/zstd INCLUDE lib
  SOURCES lib/common/*.c lib/compress/*.c lib/decompress/*.c DEFINES ZSTD_DISABLE_ASM)

# Only the headers are needed to build: the libraries are loaded when a download starts.
qtilde_require(curl PACKAGE libcurl4-openssl-dev HEADER curl/curl.h
  TAG curl-7_88_1 GITHUB curl/curl INCLUDE include)
qtilde_require(libarchive PACKAGE libarchive-dev HEADER archive.h
  TAG v3.6.2 GITHUB libarchive/libarchive INCLUDE libarchive)

if(missing_packages)
  list(JOIN missing_packages " " packages)
  message(FATAL_ERROR "qtilde needs libraries that are not installed. ${why}\n"
    "On Debian or Ubuntu, run\n  sudo apt-get install ${packages}\n"
    "Elsewhere, install their equivalents, and name any unusual prefix in CMAKE_PREFIX_PATH.")
endif()

find_package(Threads REQUIRED)
target_link_libraries(qtilde_library PUBLIC Threads::Threads ${CMAKE_DL_LIBS})

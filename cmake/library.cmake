# The one static library behind the command, the tests, the Python module and other people's code.

# No event passes through these folders, or those within them. Each is one unit with those, and is
# compiled with -Og, which halves its time to build. All others have -O2.
set(cold_folders analysis/results decay/file io/download io/yoda model/edits pdf/metadata pdf/sets report run/summary
  settings)

# With -fno-trapping-math, loops with choices become vector instructions, but a division may then come
# before its guard and spring a caller's floating-point trap. So only these folders, and those within
# them, have it, and their loops must be safe on both sides of a choice.
set(vector_folders "io/(hepmc|parquet|gzip)|jets|analysis")

add_library(qtilde_library STATIC)
add_library(qtilde::qtilde ALIAS qtilde_library)
# Hidden symbols are inlined and called directly, so position-independent code costs nothing.
set_target_properties(qtilde_library PROPERTIES
  OUTPUT_NAME qtilde EXPORT_NAME qtilde POSITION_INDEPENDENT_CODE ON
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

file(GLOB_RECURSE hot CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/src src/qtilde/*.cpp)
list(FILTER hot EXCLUDE REGEX "^qtilde/(cli|python)/")
foreach(folder IN LISTS cold_folders)
  file(GLOB_RECURSE cold RELATIVE ${PROJECT_SOURCE_DIR}/src src/qtilde/${folder}/*.cpp)
  if(NOT cold)
    message(FATAL_ERROR "src/qtilde/${folder} has no sources. Rename it in cold_folders too.")
  endif()
  list(REMOVE_ITEM hot ${cold})
  string(MAKE_C_IDENTIFIER cold_${folder} name)
  qtilde_add_unit(qtilde_library ${name} ${cold})
  set_source_files_properties(${unit} PROPERTIES
    COMPILE_OPTIONS "-Og;$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>")
endforeach()
set(vectorised ${hot})
list(FILTER vectorised INCLUDE REGEX "^qtilde/(${vector_folders})/")
list(REMOVE_ITEM hot ${vectorised})
qtilde_add_folders(qtilde_library SOURCES ${hot})
# GCC would refuse the precompiled headers for the macro that the flag defines.
qtilde_add_folders(qtilde_library SOURCES ${vectorised} OPTIONS -fno-trapping-math -U__NO_TRAPPING_MATH__)

qtilde_embed_folder(qtilde_library ${PROJECT_SOURCE_DIR}/data)
target_include_directories(qtilde_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
target_compile_features(qtilde_library PUBLIC cxx_std_20)
target_compile_definitions(qtilde_library PRIVATE QTILDE_VERSION="${PROJECT_VERSION}")
# Parsing these once saves a sixth of a first build. A compiler cache, which the tests use, cannot serve them.
if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(common_headers algorithm array cmath complex deque filesystem functional map memory numbers numeric
    optional ranges set span string vector fmt/format.h)
  list(TRANSFORM common_headers REPLACE ".+" "<\\0>")
  target_precompile_headers(qtilde_library PRIVATE ${common_headers})
  # GCC then collects its garbage less often, which saves a further twentieth and changes no code.
  target_compile_options(qtilde_library PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=524288>)
endif()

# Links a front end, given as a folder of src/qtilde, to the library. Of the copies of an inline
# function the linker keeps the first, so the optimised objects must come before all others.
function(qtilde_add_front_end target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/src
    ${PROJECT_SOURCE_DIR}/src/qtilde/${folder}/*.cpp)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:qtilde_library>)
  # One unit, as the headers of its library take most of the time.
  qtilde_add_unit(${target} ${folder} ${sources})
  target_link_libraries(${target} PRIVATE qtilde_library)
endfunction()

find_package(GTest REQUIRED)
find_package(GSL REQUIRED)
include(GoogleTest)

# One program for each folder of the source. Suites named Slow… belong to the slow suite.
file(GLOB_RECURSE all_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
set(folders ${all_tests})
list(TRANSFORM folders REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  string(MAKE_C_IDENTIFIER test_${folder} program)
  set(sources ${all_tests})
  list(FILTER sources INCLUDE REGEX "^${folder}/[^/]*$")
  add_executable(${program})
  qtilde_add_folders(${program} SOURCES ${sources} PREFIX tests_)
  target_include_directories(${program} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(${program} PRIVATE -O1)
  target_link_libraries(${program} PRIVATE qtilde_library GTest::gtest_main GSL::gsl)
  gtest_discover_tests(${program} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} DISCOVERY_MODE PRE_TEST)
endforeach()

# Our HepMC3 files are checked against the library's own reader.
find_library(HEPMC3_LIBRARY HepMC3 REQUIRED)
target_link_libraries(test_io PRIVATE ${HEPMC3_LIBRARY})

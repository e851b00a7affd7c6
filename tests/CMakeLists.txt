find_package(GTest REQUIRED)
find_package(GSL REQUIRED)
include(GoogleTest)

# scripts/test.sh builds the C++ tests apart from the command, as they run with the assertions on.
option(QTILDE_UNIT_TESTS "Build the C++ tests by default, and list them for ctest" ON)
if(NOT QTILDE_UNIT_TESTS)
  set(outside_all EXCLUDE_FROM_ALL)
endif()
add_custom_target(unit_tests)

# One program for each folder of the source. Suites named Slow… belong to the slow suite, and
# those named Long… are left out of the everyday one.
file(GLOB_RECURSE all_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
set(folders ${all_tests})
list(TRANSFORM folders REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  string(MAKE_C_IDENTIFIER test_${folder} program)
  set(sources ${all_tests})
  list(FILTER sources INCLUDE REGEX "^${folder}/[^/]*$")
  add_executable(${program} ${outside_all})
  add_dependencies(unit_tests ${program})
  qtilde_add_folders(${program} SOURCES ${sources} PREFIX tests_)
  target_include_directories(${program} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(${program} PRIVATE -O1)
  target_link_libraries(${program} PRIVATE qtilde_library GTest::gtest_main GSL::gsl)
  if(QTILDE_UNIT_TESTS)
    gtest_discover_tests(${program} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} DISCOVERY_MODE PRE_TEST)
  endif()
endforeach()

add_subdirectory(fuzz)
add_dependencies(unit_tests fuzzers)

add_subdirectory(released/0.1.0)
add_subdirectory(released/0.2.0)

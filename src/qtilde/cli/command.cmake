find_package(CLI11 REQUIRED)
file(GLOB command_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.cpp)
add_executable(qtilde_command ${command_sources})
set_target_properties(qtilde_command PROPERTIES OUTPUT_NAME qtilde)
qtilde_compile_by_folder(qtilde_command ${PROJECT_SOURCE_DIR}/src/qtilde ${command_sources})
target_link_libraries(qtilde_command PRIVATE qtilde_library CLI11::CLI11)
# Nothing here is hot, and optimising CLI11 would triple the time that this folder takes to build.
target_compile_options(qtilde_command PRIVATE -O0)

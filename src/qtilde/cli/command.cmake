find_package(CLI11 REQUIRED)
add_executable(qtilde_command)
set_target_properties(qtilde_command PROPERTIES OUTPUT_NAME qtilde)
qtilde_add_front_end(qtilde_command cli)
target_link_libraries(qtilde_command PRIVATE CLI11::CLI11)
# Nothing here is hot, and optimising CLI11 would triple the time that this folder takes to build.
target_compile_options(qtilde_command PRIVATE -O0)

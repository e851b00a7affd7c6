# The wheel: the module qtilde._core and the command. scikit-build-core adds python/qtilde.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_STATIC NOMINSIZE NB_SUPPRESS_WARNINGS)
qtilde_add_front_end(_core python)
target_compile_options(nanobind-static PRIVATE -w)

install(TARGETS _core LIBRARY DESTINATION qtilde)
install(TARGETS qtilde_command RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})

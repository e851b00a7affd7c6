# Builds that look for faults. scripts/sanitize.sh and scripts/fuzz.sh make and run them.

set(QTILDE_SANITIZE "" CACHE STRING "Sanitizers to build with: address,undefined or thread")
if(QTILDE_SANITIZE)
  add_compile_options(-O1 -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS -fno-omit-frame-pointer
    -fsanitize=${QTILDE_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${QTILDE_SANITIZE})
endif()

# libFuzzer needs Clang, so its targets are a project of their own, built in fuzz/ on request.
find_program(QTILDE_CLANG NAMES clang++-19 clang++)
if(QTILDE_TESTS AND QTILDE_CLANG)
  add_custom_target(fuzzers
    COMMAND ${CMAKE_COMMAND} -S ${PROJECT_SOURCE_DIR}/tests/fuzz -B fuzz -G ${CMAKE_GENERATOR}
      -DCMAKE_CXX_COMPILER=${QTILDE_CLANG}
      -DCMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER}
    COMMAND ${CMAKE_COMMAND} --build fuzz --parallel 2
    USES_TERMINAL VERBATIM)
endif()

#!/usr/bin/env bash
# Runs the everyday and the long tests under ASan and UBSan, and the threaded ones under TSan.
source "$(dirname "$0")/setup.sh"

install_missing "${build_needs[@]}" "${test_needs[@]}" "${clang_needs[@]}"
prepare_python

# sanitized_build FOLDER SANITIZERS TARGET…
sanitized_build() {
  cmake -B "$1" -G Ninja -DQTILDE_TESTS=ON -DQTILDE_WARNINGS=ON -DQTILDE_SANITIZE="$2" \
    -DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19
  cmake --build "$1" --parallel "$(cores)" --target "${@:3}"
}

# A finding must not pass for one of the command's own exit statuses.
export {ASAN,UBSAN,TSAN}_OPTIONS=exitcode=86:halt_on_error=1 QTILDE_SANITIZED=1
command_only=(--numprocesses "$(cores)" --dist worksteal -m 'not slow and not ci'
  --ignore-glob='*/test_'{'module_*',packages,report_browser}.py)

sanitized_build build-address address,undefined all
ctest --test-dir build-address --parallel "$(cores)" --output-on-failure --exclude-regex '(^|/)Slow'
QTILDE_BINARY=build-address/qtilde pytest "${command_only[@]}"

sanitized_build build-thread thread qtilde_command test_run
build-thread/tests/test_run --gtest_filter='-Slow*'
QTILDE_BINARY=build-thread/qtilde pytest "${command_only[@]}" \
  -k 'threads or signal or closed_pipe or failed_event'

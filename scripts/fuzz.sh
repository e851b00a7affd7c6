#!/usr/bin/env bash
# Builds the fuzzers of tests/fuzz, and runs as many at once as there are cores.
#   scripts/fuzz.sh [SECONDS [NAME…]]    600 seconds and every fuzzer by default
# What they learn is kept in build-fuzz/tests/fuzz/NAME/corpus, and an input that fails beside that.
source "$(dirname "$0")/setup.sh"

seconds=${1:-600}
names=("${@:2}")
if [ ${#names[@]} -eq 0 ]; then
  for source in tests/fuzz/*_fuzzer.cpp; do names+=("$(basename "$source" _fuzzer.cpp)"); done
fi

install_missing "${build_needs[@]}" "${test_needs[@]}" "${clang_needs[@]}"
build build qtilde_command
build build-fuzz fuzzers -DQTILDE_TESTS=ON -DQTILDE_WARNINGS=ON \
  -DQTILDE_SANITIZE=address,undefined,fuzzer-no-link \
  -DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19
tests/fuzz/run.sh build/qtilde build-fuzz/tests/fuzz "$seconds" "${names[@]}"

#!/usr/bin/env bash
# Builds the fuzzers of tests/fuzz, and runs as many at once as there are cores.
#   scripts/fuzz.sh [SECONDS [NAME…]]    600 seconds and every fuzzer by default
# What they learn is kept in build/fuzz/NAME/corpus, and an input that fails in build/fuzz/NAME.
source "$(dirname "$0")/setup.sh"

seconds=${1:-600}
names=("${@:2}")
if [ ${#names[@]} -eq 0 ]; then
  for source in tests/fuzz/*_fuzzer.cpp; do names+=("$(basename "$source" _fuzzer.cpp)"); done
fi

install_missing "${build_needs[@]}" "${test_needs[@]}" "${clang_needs[@]}"
build qtilde_command -DQTILDE_TESTS=ON
cmake --build build --target fuzzers
tests/fuzz/run.sh build "$seconds" "${names[@]}"

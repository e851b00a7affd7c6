#!/usr/bin/env bash
# Installs what is missing, builds qtilde and its tests, and runs them.
#   --slow     run the slow suite in place of the everyday one
#   --strict   treat the compiler's warnings as errors
source "$(dirname "$0")/setup.sh"

ctest_selection=--exclude-regex
pytest_selection='not slow'
warnings_as_errors=OFF
for argument in "$@"; do
  case $argument in
    --slow) ctest_selection=--tests-regex pytest_selection=slow ;;
    --strict) warnings_as_errors=ON ;;
    *)
      echo "usage: $0 [--slow] [--strict]" >&2
      exit 2
      ;;
  esac
done

install_missing "${build_needs[@]}" "${test_needs[@]}"
prepare_python
build all -DQTILDE_TESTS=ON -DQTILDE_WERROR=$warnings_as_errors
ctest --test-dir build --parallel "$(cores)" --output-on-failure $ctest_selection '(^|/)Slow'
pytest -m "$pytest_selection"

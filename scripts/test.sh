#!/usr/bin/env bash
# Installs what is missing, builds qtilde, its Python module and its tests, and runs them.
#   --ci       add the long tests, the wheel, the examples and Dask, with warnings as errors
#   --slow     run the slow suite, then the other tests under the sanitizers
source "$(dirname "$0")/setup.sh"

ctest_selection=(--exclude-regex '(^|/)(Slow|Long)')
pytest_selection='not slow and not long and not ci'
warnings_as_errors=OFF
case $* in
  '') ;;
  --ci) ctest_selection=(--exclude-regex '(^|/)Slow') pytest_selection='not slow' warnings_as_errors=ON ;;
  --slow)
    ctest_selection=(--tests-regex '(^|/)Slow') pytest_selection=slow
    test_needs+=("${package_needs[@]}")
    ;;
  *)
    echo "usage: $0 [--ci | --slow]" >&2
    exit 2
    ;;
esac

install_missing "${build_needs[@]}" "${test_needs[@]}"
prepare_python

# The wheel is built with the same compiler and flags, so ccache spares it the library.
export CXX=${CXX:-c++} CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=${CCACHE_BASEDIR:-$PWD}
export SKBUILD_CMAKE_DEFINE="QTILDE_WARNINGS=ON;QTILDE_WERROR=$warnings_as_errors;QTILDE_FETCH=OFF"
options=(-DQTILDE_TESTS=ON -DQTILDE_WARNINGS=ON "-DQTILDE_WERROR=$warnings_as_errors"
  -DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
build build all "${options[@]}" -DQTILDE_UNIT_TESTS=OFF
# The C++ tests get a library of their own, with the assertions on.
build build-checked unit_tests "${options[@]}" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O2
install_wheel

ctest --test-dir build-checked --parallel "$(cores)" --output-on-failure "${ctest_selection[@]}"
pytest --numprocesses "$(cores)" --dist worksteal -m "$pytest_selection"
if [ "$*" = --slow ]; then scripts/sanitize.sh; fi

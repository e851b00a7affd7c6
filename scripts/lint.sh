#!/usr/bin/env bash
# Checks the layout and style of all C++ and Python. Run test.sh first: clang-tidy needs its build.
source "$(dirname "$0")/setup.sh"

install_missing "${lint_needs[@]}"
prepare_python

git ls-files -z '*.cpp' '*.hpp' | xargs -0 clang-format-19 --dry-run -Werror
ruff check
ruff format --check
git ls-files -z '*.py' '*.pyi' ':!tests' | xargs -0 -r mypy

# tidy BUILD PATTERN: checks what the compiler is given there, mostly a unity file for each folder.
tidy() {
  python3 -c 'import json, sys; print(*{entry["file"] for entry in json.load(sys.stdin)}, sep="\n")' \
    <"$1/compile_commands.json" | grep -E "$2" | sort |
    xargs -d '\n' -n 1 -P "$(cores)" clang-tidy-19 -p "$1" --quiet --config-file=.clang-tidy
}
tidy build '/Unity/|/(benchmarks|examples/cpp|tests/fuzz)/[^/]*$'
tidy build-wheel '/unity_python_'

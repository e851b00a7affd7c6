#!/usr/bin/env bash
# Checks the layout and style of all C++ and Python. Run test.sh first: clang-tidy needs its build.
source "$(dirname "$0")/setup.sh"

install_missing "${lint_needs[@]}"
prepare_python

git ls-files -z '*.cpp' '*.hpp' | xargs -0 clang-format-19 --dry-run -Werror
ruff check
ruff format --check
git ls-files -z '*.py' ':!tests' | xargs -0 -r mypy

# What the compiler is given: a unity file for each folder, and the few files that stand alone.
python3 - <<'PYTHON' | xargs -0 -n 1 -P "$(cores)" clang-tidy-19 -p build --quiet --config-file=.clang-tidy
import json

with open("build/compile_commands.json") as commands:
    files = {entry["file"] for entry in json.load(commands)}
print(*sorted(f for f in files if "/build/embedded/" not in f), sep="\0", end="\0")
PYTHON

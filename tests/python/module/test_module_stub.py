"""The type stub of the compiled module, against that module."""

import ast
import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest

core = pytest.importorskip("qtilde._core")

pytestmark = pytest.mark.ci

# What stubtest says of every function and class that nanobind makes.
NANOBIND = ("is not a function", "metaclass differs", "disjoint base", ".__nb_")


def test_stubtest_finds_the_same_names(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "--concise", "qtilde._core"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.stderr == ""
    lines = result.stdout.splitlines()
    assert [line for line in lines if not any(words in line for words in NANOBIND)] == []


def test_each_function_has_its_number_of_arguments():
    """stubtest cannot read nanobind's signatures."""

    def count(function):
        return len(function.args.posonlyargs + function.args.args)

    def compare(definitions, owner):
        for node in definitions:
            if isinstance(node, ast.ClassDef):
                yield from compare(node.body, getattr(owner, node.name))
            elif isinstance(node, ast.FunctionDef):
                function = inspect.getattr_static(owner, node.name)
                texts = [one[0] for one in getattr(function, "fget", function).__nb_signature__]
                # Defaults are written as a backslash and a number.
                # nanobind describes an array in a form that is not Python.
                plain = [
                    re.sub(r"ndarray\[.*?\]", "object", text.replace("\\", "")) for text in texts
                ]
                made = [ast.parse(text + ": ...").body[0] for text in plain]
                yield node.name, count(node), [count(overload) for overload in made]

    stub = ast.parse(Path(core.__file__).with_name("_core.pyi").read_text())
    counts = list(compare(stub.body, core))
    assert len(counts) > 10
    assert [name for name, stated, real in counts if stated not in real] == []

"""An option of the build reaches every unit."""

import json
import subprocess

import pytest
from conftest import ROOT

pytestmark = pytest.mark.ci


@pytest.mark.parametrize(
    ("option", "flag"),
    [
        ("QTILDE_SANITIZE=address", "-fsanitize=address"),
        ("QTILDE_WARNINGS=ON", "-Wall"),
        ("QTILDE_WERROR=ON", "-Wall"),
    ],
)
def test_every_unit_gets_the_flag(tmp_path, option, flag):
    command = ["cmake", "-S", ROOT, "-B", tmp_path, "-DQTILDE_FETCH=OFF", f"-D{option}"]
    subprocess.run(command, capture_output=True, check=True, timeout=300)
    units = json.loads((tmp_path / "compile_commands.json").read_text())
    assert any("unity_cli" in unit["file"] for unit in units)
    assert [unit["file"] for unit in units if flag not in unit["command"].split()] == []

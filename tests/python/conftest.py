"""Fixtures for the tests that run the real binary."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BINARY = Path(os.environ.get("QTILDE_BINARY", ROOT / "build" / "qtilde")).resolve()
REFERENCE = ROOT / "tests/reference"


class Command:
    """Runs qtilde in a scratch folder, out of reach of the user's data sets."""

    def __init__(self, path, folder, home):
        self.path = path
        self.folder = folder
        hidden = {"LHAPDF_DATA_PATH", "LHAPATH", "RIVET_DATA_PATH", "XDG_DATA_HOME"}
        self.env = {k: v for k, v in os.environ.items() if k not in hidden} | {"HOME": str(home)}

    def __call__(self, *args, status=0, env=None, text=True, timeout=300, **options):
        """Waits for the command, and checks its exit status unless `status` is None."""
        result = subprocess.run(
            [self.path, *map(str, args)],
            capture_output=True,
            text=text,
            timeout=timeout,
            check=False,
            **self._context(env) | options,
        )
        assert status is None or result.returncode == status, result.stderr
        return result

    def start(self, *args, env=None, **options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(
            [self.path, *map(str, args)], **self._context(env) | pipes | options
        )

    def _context(self, env):
        return {"cwd": self.folder, "env": self.env | {k: str(v) for k, v in (env or {}).items()}}


@pytest.fixture(scope="session")
def binary():
    assert BINARY.is_file(), f"{BINARY} is missing: build it, or name it in QTILDE_BINARY"
    return BINARY


@pytest.fixture
def qtilde(binary, tmp_path, tmp_path_factory):
    """`qtilde("run", "ee", status=0, env={...})` runs in `tmp_path`, with an empty home."""
    return Command(binary, tmp_path, tmp_path_factory.mktemp("home"))


@pytest.fixture(scope="module")
def client():
    """Of a Dask cluster of two worker processes on this machine."""
    from distributed import Client, LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": None}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **options) as cluster,
        Client(cluster) as client,
    ):
        yield client

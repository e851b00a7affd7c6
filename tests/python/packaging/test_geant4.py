"""A Geant4 program, built against the installed package, takes our events as primaries."""

import re
import subprocess

import pytest
from conftest import ROOT
from peers import Peer


@pytest.mark.slow
def test_geant4_tracks_every_final_particle_without_a_warning(binary, tmp_path):
    geant4 = Peer("geant4", tmp_path)
    source, build = ROOT / "tests/python/support/geant4", tmp_path / "build"
    options = (f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}", f"-DGEANT4={geant4.prefix}")
    for words in (
        ("--install", binary.parent, "--prefix", tmp_path / "prefix"),
        ("-S", source, "-B", build, *options),
        ("--build", build),
    ):
        subprocess.run(["cmake", *words], check=True)
    for card in ("process = ee", "process = tt"):
        result = geant4(build / "primaries", card)
        assert result.stderr == ""
        assert not re.search("warning|G4Exception", result.stdout, re.I), result.stdout
        (given, energy), (tracked, its_energy) = re.findall(
            r"(?:given|tracked) (\d+) (\S+)", result.stdout
        )
        assert int(given) == int(tracked) > 3000
        assert float(its_energy) == pytest.approx(float(energy), rel=1e-5)

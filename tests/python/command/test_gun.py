"""The particle gun through the command. tests/library checks what it fires."""

import numpy as np
import pyarrow.parquet as pq
import pytest
from event_files import momenta, read_hepmc


@pytest.mark.parametrize(("particle", "energy"), [("B0", np.hypot(30, 5.2797)), ("g", 60)])
def test_every_output_holds_what_is_fired(qtilde, tmp_path, particle, energy):
    files = [f"--output=a.{end}" for end in ("hepmc", "parquet", "yoda", "html", "json")]
    run = qtilde("run", "gun", "--particle", particle, "--momentum", 30, "-n", 50, *files)
    assert run.stdout.startswith(f"Particle gun: {particle} with a momentum of 30 GeV")
    assert " pb" not in run.stdout and run.stderr == ""
    for event in read_hepmc(tmp_path / "a.hepmc"):
        status, p = event.numpy.particles.status, momenta(event)
        assert p[status == 1].sum(0) == pytest.approx(p[status == 4].sum(0), abs=1e-5)
        assert p[status == 1, 3].sum() == pytest.approx(energy, abs=1e-3)
    assert pq.read_table(tmp_path / "a.parquet")["weight"].to_pylist() == [1] * 50
    assert "nan" not in (tmp_path / "a.yoda").read_text().split()


def test_the_card_and_the_threads_change_no_event(qtilde, tmp_path):
    words = ("run", "gun", "--particle", "K*0", "--momentum", "1:2 TeV", "--set", "gun.theta=30")
    (tmp_path / "a.toml").write_text(qtilde(*words, "--print-card").stdout)
    first = qtilde(*words, "-n", 300, "-j", 1, "-o", "-").stdout
    assert first == qtilde("run", "a.toml", "-n", 300, "-j", 2, "-o", "-").stdout


def test_a_forced_decay_and_a_filter_act_on_the_particle(qtilde, tmp_path):
    (tmp_path / "a.dec").write_text("Decay B0\n1 K+ pi- PHSP;\nEnddecay\nCDecay anti-B0\nEnd\n")
    words = ("--decay-file", "a.dec", "--require", "signal", "--set", "filter.trials=2000")
    qtilde("run", "gun", "--particle", "B0", *words, "--photons", "off", "-n", 20, "-o", "a.hepmc")
    for event in read_hepmc(tmp_path / "a.hepmc"):
        particles = event.numpy.particles
        assert sorted(abs(particles.pid[particles.status == 1])) == [211, 321]


def test_what_needs_a_collision_is_refused(qtilde):
    assert "no cross-section" in qtilde("xsec", "gun", status=2).stderr
    assert "no meaning" in qtilde("run", "gun", "--pileup", 5, status=2).stderr
    assert "needs e+e- beams" in qtilde("run", "gun", "-a", "DELPHI_1996_I424112", status=2).stderr
    assert "has no beams" in qtilde("run", "gun", "--isr", "on", "-n", 1).stderr


@pytest.mark.parametrize(
    ("particle", "setting", "warning"),
    [
        ("tau-", "ew.mtau=1.7", None),
        ("W+", "ew.mw=70", None),
        ("W+", "ew.vud=0", "ew.vud has no effect"),
        ("W+", "decay.z=mu", "decay.z has no effect"),
        ("Z0", "ew.mh=100", "ew.mh has no effect"),
        ("25", "ew.mh=300", "whatever ew.mh is"),
    ],
)
def test_the_gun_tells_which_settings_act(qtilde, particle, setting, warning):
    printed = qtilde("run", "gun", "--particle", particle, "--set", setting, "-n", 1).stderr
    assert warning in printed if warning else printed == ""


def test_what_cannot_be_fired_is_named(qtilde):
    assert "the gun cannot fire" in qtilde("run", "gun", "--particle", 2101, status=2).stderr

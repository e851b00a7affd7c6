"""LHE files with top quarks, undecayed bosons, incoming photons and unknown particles."""

import json

import numpy as np
import pytest
from event_files import read_hepmc
from lhe_samples import (
    RESONANT,
    UNDECAYED,
    count_conserving_events,
    lhe_event,
    lhe_text,
    write_with_pythia,
)
from particle import PDGID

PP = (2212, 2212)
GLUONS = [(21, -1, 0, 0, 501, 502, 0, 0, 62.5, 0), (21, -1, 0, 0, 502, 501, 0, 0, -62.5, 0)]
HIGGS = [*GLUONS, (25, 1, 1, 2, 0, 0, 0, 0, 0, 125)]


def run(qtilde, text, *options, status=0):
    (qtilde.folder / "in.lhe").write_text(text)
    result = qtilde("run", "in.lhe", "-o", "out.hepmc", "--force", *options, status=status)
    return result.stderr, read_hepmc(qtilde.folder / "out.hepmc") if status == 0 else None


def final_ids(event):
    return event.numpy.particles.pid[event.numpy.particles.status == 1]


@pytest.mark.long
@pytest.mark.parametrize("decayed", [True, False])
@pytest.mark.parametrize(
    ("name", "events"),
    [("top-pair", 100), *(pytest.param(name, 2000, marks=pytest.mark.slow) for name in RESONANT)],
)
def test_pythias_resonances_shower_and_none_is_left(qtilde, name, events, decayed):
    settings = RESONANT[name] + (() if decayed else (UNDECAYED,))
    write_with_pythia(qtilde.folder / "in.lhe", settings, events)
    assert "skipped" not in qtilde("run", "in.lhe", "-o", "out.hepmc").stderr
    assert count_conserving_events(qtilde.folder / "out.hepmc") == events


def test_chosen_channels_scale_the_weights_and_the_cross_section(qtilde):
    text = lhe_text(PP, 13000, [lhe_event(HIGGS, 125, 40)] * 20, 40)
    choice = ("--set", "decay.higgs=ZZ", "--set", "decay.z=mu", "-o", "out.json")
    note, events = run(qtilde, text, "--level", "parton", *choice)
    share = 0.02641 * 0.033658**2
    assert "branching fraction of 2.992e-05" in note
    assert [event.weights[0] for event in events] == pytest.approx([40 * share] * 20)
    assert all(np.sum(np.abs(final_ids(event)) == 13) == 4 for event in events)
    summary = json.loads((qtilde.folder / "out.json").read_text())
    assert summary["cross_section_pb"] == pytest.approx(40 * share)
    assert "choose from b, c" in run(qtilde, text, "--set", "decay.higgs=bb", status=2)[0]
    assert "--lepton" in qtilde("run", "dy", "--set", "decay.z=mu", status=2).stderr


def test_a_stable_higgs_stays_whole(qtilde):
    text = lhe_text(PP, 13000, [lhe_event(HIGGS, 125)] * 3)
    assert all(25 in final_ids(e) for e in run(qtilde, text, "--set", "decay.stable=25")[1])


@pytest.mark.long
def test_scalup_limits_a_decay_only_if_the_file_holds_its_radiation(qtilde):
    leptons = [(13, -1, 0, 0, 0, 0, 0, 0, 62.5, 0), (-13, -1, 0, 0, 0, 0, 0, 0, -62.5, 0)]
    higgs = [*leptons, (25, 2, 1, 2, 0, 0, 0, 0, 0, 125)]
    pair = [*higgs, (5, 1, 3, 3, 501, 0, 62.5, 0, 0, 0), (-5, 1, 3, 3, 0, 501, -62.5, 0, 0, 0)]
    radiated = [
        *higgs,
        (5, 1, 3, 3, 501, 0, 40, -22.5 / 2 * 1.6, 0, 0),
        (-5, 1, 3, 3, 0, 502, -40, -22.5 / 2 * 1.6, 0, 0),
        (21, 1, 3, 3, 502, 501, 0, 36, 0, 0),
    ]
    half = np.hypot(40, 18) + 18
    radiated[:3] = [
        (*leptons[0][:8], half, 0),
        (*leptons[1][:8], -half, 0),
        (*higgs[2][:9], 2 * half),
    ]

    def tracks(scale, first=()):
        events = [*(lhe_event(rows, scale) for rows in first), *[lhe_event(pair, scale)] * 1500]
        showered = run(qtilde, lhe_text((13, -13), 125, events))[1]
        return np.array([sum(PDGID(i).three_charge != 0 for i in final_ids(e)) for e in showered])

    low, high, limited = tracks(2), tracks(125), tracks(2, [radiated])
    error = np.sqrt(2 * high.var() / 1500)
    assert abs(low.mean() - high.mean()) < 4 * error
    assert limited.mean() < high.mean() - 8 * error


def test_photons_come_in(qtilde):
    photon = (22, -1, 0, 0, 0, 0, 0, 0, 50, 0)
    fusion = [
        photon,
        (22, -1, 0, 0, 0, 0, 0, 0, -50, 0),
        (13, 1, 1, 2, 0, 0, 30, 0, 40, 0),
        (-13, 1, 1, 2, 0, 0, -30, 0, -40, 0),
    ]
    compton = [
        photon,
        (2, -1, 0, 0, 501, 0, 0, 0, -50, 0),
        (21, 1, 1, 2, 501, 502, 30, 0, 40, 0),
        (2, 1, 1, 2, 502, 0, -30, 0, -40, 0),
    ]
    run(qtilde, lhe_text(PP, 13000, [lhe_event(fusion, 50), lhe_event(compton, 30)] * 100))
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 200


def test_an_unknown_colourless_particle_passes_with_its_decay(qtilde):
    rows = [
        *GLUONS,
        (9000005, 2, 1, 2, 0, 0, 0, 0, 0, 125),
        (1000022, 1, 3, 3, 0, 0, 37.5, 0, 0, 50),
        (1000022, 1, 3, 3, 0, 0, -37.5, 0, 0, 50),
    ]
    warnings, events = run(qtilde, lhe_text(PP, 13000, [lhe_event(rows, 125)] * 10))
    assert warnings == ""
    for event in events:
        (mother,) = (p for p in event.particles if p.pid == 9000005)
        assert [(p.pid, p.status) for p in mother.children] == [(1000022, 1)] * 2
        assert mother.children[0].momentum.m() == pytest.approx(50)

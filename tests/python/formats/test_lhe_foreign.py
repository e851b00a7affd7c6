"""`qtilde run hard.lhe` on the files of other programs."""

import json

import numpy as np
import pytest
from event_files import momenta, read_hepmc
from lhe_samples import (
    PYTHIA_PROCESSES,
    count_conserving_events,
    gluons_to_quarks,
    leptons,
    lhe_event,
    lhe_text,
    write_with_pythia,
)

PP = (2212, 2212)


def shower(qtilde, text, *options, status=0):
    (qtilde.folder / "in.lhe").write_text(text)
    return qtilde("run", "in.lhe", "-o", "out.hepmc", "--force", *options, status=status)


def dijets(count=3, scale=30, **options):
    return lhe_text(PP, 13000, [lhe_event(gluons_to_quarks(1, 100), scale)] * count, **options)


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "events"),
    [(name, 100) for name in ("z-jet", "qcd", "ee-radiating")]
    + [pytest.param(name, 3000, marks=pytest.mark.slow) for name in PYTHIA_PROCESSES],
)
def test_pythias_events_shower_with_everything_conserved(qtilde, name, events):
    write_with_pythia(qtilde.folder / "in.lhe", PYTHIA_PROCESSES[name], events)
    result = qtilde("run", "in.lhe", "-o", "out.hepmc")
    assert count_conserving_events(qtilde.folder / "out.hepmc") == events
    assert "from an LHE file" in result.stdout
    assert "not in pb (IDWTUP = 3)" in result.stderr
    assert "skipped" not in result.stderr


def test_weights_and_the_cross_section_are_kept(qtilde):
    header = '<initrwgt><weight id="up">up</weight></initrwgt>\n'
    events = [
        lhe_event(gluons_to_quarks(1, 100), 30, w, f'<rwgt><wgt id="up">{2 * w}</wgt></rwgt>\n')
        for w in (3.5, -1.25)
    ]
    result = shower(qtilde, lhe_text(PP, 8000, events, 1.125, header), "-o", "out.json")
    assert result.stderr == ""
    records = read_hepmc(qtilde.folder / "out.hepmc")
    assert [list(event.weights) for event in records] == [[3.5, 7], [-1.25, -2.5]]
    summary = json.loads((qtilde.folder / "out.json").read_text())
    assert (summary["cross_section_pb"], summary["settings"]["energy"]) == (1.125, 8000)
    assert "process" not in summary["settings"]


def test_scalup_limits_the_shower_unless_it_is_not_positive(qtilde):
    def partons(scale):
        shower(qtilde, dijets(200, scale), "--level", "parton", "--underlying-event", "off")
        events = read_hepmc(qtilde.folder / "out.hepmc")
        return np.array([np.isin(e.numpy.particles.status, [41, 51]).sum() for e in events])

    assert partons(0.1).max() == 2  # each incoming parton has one space-like mother
    assert list(partons(-1)) == list(partons(0)) == list(partons(1e4))
    low, free = partons(3), partons(-1)
    assert free.mean() - low.mean() > 4 * np.sqrt((free.var() + low.var()) / 200)


def test_the_incoming_partons_pay_for_a_heavy_quarks_mass(qtilde):
    events = [lhe_event(gluons_to_quarks(5, 8), 0.1)]
    shower(qtilde, lhe_text(PP, 13000, events), "--level", "parton", "--intrinsic-pt", 0)
    (event,) = read_hepmc(qtilde.folder / "out.hepmc")
    particles = event.numpy.particles
    quarks = momenta(event)[(np.abs(particles.pid) == 5) & (particles.status == 23)]
    energy = np.hypot(4, 5)
    assert quarks == pytest.approx(
        np.array([[2.4, 0, 3.2, energy], [-2.4, 0, -3.2, energy]]), abs=1e-4
    )


@pytest.mark.parametrize(("mass", "showered_mass"), [(8, 9.4714), (20, 20)])
def test_a_resonance_gets_heavier_only_if_it_has_no_room(qtilde, mass, showered_mass):
    rows = [
        (2, -1, 0, 0, 501, 0, 0, 0, mass / 2, 0),
        (-2, -1, 0, 0, 0, 501, 0, 0, -mass / 2, 0),
        (23, 2, 1, 2, 0, 0, 0, 0, 0, mass),
        (5, 1, 3, 3, 502, 0, mass / 2, 0, 0, 0),
        (-5, 1, 3, 3, 0, 502, -mass / 2, 0, 0, 0),
    ]
    shower(qtilde, lhe_text(PP, 13000, [lhe_event(rows, -1)] * 20))
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 20
    for event in read_hepmc(qtilde.folder / "out.hepmc"):
        (boson,) = (p for p in event.particles if p.pid == 23)
        assert boson.generated_mass == pytest.approx(showered_mass, abs=1e-4)


def annihilation(product, energy):
    colour = 501 if product < 7 else 0
    rows = [
        *leptons(energy / 2),
        (product, 1, 1, 2, colour, 0, energy / 2, 0, 0, 0),
        (-product, 1, 1, 2, 0, colour, -energy / 2, 0, 0, 0),
    ]
    return lhe_text((11, -11), energy, [lhe_event(rows, energy)] * 5)


@pytest.mark.parametrize("product", [5, 13])
def test_lepton_beams_with_massless_quarks_or_with_none(qtilde, product):
    shower(qtilde, annihilation(product, 14))
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 5


def with_third(rows):
    good = lhe_event(gluons_to_quarks(1, 100), 30)
    return lhe_text(PP, 13000, [good, good, lhe_event(rows, 30)])


REFUSALS = {
    "event 2: it holds a top quark with a mass of only 0": with_third(gluons_to_quarks(6, 500)),
    "event 2: the coloured particle 1000001 does not decay": with_third(
        gluons_to_quarks(1000001, 500)
    ),
    "event 0: its 8 GeV leave no room for the quarks' masses": annihilation(5, 8),
    "qtilde treats energies between 0": dijets().replace("6500.0 6500.0", "6500.0 0.0"),
    "in.lhe holds no events": dijets(0),
    "truncated": dijets()[:-25],
    "or no LHE file": "",
}


@pytest.mark.parametrize("message", REFUSALS)
def test_what_cannot_be_treated_is_refused_by_name(qtilde, message):
    strict = ("--set", "lhe.strict=true") if "event 2" in message else ()
    assert message in shower(qtilde, REFUSALS[message], *strict, status=2).stderr
    assert [path.name for path in qtilde.folder.iterdir()] == ["in.lhe"]


def test_options_of_the_hard_process_are_refused(qtilde):
    shower(qtilde, dijets(), "--energy", "13 TeV", "--set", "qcd.mb=4.7")
    for option in (("--energy", 8000), ("--lepton", "mu"), ("--matching", "positive")):
        assert "cannot change the hard events" in shower(qtilde, dijets(), *option, status=2).stderr


def test_a_file_matched_to_another_shower_gets_a_warning(qtilde):
    warning = shower(qtilde, dijets(header="PYTHIA8 = parton_shower\n")).stderr
    assert "matched to another shower (PYTHIA8)" in warning

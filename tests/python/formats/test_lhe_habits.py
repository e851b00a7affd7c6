"""What other programs write into LHE files, and samples that a shower would count twice."""

import json

import numpy as np
import pytest
from event_files import momenta, read_hepmc
from lhe_samples import count_conserving_events, lepton_pairs, leptons, lhe_event, lhe_text

PP, EE = (2212, 2212), (11, -11)
MUON, TAU, PION = 0.1056584, 1.77693, 0.13957


def shower(qtilde, beams, energy, events, *options, header=""):
    (qtilde.folder / "in.lhe").write_text(lhe_text(beams, energy, events, header=header))
    printed = qtilde("run", "in.lhe", "-o", "out.hepmc", "--force", *options).stderr
    assert "skipped" not in printed
    return printed, read_hepmc(qtilde.folder / "out.hepmc")


def pair(ids, mothers, energy, mass=0.0, status=1, colour=0):
    """Back to back along x."""
    p = np.sqrt(energy**2 / 4 - mass**2)
    return [
        (ids[0], status, *mothers, colour, 0, p, 0, 0, mass),
        (ids[1], status, *mothers, 0, colour, -p, 0, 0, mass),
    ]


def of_kind(event, pid, field):
    particles = event.numpy.particles
    return getattr(particles, field)[particles.pid == pid].tolist()


def muons_and_gluons(jets, scale=90, weight=1.0):
    """u ū → μ⁺μ⁻ with up to two gluons."""
    recoil = 20 if jets == 1 else 0
    half = np.hypot(45, recoil / 2) + 10 * jets
    rows = [(2, -1, 0, 0, 501, 0, 0, 0, half, 0), (-2, -1, 0, 0, 0, 501 + jets, 0, 0, -half, 0)]
    rows += [(13 * sign, 1, 1, 2, 0, 0, 45 * sign, -recoil / 2, 0, 0) for sign in (1, -1)]
    rows += [(21, 1, 1, 2, 501 + i, 502 + i, 0, 20 * (-1) ** i, 0, 0) for i in range(jets)]
    return lhe_event(rows, scale, weight)


@pytest.mark.parametrize(
    ("events", "needs_merging"),
    [
        ([(0,), (1,)], True),
        ([(1,)] * 120 + [(2,)], True),
        ([(0,), (1, 90, -1), (2,)], True),
        ([(1,), (1,)], False),
        ([(0,), (0,), (1, 90, -1)], False),  # MC@NLO
        ([(0, 0.9), (1, 20)], False),  # POWHEG
    ],
)
def test_the_events_show_that_a_sample_needs_merging(qtilde, events, needs_merging):
    events = [muons_and_gluons(*event) for event in events]
    printed, _ = shower(qtilde, PP, 13000, events, "--level", "parton", "--underlying-event", "off")
    assert printed.count("needs merging") == needs_merging


def test_a_files_own_photons_bring_the_advice_to_add_none(qtilde):
    plain = lhe_event([*leptons(45), *pair((13, -13), (1, 2), 90)], 90)
    three = [(13, 1, 1, 2, 0, 0, 20, -15, 0, 0), (-13, 1, 1, 2, 0, 0, -20, -15, 0, 0)]
    radiative = lhe_event([*leptons(40), *three, (22, 1, 1, 2, 0, 0, 0, 30, 0, 0)], 80)
    higgs = [*leptons(45), (25, 2, 1, 2, 0, 0, 0, 0, 0, 90), *pair((22, 22), (3, 3), 90)]
    assert shower(qtilde, EE, 90, [plain] * 120 + [radiative])[0].count("--photons off") == 1
    assert "--photons" not in shower(qtilde, EE, 90, [radiative], "--photons", "off")[0]
    assert "--photons" not in shower(qtilde, EE, 90, [plain, lhe_event(higgs, 90)])[0]


@pytest.mark.parametrize("beams", [PP, EE])
@pytest.mark.parametrize(
    ("quark", "mass", "least"), [(5, 10, 10), (4, 3.15, 3.15), (5, 9.2, 9.471), (4, 2.8, 3.108)]
)
def test_a_light_resonance_keeps_its_mass_or_warns(qtilde, beams, quark, mass, least):
    gluons = [(21, -1, 0, 0, 501, 502, 0, 0, 40, 0), (21, -1, 0, 0, 502, 501, 0, 0, -40, 0)]
    rows = [*(gluons if beams == PP else leptons(40)), (36, 2, 1, 2, 0, 0, 0, 0, 0, mass)]
    rows += [*pair((13, -13), (1, 2), 80 - mass), *pair((quark, -quark), (3, 3), mass, colour=503)]
    printed, events = shower(qtilde, beams, 13000 if beams == PP else 80, [lhe_event(rows, 80)] * 5)
    assert ("particle 36 cannot keep its mass" in printed) == (least > mass)
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 5
    assert of_kind(events[0], 36, "generated_mass") == pytest.approx([least], abs=2e-3)


@pytest.mark.parametrize("level", ["hard", "hadron"])
def test_a_lepton_or_hadron_that_the_file_decays_has_status_2(qtilde, level):
    pion = (TAU**2 - 0.77**2) / (2 * TAU)
    rows = [*leptons(TAU + 5), (23, 2, 1, 2, 0, 0, 0, 0, 0, 2 * TAU + 10)]
    rows += [(15, 2, 3, 3, 0, 0, 0, 0, 0, TAU), *pair((-13, 22), (3, 3), TAU + 10)]
    rows += [(-213, 2, 4, 4, 0, 0, 0, pion, 0, 0.77), (16, 1, 4, 4, 0, 0, 0, -pion, 0, 0)]
    across = np.sqrt(0.77**2 / 4 - PION**2)
    rows += [(i, 1, 7, 7, 0, 0, s * across, pion / 2, 0, PION) for i, s in ((-211, 1), (111, -1))]
    _, (event,) = shower(qtilde, EE, 2 * TAU + 10, [lhe_event(rows, 10)], "--level", level)
    assert [of_kind(event, pid, "status") for pid in (23, 15, -213)] == [[22], [2], [2]]


@pytest.mark.parametrize(("written", "right"), [(-24, 24), (-37, 37), (24, 24)])
def test_a_resonance_gets_the_charge_of_its_products(qtilde, written, right):
    rows = [(2, -1, 0, 0, 501, 0, 0, 0, 40, 0), (-1, -1, 0, 0, 0, 501, 0, 0, -40, 0)]
    rows += [(written, 2, 1, 2, 0, 0, 0, 0, 0, 80), *pair((12, -11), (3, 3), 80)]
    printed, (event,) = shower(qtilde, PP, 13000, [lhe_event(rows, 80)])
    assert (of_kind(event, right, "status"), of_kind(event, -right, "status")) == ([22], [])
    assert (f"and so the number {right}" in printed) == (written != right)


def test_documentation_lines_change_nothing(qtilde):
    def final_momenta(rows):
        _, (event,) = shower(qtilde, EE, 90, [lhe_event([*leptons(45), *rows], 90)])
        return momenta(event).tolist()

    def boson(status, *mothers):
        return (23, status, *mothers, 0, 0, 0, 0, 0, 90)

    plain = final_momenta([boson(2, 1, 2), *pair((1, -1), (3, 3), 90, colour=501)])
    copies = [boson(3, 1, 2), boson(3, 3, 0), boson(2, 4, 4), boson(3, 5, 5)]
    assert final_momenta([*copies, *pair((1, -1), (6, 6), 90, colour=501)]) == plain


@pytest.mark.parametrize("incoming_are_nominal", [False, True])
def test_photons_that_stand_for_the_energy_spread_are_left_out(qtilde, incoming_are_nominal):
    true = (45.1, 45.05) if incoming_are_nominal else (44.9, 45.05)
    across, along = np.sqrt(true[0] * true[1]), (true[0] - true[1]) / 2
    rows = leptons(45) if incoming_are_nominal else leptons(*true)
    rows += [(13 * sign, 1, 1, 2, 0, 0, sign * across, 0, along, 0) for sign in (1, -1)]
    photons = "".join(
        f"22 1 1 2 0 0 0 0 {sign * (45 - energy):.10e} {45 - energy:.10e} 0 0 9\n"
        for sign, energy in zip((1, -1), true, strict=True)
    )
    text = lhe_event(rows, 90, extra=photons).replace("<event>\n4 ", "<event>\n6 ")
    printed, (event,) = shower(qtilde, EE, 90.02, [text], "--photons", "off")
    assert "energy spread" in printed
    assert of_kind(event, 22, "status") == []
    assert momenta(event)[:2, 3] == pytest.approx(true)
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 1


@pytest.mark.parametrize(
    ("energy", "lepton", "mass", "colour"),
    [(4.26, 15, TAU, 0), (1.02, 13, MUON, 0), (3.1, 2, 0, 501)],
)
def test_a_file_may_have_a_low_energy(qtilde, energy, lepton, mass, colour):
    rows = [*leptons(energy / 2), *pair((lepton, -lepton), (1, 2), energy, mass, colour=colour)]
    shower(qtilde, EE, energy, [lhe_event(rows, energy)] * 20)
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 20


@pytest.mark.parametrize(("lepton", "mass", "energy"), [("mu", MUON, 0.22), ("tau", TAU, 3.6)])
def test_our_lepton_pairs_run_down_to_their_threshold(qtilde, lepton, mass, energy):
    request = ("ee-ll", "--lepton", lepton, "--energy")
    qtilde("run", *request, energy, "--matching", "lo", "-n", 100, "-o", "x.hepmc", "-o", "x.json")
    assert count_conserving_events(qtilde.folder / "x.hepmc") == 100
    beta = np.sqrt(1 - (2 * mass / energy) ** 2)
    point = 86.85e3 / energy**2 * beta * (3 - beta**2) / 2
    # The running of alpha adds up to 5%.
    assert (
        1 - 1e-3
        < json.loads((qtilde.folder / "x.json").read_text())["cross_section_pb"] / point
        < 1.06
    )
    assert "below the threshold" in qtilde("run", *request, 1.99 * mass, status=2).stderr
    assert "below the threshold" in qtilde("run", "ee", "--energy", energy, status=2).stderr


def test_beams_of_low_energy_radiate_down_to_the_threshold(qtilde):
    low = ("--isr", "on", "--set", "isr_least_mass=0.2")
    qtilde("run", "ee-ll", "--energy", 1.02, *low, "-n", 300, "-o", "x.hepmc")
    assert count_conserving_events(qtilde.folder / "x.hepmc") == 300
    masses = [
        of_kind(event, 23, "generated_mass")[0] for event in read_hepmc(qtilde.folder / "x.hepmc")
    ]
    assert 2 * MUON < min(masses) < 0.5
    assert "must be above 2 GeV" in qtilde("run", "ee", *low, status=2).stderr


def test_a_choice_for_a_files_z_warns_that_it_closes_higgs_decays(qtilde):
    bosons = [(23, 1, 1, 2, 0, 0, 50, 0, 0, 91.2), (25, 1, 1, 2, 0, 0, -50, 0, 0, 125)]
    energy = np.hypot(50, 91.2) + np.hypot(50, 125)
    sample = (EE, energy, [lhe_event([*leptons(energy / 2), *bosons], 90)], "--set", "decay.z=mu")
    assert "decay.higgs_daughters=free" in shower(qtilde, *sample)[0]
    printed, (event,) = shower(qtilde, *sample, "--set", "decay.higgs_daughters=free")
    assert "warning" not in printed
    assert event.weights[0] == pytest.approx(0.033658)


def test_leptons_radiate_photons_whether_or_not_partons_shower(qtilde):
    (qtilde.folder / "mu.lhe").write_text(lhe_text((11, -11), 500, lepton_pairs(13, 100)))
    written = [
        qtilde("run", "mu.lhe", "--set", f"fsr={switch}", "-o", "-").stdout.partition("\nE ")[2]
        for switch in ("on", "off")
    ]
    assert written[0] == written[1] and written[0].count(" 22 ") > 20


@pytest.mark.parametrize(
    ("old", "new", "options", "told"),
    [
        ("<event>", '<event npLO="x">', (), "Events            100"),
        ("<header>", "<header>\noutput LO_beside_POWHEG", (), "unmatched"),
        ("4 1 1.0 ", "4 1 1e200 ", (), "beyond the limit of 1e+100"),
        ("", "", ("--level", "hard", "--set", "decay.z=mu"), "decays nothing"),
    ],
)
def test_an_oddity_of_the_first_event_or_the_header_is_taken_rightly(
    qtilde, old, new, options, told
):
    text = lhe_text((11, -11), 500, lepton_pairs(13, 100))
    (qtilde.folder / "mu.lhe").write_text(text.replace(old, new, 1))
    result = qtilde("run", "mu.lhe", *options)
    assert told in result.stdout + result.stderr


def test_a_missing_file_is_named_before_the_first_is_showered(qtilde):
    (qtilde.folder / "mu.lhe").write_text(lhe_text((11, -11), 500, lepton_pairs(13, 200)))
    assert "nu.lhe: there is no" in qtilde("run", "mu.lhe", "nu.lhe", "-n", 1, status=2).stderr

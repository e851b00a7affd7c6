"""Beams of unequal energies, protons that stay whole, and files without incoming particles."""

import numpy as np
import pytest
from event_files import momenta, read_hepmc, read_lhe
from lhe_samples import count_conserving_events, leptons, lhe_event, lhe_text

PP, EE = (2212, 2212), (11, -11)
PROTON, MUON, TAU = 0.93827209, 0.1056584, 1.77693


def shower(qtilde, beams, energies, rows, *options, header="", count=20):
    text = lhe_text(beams, 2, [lhe_event(rows, 50)] * count, header=header)
    text = text.replace(" 1.0 1.0 0 0", f" {energies[0]} {energies[1]} 0 0")
    (qtilde.folder / "in.lhe").write_text(text)
    printed = qtilde("run", "in.lhe", "-o", "out.hepmc", "--force", *options).stderr
    assert "warning" not in printed
    events = read_hepmc(qtilde.folder / "out.hepmc")
    assert len(events) == count
    return printed, events


def final(event):
    """The PDG numbers and momenta."""
    chosen = event.numpy.particles.status == 1
    return event.numpy.particles.pid[chosen], momenta(event)[chosen]


def collision(incoming, energies, outgoing, mass=0.0, colours=((0, 0),) * 4):
    """The products leave at right angles in their rest frame."""
    pt, pz = np.sqrt(energies[0] * energies[1] - mass**2), (energies[0] - energies[1]) / 2
    return [
        (incoming[0], -1, 0, 0, *colours[0], 0, 0, energies[0], 0),
        (incoming[1], -1, 0, 0, *colours[1], 0, 0, -energies[1], 0),
        (outgoing[0], 1, 1, 2, *colours[2], pt, 0, pz, mass),
        (outgoing[1], 1, 1, 2, *colours[3], -pt, 0, pz, mass),
    ]


QUARKS_IN = ((501, 0), (0, 501), (0, 0), (0, 0))
QUARKS_OUT = ((0, 0), (0, 0), (501, 0), (0, 501))


@pytest.mark.parametrize(
    ("beams", "energies", "rows"),
    [
        (EE, (7, 4), collision(EE, (7, 4), (13, -13), MUON)),
        (PP, (4000, 6500), collision((2, -2), (100, 30), (13, -13), MUON, QUARKS_IN)),
    ],
)
def test_a_file_with_unequal_energies_stays_in_its_frame(qtilde, beams, energies, rows):
    _, events = shower(qtilde, beams, energies, rows, "--photons", "off")
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 20
    for event in events:
        assert [beam.momentum.e for beam in event.beams] == pytest.approx(energies)
        pair = momenta(event)[np.flatnonzero(np.abs(event.numpy.particles.pid) == 13)[:2]].sum(0)
        assert (pair[3] + pair[2]) / (pair[3] - pair[2]) == pytest.approx(-rows[0][8] / rows[1][8])


@pytest.mark.parametrize(
    ("process", "energies"), [(("ee",), (64, 25)), (("dy", "--pileup", 1), (4000, 6500))]
)
def test_our_processes_are_those_of_equal_beams_boosted(qtilde, process, energies):
    options = ("run", *process, "-n", 5, "--set", "beam.vertex_z=1", "--force")
    unequal = ("--beam-energies", "{}:{}".format(*energies))
    card = qtilde(*options, *unequal, "--print-card").stdout
    energy = card.split("\nenergy = ")[1].split()[0]
    assert float(energy) == pytest.approx(2 * np.sqrt(energies[0] * energies[1]))
    qtilde(*options, *unequal, "-o", "lab.hepmc")
    qtilde(*options, "--energy", energy, "-o", "rest.hepmc")
    y = np.log(energies[0] / energies[1]) / 2
    boost = np.eye(4)
    boost[2:, 2:] = [[np.cosh(y), np.sinh(y)], [np.sinh(y), np.cosh(y)]]
    files = (read_hepmc(qtilde.folder / name) for name in ("lab.hepmc", "rest.hepmc"))
    for lab, rest in zip(*files, strict=True):
        assert final(lab)[1] == pytest.approx(final(rest)[1] @ boost, rel=1e-5, abs=1e-4)


def test_our_lhe_file_has_the_unequal_energies(qtilde):
    qtilde("run", "ee", "--beam-energies", "64:25", "-n", 5, "--level", "hard", "-o", "a.lhe")
    init, events = read_lhe(qtilde.folder / "a.lhe")
    assert (init.initInfo.energyA, init.initInfo.energyB) == (64, 25)
    assert [one.e for one in events[0].particles[:2]] == pytest.approx([64, 25])
    qtilde("run", "a.lhe", "-o", "out.hepmc")
    for event in read_hepmc(qtilde.folder / "out.hepmc"):
        assert final(event)[1].sum(0) == pytest.approx([0, 0, 39, 89], abs=1e-4)
    assert "contradicts" in qtilde("run", "a.lhe", "--beam-energies", "25:64", status=2).stderr


def test_the_analyses_take_the_rest_frame(qtilde):
    histograms = []
    for beams in (("--beam-energies", "64:25"), ("--energy", 80)):
        qtilde("run", "ee", *beams, "-n", 100, "-o", "out.yoda", "--force")
        text = (qtilde.folder / "out.yoda").read_text()
        total = text.split("/RAW/EE_SHAPES/sphericity\n")[-1].split("\nTotal")[1].split("\n")[0]
        histograms.append([float(word) for word in total.split()[1:]])
    assert histograms[0] == pytest.approx(histograms[1])


def test_the_energy_must_agree_with_the_beams(qtilde):
    result = qtilde("run", "ee", "--energy", 91, "--beam-energies", "64:25", status=2)
    assert "beam.energies give √s = 80 GeV" in result.stderr


def run_card(first, second):
    return (
        f"<MGRunCard>\n<![CDATA[\n {first} = lpp1 ! beam 1\n {second} = lpp2\n]]>\n</MGRunCard>\n"
    )


def test_elastic_photons_leave_two_protons_and_nothing_else(qtilde):
    rows = collision((22, 22), (60, 40), (13, -13), MUON)
    _, events = shower(qtilde, PP, (6500, 6500), rows, "--photons", "off", header=run_card(2, 2))
    for event in events:
        pid, p = final(event)
        assert sorted(pid) == [-13, 13, 2212, 2212]
        expected = np.array([[0, 0, 6440, 6440], [0, 0, -6460, 6460]])
        assert p[pid == 2212] == pytest.approx(expected, abs=1e-3)
    assert "breaks up" in shower(qtilde, PP, (6500, 6500), rows)[0]


@pytest.mark.parametrize(
    ("lpp", "rows"),
    [
        ((2, 2), collision((22, 22), (60, 40), (4, -4), 0, QUARKS_OUT)),
        ((2, 1), collision((22, 22), (60, 40), (13, -13), MUON)),
        ((2, 1), collision((22, 21), (60, 40), (2, -2), 0, ((0, 0), (1, 2), (1, 0), (0, 2)))),
    ],
)
def test_an_elastic_proton_stays_whole_beside_hadrons(qtilde, lpp, rows):
    _, events = shower(qtilde, PP, (6500, 6500), rows, header=run_card(*lpp))
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 20
    for event in events:
        pid, p = final(event)
        forward = np.argmax(p[:, 2])
        assert (pid[forward], *p[forward, :2]) == (2212, 0, 0)
        assert p[forward, 3] > 6000
        assert 31 not in event.numpy.particles.status


def exclusive(form, pair):
    """p p → p p and a pair, as different programs list it."""
    forward, backward = (np.sqrt(e**2 - PROTON**2 - 0.01) for e in (6440, 6460))
    beam = np.sqrt(6500**2 - PROTON**2)
    status = -9 if form == "photons" else -1
    rows = [(2212, status, 0, 0, 0, 0, 0, 0, s * beam, PROTON) for s in (1, -1)]
    rows += [(2212, 1, 1, 1, 0, 0, 0.1, 0, forward, PROTON)]
    rows += [(2212, 1, 2, 2, 0, 0, -0.1, 0, -backward, PROTON)]
    central = collision((22, 22), (60, 40), pair, 0, QUARKS_OUT if pair[0] < 6 else ((0, 0),) * 4)
    if form == "protons":
        return rows + central[2:]
    photons = [(22, -1 if form == "photons" else 2, i + 1, 0, *central[i][4:]) for i in (0, 1)]
    return rows + photons + [(row[0], 1, 5, 6, *row[4:]) for row in central[2:]]


@pytest.mark.parametrize("form", ["protons", "photons", "exchanges"])
@pytest.mark.parametrize("pair", [(15, -15), (5, -5)])
def test_intact_protons_pass_through(qtilde, form, pair):
    _, events = shower(qtilde, PP, (6500, 6500), exclusive(form, pair))
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 20
    for event in events:
        pid, p = final(event)
        protons = p[:, 3] > 100
        assert pid[protons].tolist() == [2212, 2212]
        assert p[protons][:, (0, 3)] == pytest.approx(np.array([[0.1, 6440], [-0.1, 6460]]), 1e-5)
        assert 15 not in np.abs(pid)


@pytest.mark.parametrize("beams", [PP, EE])
@pytest.mark.parametrize(
    "rows",
    [
        [(15, 1, 0, 0, 0, 0, 1, 2, 3, TAU), (-15, 1, 0, 0, 0, 0, -1, 0, 5, TAU)],
        [(5122, 1, 0, 0, 0, 0, 10, 0, 3, 5.61957)],
        [(4, 1, 0, 0, 501, 0, 20, 0, 3, 1.5), (-4, 1, 0, 0, 0, 501, -10, 5, 3, 1.5)],
        [(24, 1, 0, 0, 0, 0, 0, 0, 0, 80.4)],
        [(23, 2, 0, 0, 0, 0, 0, 0, 0, 90)]
        + [(s * 15, 1, 1, 1, 0, 0, s * np.sqrt(45**2 - TAU**2), 0, 0, TAU) for s in (1, -1)],
    ],
)
def test_final_particles_alone_only_radiate_hadronize_and_decay(qtilde, beams, rows):
    given = np.array([row[6:] for row in rows if row[1] == 1])
    total = [*given[:, :3].sum(0), np.linalg.norm(given, axis=1).sum()]
    for event in shower(qtilde, beams, (6500, 6500), rows)[1]:
        pid, p = final(event)
        assert not np.isin(np.abs(pid), [abs(row[0]) for row in rows]).any()
        assert p.sum(0) == pytest.approx(total, abs=1e-3)


MUONS = [(13 * sign, 1, 1, 2, 0, 0, 45 * sign, 0, 0, 0) for sign in (1, -1)]
RADIATING = [(11, -9, 0, 0, 0, 0, 0, 0, 145, 0), (-11, -9, 0, 0, 0, 0, 0, 0, -45, 0)]
LOST_PHOTON = (22, 1, 5, 0, 0, 0, 0, 0, 100, 0)
ELASTIC = [(2212, -1, 0, 0, 0, 0, 0, 0, 50 * sign, PROTON) for sign in (1, -1)] + [
    (2212, 1, 1, 2, 0, 0, 30 * sign, 0, 40 * sign, PROTON) for sign in (1, -1)
]


@pytest.mark.parametrize(
    ("beams", "rows", "energy"),
    [
        (EE, leptons(45) + MUONS, 90),
        (EE, [*leptons(45), *MUONS, *RADIATING, LOST_PHOTON], 190),
        (PP, ELASTIC, 100),
    ],
)
def test_an_events_beams_may_have_a_spread_but_not_another_energy(qtilde, beams, rows, energy):
    def run(nominal, status):
        (qtilde.folder / "in.lhe").write_text(lhe_text(beams, nominal, [lhe_event(rows, 50)]))
        return qtilde("run", "in.lhe", status=status).stderr

    assert "skipped" not in run(0.99 * energy, 0)
    assert f"the <init> block gives them {energy // 2} GeV" in run(energy / 2, 2)

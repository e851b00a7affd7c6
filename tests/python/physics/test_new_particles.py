"""New particles and rare hadrons, from a file's header or from --slha."""

import json

import awkward as ak
import numpy as np
import pytest
import pythia8mc
from event_files import read_hepmc
from lhe_samples import count_conserving_events, lhe_event, lhe_text

PP, EE = (2212, 2212), (11, -11)
GLUINO, STOP, NEUTRALINO, SMUON = 1000021, 1000006, 1000022, 2000013
MASSES = "BLOCK MASS\n 1000021 1000\n 1000006 600\n 1000024 250\n 1000022 100\n 2000013 140\n"
DIRECT = "DECAY 1000022 0\nDECAY 1000021 1\n 1.0 3 1000022 1 -1\n"
CASCADE = (
    "DECAY 1000022 0\nDECAY 1000021 1\n 0.5 2 1000006 -6\n 0.5 2 -1000006 6\n"
    "DECAY 1000006 1\n 0.5 2 1000022 6\n 0.5 2 1000024 5\nDECAY 1000024 0.01\n 1.0 2 1000022 24\n"
)
INVISIBLE_HIGGS = (
    "BLOCK MASS\n 1000022 30\nDECAY 25 0.004\n 0.25 2 1000022 1000022\n .75 2 24 -24\n"
)


def gluino_pairs(count):
    """With a spread in mass, rapidity and angle that is like that at the LHC."""
    random = np.random.default_rng(28)
    events = []
    for _ in range(count):
        p = random.gamma(3, 220)
        energy, cos, phi, y = np.hypot(p, 1000), *random.uniform((-1, 0, -0.5), (1, 6.28, 0.5))
        pt = p * np.sqrt(1 - cos**2)
        rows = [
            (21, -1, 0, 0, 501, 502, 0, 0, energy * np.exp(y), 0),
            (21, -1, 0, 0, 503, 501, 0, 0, -energy * np.exp(-y), 0),
        ]
        for sign, colours in ((1, (503, 504)), (-1, (504, 502))):
            pz = sign * p * cos * np.cosh(y) + energy * np.sinh(y)
            across = (sign * pt * np.cos(phi), sign * pt * np.sin(phi))
            rows.append((GLUINO, 1, 1, 2, *colours, *across, pz, 1000))
        events.append(lhe_event(rows, np.hypot(pt, 1000)))
    return events


def annihilations(ids, mass, count, energy=500):
    p = np.sqrt(energy**2 / 4 - mass**2)
    rows = [(s * 11, -1, 0, 0, 0, 0, 0, 0, s * energy / 2, 0) for s in (1, -1)]
    rows += [(i, 1, 1, 2, 0, 0, s * p, 0, 0, mass) for s, i in zip((1, -1), ids, strict=True)]
    return [lhe_event(rows, energy)] * count


def run_file(qtilde, beams, events, slha, *options, status=0):
    text = lhe_text(beams, 13000 if beams == PP else 500, events, header=f"<slha>\n{slha}</slha>\n")
    (qtilde.folder / "in.lhe").write_text(text)
    printed = qtilde("run", "in.lhe", "--force", *options, status=status).stderr
    assert "skipped" not in printed
    return printed


def particles_of(qtilde, name="out.parquet"):
    return ak.from_parquet(qtilde.folder / name).particles


HISTORY = ("-o", "out.parquet", "--set", "parquet.record=history")


@pytest.mark.long
def test_a_cascade_conserves_all_and_is_the_same_for_any_threads(qtilde):
    files = []
    for threads in (1, 2):
        run_file(qtilde, PP, gluino_pairs(150), MASSES + CASCADE, "-j", threads, "-o", "out.hepmc")
        files.append((qtilde.folder / "out.hepmc").read_bytes())
    assert files[0] == files[1]
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 150
    radiating = set()
    for event in read_hepmc(qtilde.folder / "out.hepmc"):
        pid, status = event.numpy.particles.pid, event.numpy.particles.status
        assert pid[(status == 1) & (np.abs(pid) > 1e6)].tolist() == [NEUTRALINO] * 2
        assert np.sum((pid == GLUINO) & (status == 22)) == 2
        copies = np.abs(pid[np.isin(np.abs(pid), (GLUINO, STOP))]).tolist()
        radiating |= {one for one in (GLUINO, STOP) if copies.count(one) > 2}
    assert radiating == {GLUINO, STOP}


def test_a_coloured_particle_that_the_file_decays_keeps_its_mass(qtilde):
    rows = [(s * 11, -1, 0, 0, 0, 0, 0, 0, s * 250, 0) for s in (1, -1)]
    rows += [(42, 2, 1, 2, 501, 0, 150, 0, 0, 200), (-42, 2, 1, 2, 0, 501, -150, 0, 0, 200)]
    for mother, s, colours in ((3, 1, (501, 0)), (4, -1, (0, 501))):
        rows += [(2 * s, 1, mother, mother, *colours, 75 * s, 100, 0, 0)]
        rows += [(11 * s, 1, mother, mother, 0, 0, 75 * s, -100, 0, 0)]
    run_file(qtilde, EE, [lhe_event(rows, 500)] * 50, "", "-o", "out.hepmc")
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 50
    for event in read_hepmc(qtilde.folder / "out.hepmc"):
        for one in event.particles:
            if abs(one.pid) == 42 and one.status == 22:
                products = [child.momentum for child in one.children]
                assert sum(products[1:], products[0]).m() == pytest.approx(200, rel=1e-4)


def test_a_long_lived_particle_decays_where_its_width_says(qtilde):
    slha = MASSES + "DECAY 2000013 1.97327e-15\n 1.0 2 1000022 13\n"
    run_file(qtilde, EE, annihilations((SMUON, -SMUON), 140, 500), slha, "-o", "out.hepmc")
    flights = [
        abs(one.production_vertex.position.x)
        for event in read_hepmc(qtilde.folder / "out.hepmc")
        for one in event.particles
        if one.pid == NEUTRALINO
    ]
    mean = 100 * np.sqrt(250**2 / 140**2 - 1)
    assert np.mean(flights) == pytest.approx(mean, rel=4 / np.sqrt(1000))


def test_a_file_replaces_the_headers_table_and_travels_in_the_card(qtilde):
    header = MASSES + "DECAY 2000013 0.2\n 1.0 2 1000022 13\n"
    (qtilde.folder / "my.slha").write_text(
        "BLOCK MASS\n 1000039 0\nDECAY 2000013 1\n1 2 1000039 13"
    )
    events = annihilations((SMUON, -SMUON), 140, 5)
    run_file(qtilde, EE, events, header, "--slha", "my.slha", "-o", "a.hepmc")
    assert all(1000039 in e.numpy.particles.pid for e in read_hepmc(qtilde.folder / "a.hepmc"))
    card = qtilde("run", "in.lhe", "--slha", "my.slha", "--print-card").stdout
    (qtilde.folder / "card.toml").write_text(card)
    (qtilde.folder / "my.slha").unlink()
    qtilde("run", "in.lhe", "card.toml", "-o", "b.hepmc")
    assert (qtilde.folder / "a.hepmc").read_text() == (qtilde.folder / "b.hepmc").read_text()


def test_files_with_different_tables_are_not_one_sample(qtilde):
    for name, lepton in (("a.lhe", 11), ("b.lhe", 13)):
        slha = f"{MASSES}DECAY 2000013 0.2\n 1.0 2 1000022 {lepton}\n"
        text = lhe_text(EE, 500, annihilations((SMUON, -SMUON), 140, 2), header=slha)
        (qtilde.folder / name).write_text(text)
    assert "masses or decay tables" in qtilde("run", "a.lhe", "b.lhe", status=2).stderr


def test_the_top_follows_its_table(qtilde):
    slha = "BLOCK MASS\n 37 120\nDECAY 6 1.5\n .3 2 5 37\n .7 2 5 24\nDECAY 37 0.1\n 1 2 -15 16\n"
    p = np.sqrt(250**2 - 173**2)
    rows = [(s * 11, -1, 0, 0, 0, 0, 0, 0, s * 250, 0) for s in (1, -1)]
    rows += [(6, 1, 1, 2, 501, 0, p, 0, 0, 173), (-6, 1, 1, 2, 0, 501, -p, 0, 0, 173)]
    run_file(qtilde, EE, [lhe_event(rows, 500)] * 500, slha, *HISTORY)
    pid = particles_of(qtilde).pdg_id
    for sign in (1, -1):
        scalars, vectors = (ak.sum(pid == sign * one) for one in (37, 24))
        assert scalars + vectors == 500
        assert scalars == pytest.approx(150, abs=4 * np.sqrt(500 * 0.3 * 0.7))


def test_our_own_higgs_boson_follows_a_table(qtilde):
    (qtilde.folder / "h.slha").write_text(INVISIBLE_HIGGS)
    options = ("run", "ee-zh", "-n", 1000, "--set", "decay.z=mu", *HISTORY, "--slha", "h.slha")
    assert "decay.higgs_daughters=free" in qtilde(*options, status=2).stderr
    qtilde(*options, "--set", "decay.higgs_daughters=free")
    pid = particles_of(qtilde).pdg_id
    invisible, visible = (ak.sum(ak.any(pid == one, axis=1)) for one in (NEUTRALINO, 24))
    assert invisible + visible == 1000
    assert invisible == pytest.approx(250, abs=4 * np.sqrt(1000 * 0.25 * 0.75))
    assert "changes nothing" in qtilde("run", "ee", "--slha", "h.slha", status=2).stderr


def test_our_own_lhe_file_keeps_the_tables_and_the_lifetimes(qtilde):
    slha = "BLOCK MASS\n 35 20\nDECAY 25 0.004\n 1 2 35 35\nDECAY 35 1e-14\n 1 2 13 -13\n"
    (qtilde.folder / "h.slha").write_text(slha)
    qtilde("run", "ee-zh", "-n", 20, "--slha", "h.slha", "--level", "hard", "-o", "hard.lhe")
    qtilde("run", "hard.lhe", "-o", "out.hepmc")
    for event in read_hepmc(qtilde.folder / "out.hepmc"):
        assert [one.end_vertex.position.t > 0 for one in event.particles if one.pid == 35] == [1, 1]


def test_chosen_channels_hold_in_a_chain_and_lower_the_cross_section(qtilde):
    slha = MASSES + "DECAY 1000023 1\n 1.0 2 1000022 23\n"
    events = annihilations((1000023, 1000023), 220, 20)
    printed = run_file(qtilde, EE, events, slha, "--set", "decay.z=e", "-o", "out.json")
    assert "warning" not in printed
    summary = json.loads((qtilde.folder / "out.json").read_text())
    assert summary["cross_section_pb"] == pytest.approx(0.033658**2)


def test_the_analyses_miss_invisible_particles_and_see_charged_ones(qtilde):
    histograms = {}
    for charge in (0, 6):
        slha = f"BLOCK QNUMBERS 9000006\n 1 {charge}\n 3 1\n 4 1\n"
        run_file(qtilde, EE, annihilations((9000006, -9000006), 100, 3), slha, "-o", "out.yoda")
        text = (qtilde.folder / "out.yoda").read_text()
        for name in ("xi", "sphericity"):
            total = text.split(f"/RAW/EE_SHAPES/{name}\n")[-1].split("\nTotal")[1].split("\n")[0]
            histograms[charge, name] = float(total.split()[-1])
    assert list(histograms.values()) == [0, 0, 6, 3]


@pytest.mark.parametrize(
    ("slha", "message", "status"),
    [
        ("DECAY 1000021 1\n 0.99 3 1000022 1 -1\n 0.01 3 2 1 3\n", "violates baryon number", 2),
        ("DECAY 1000021 1e-16\n 1.0 3 1000022 1 -1\n", "R-hadrons", 2),
        ("", "event 0: the coloured particle 1000021 does not decay", 2),
        ("BLOCK QNUMBERS 1000021\n 3 6\n", "colour sextet", 2),
        ("DECAY 1000021 1\n 1,0 3 1000022 1 -1\n", "cannot decay, because of in.lhe:11: '1,0'", 2),
        ("DECAY 1000021 1\n 0.5 3 1000022 1 -1\n", "sum to 0.5", 0),
        ("DECAY 1000021 1e-4\n 1.0 3 1000022 1 -1\n", "would hadronize first", 0),
        (DIRECT + "DECAY 1000022 1\n", "1000022 has a width but no channels", 0),
    ],
)
def test_what_a_table_cannot_give_is_named(qtilde, slha, message, status):
    options = ("--level", "parton", "--underlying-event", "off")
    assert message in run_file(qtilde, PP, gluino_pairs(3), MASSES + slha, *options, status=status)


def test_pileup_neither_hides_nor_adds_a_warning(qtilde):
    slha = MASSES + "DECAY 1000021 1\n 0.5 3 1000022 1 -1\n"
    printed = run_file(qtilde, PP, gluino_pairs(3), slha, "--pileup", 10)
    assert printed.count("warning") == printed.count("sum to 0.5") == 1


def test_the_upsilon_2s_has_its_measured_decays(qtilde):
    run_file(qtilde, EE, annihilations((100553, 100553), 10.0234, 2000), "", *HISTORY)
    particles = particles_of(qtilde)
    assert ak.all(particles.status[particles.pdg_id == 100553] == 2)
    # PDG 2026: ππ, and the photons of the χb states.
    assert ak.sum(particles.pdg_id == 553) / 4000 == pytest.approx(
        0.302, abs=4 * 0.46 / np.sqrt(4000)
    )


def test_a_doubly_charmed_baryon_flies_and_decays(qtilde):
    events = annihilations((4422, -4422), 3.6216, 200)
    run_file(qtilde, EE, events, "", "-o", "out.hepmc")
    assert count_conserving_events(qtilde.folder / "out.hepmc") == 200
    times = [
        one.end_vertex.position.t * 3.6216 / 250
        for event in read_hepmc(qtilde.folder / "out.hepmc")
        for one in event.particles
        if abs(one.pid) == 4422
    ]
    assert np.mean(times) == pytest.approx(0.0767, rel=4 / np.sqrt(400))
    run_file(qtilde, EE, events[:2], "", "--set", "decay.stable=4422", *HISTORY)
    particles = particles_of(qtilde)
    assert ak.all(particles.status[abs(particles.pdg_id) == 4422] == 1)


def is_invisible(rows):
    return np.isin(np.abs(rows[:, 0]), (12, 14, 16, NEUTRALINO))


def missing_pt(rows):
    return np.hypot(*rows[is_invisible(rows), 1:3].sum(0))


def jets(rows):
    """Anti-kT with R = 0.4, above 30 GeV and within |η| < 2.8."""
    fastjet = pytest.importorskip("fastjet")
    inputs = [fastjet.PseudoJet(*row) for row in rows[~is_invisible(rows), 1:].tolist()]
    definition = fastjet.JetDefinition(fastjet.antikt_algorithm, 0.4)
    clustering = fastjet.ClusterSequence(inputs, definition)
    return sum(abs(jet.eta()) < 2.8 for jet in clustering.inclusive_jets(30))


def both_generators(qtilde, tables, count, options=(), settings=()):
    """The PDG numbers and momenta of the final particles, by event: ours, and Pythia's."""
    run_file(qtilde, PP, gluino_pairs(count), MASSES + tables, "-o", "out.parquet", *options)
    particles = particles_of(qtilde)
    columns = (particles[name].tolist() for name in ("pdg_id", "px", "py", "pz", "E"))
    ours = [np.transpose(event) for event in zip(*columns, strict=True)]

    pythia = pythia8mc.Pythia("", False)
    given = ("Print:quiet = on", "Beams:frameType = 4", f"Beams:LHEF = {qtilde.folder / 'in.lhe'}")
    for setting in (*given, "ParticleDecays:limitTau0 = on", *settings):
        assert pythia.readString(setting)
    assert pythia.init()
    theirs = [
        np.array([(x.id(), x.px(), x.py(), x.pz(), x.e()) for x in pythia.event if x.isFinal()])
        for _ in range(count)
        if pythia.next()
    ]
    return ours, theirs


def ratio_of_means(observable, ours, theirs):
    first, second = (np.array([observable(e) for e in events]) for events in (ours, theirs))
    error = np.hypot(*(x.std() / x.mean() / np.sqrt(len(x)) for x in (first, second)))
    print(f"{observable.__name__}: {first.mean():.4g} / {second.mean():.4g}, to {error:.1%}")
    return first.mean() / second.mean()


@pytest.mark.slow
@pytest.mark.parametrize("tables", [DIRECT, CASCADE], ids=["direct", "cascade"])
def test_a_gluino_chain_has_pythias_jets(qtilde, tables):
    """The ratio has an error of 1.2%."""
    assert ratio_of_means(jets, *both_generators(qtilde, tables, 1000)) == pytest.approx(1, abs=0.1)


@pytest.mark.slow
@pytest.mark.parametrize("tables", [DIRECT, CASCADE], ids=["direct", "cascade"])
def test_a_gluino_chain_has_pythias_missing_pt(qtilde, tables):
    """It needs more events, for an error of 0.8%, and no hadrons."""
    options = ("--level", "parton", "--underlying-event", "off")
    settings = ("HadronLevel:all = off", "PartonLevel:MPI = off")
    samples = both_generators(qtilde, tables, 9000, options, settings)
    assert ratio_of_means(missing_pt, *samples) == pytest.approx(1, abs=0.1)

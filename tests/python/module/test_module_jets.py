"""Jets in Python's arrays and in Parquet files, against FastJet."""

import awkward as ak
import fastjet
import numpy as np
import pytest

import qtilde as module

ALGORITHMS = {
    "anti-kt": fastjet.antikt_algorithm,
    "kt": fastjet.kt_algorithm,
    "cambridge": fastjet.cambridge_algorithm,
}


def check_against_fastjet(events, algorithm, radius):
    particles = events.particles
    is_seen = ~np.isin(ak.to_numpy(ak.flatten(abs(particles.pdg_id))), (12, 14, 16))
    rows = ak.local_index(particles)[ak.unflatten(is_seen, ak.num(particles))]
    seen = particles[rows][["px", "py", "pz", "E"]]
    sequence = fastjet.ClusterSequence(seen, fastjet.JetDefinition(ALGORITHMS[algorithm], radius))
    theirs = sequence.constituent_index(min_pt=20).to_list()
    for ours, jets, places in zip(
        events.jets.constituents.to_list(), theirs, rows.to_list(), strict=True
    ):
        assert sorted(ours) == sorted(sorted(places[i] for i in jet) for jet in jets)


@pytest.mark.parametrize(
    ("algorithm", "pileup", "count"),
    [
        *((name, 0, 100) for name in ALGORITHMS),
        ("anti-kt", 30, 4),
        *(pytest.param(name, 0, 10_000, marks=pytest.mark.slow) for name in ALGORITHMS),
        *(pytest.param(name, 200, 30, marks=pytest.mark.slow) for name in ALGORITHMS),
    ],
)
def test_the_jets_are_fastjets(algorithm, pileup, count):
    jets = {"radius": 0.4, "algorithm": algorithm}
    generator = module.Generator("jets", pt_range="100:", jets=jets, pileup=pileup)
    for events in generator.batches(count, 1000):
        check_against_fastjet(events, algorithm, 0.4)


@pytest.mark.parametrize("record", ["final", "vertices", "history"])
def test_a_file_has_the_jets_of_the_arrays(qtilde, tmp_path, record):
    options = {"jets": 0.6, "pileup": 2}
    qtilde(
        "run",
        "dy",
        "-n",
        200,
        "--jets",
        0.6,
        "--pileup",
        2,
        "-o",
        "a.parquet",
        "--set",
        f"parquet.record={record}",
    )
    stored = ak.from_parquet(tmp_path / "a.parquet")
    events = module.Generator("dy", **options).events(200, record=record)
    assert set(ak.num(events.jets).to_list()) >= {0, 1, 2, 3}
    for field in ("flavour", "parton_flavour", "constituents"):
        assert stored.jets[field].to_list() == events.jets[field].to_list()
    assert ak.all(abs(stored.jets.E / events.jets.E - 1) < 1e-6)
    for event in events[:20]:
        for jet in event.jets:
            assert ak.sum(event.particles.px[jet.constituents]) == pytest.approx(jet.px)
    assert ak.all(events.jets.pt[:, :-1] >= events.jets.pt[:, 1:])


def test_final_particles_can_have_their_vertices(qtilde, tmp_path):
    qtilde("run", "ee", "-n", 50, "-o", "a.parquet", "--set", "parquet.record=vertices")
    history = module.Generator("ee").events(50, record="history").particles
    expected = history[history.status == 1].vertex.x
    ours = module.Generator("ee").events(50, record="vertices").particles
    assert "status" not in ours.fields and ak.max(abs(expected)) > 1
    assert ours.vertex.x.to_list() == expected.to_list()
    stored = ak.from_parquet(tmp_path / "a.parquet").particles.vertex.x
    assert ak.all(abs(stored - expected) <= 1e-6 * abs(expected))


@pytest.mark.parametrize(
    ("channels", "flavour", "parton"), [("bb", 5, 5), ("cc", 4, 4), ("gg", 0, 21)]
)
def test_the_leading_jets_have_their_partons_labels(channels, flavour, parton):
    generator = module.Generator("jets", pt_range="500:", channels=channels, jets=0.4)
    jets = ak.flatten(generator.events(500).jets[:, :2])
    assert set(abs(jets.parton_flavour).to_list()) == {0, parton}
    assert ak.mean(jets.parton_flavour != 0) > 0.85
    assert ak.mean(jets.flavour == flavour) > 0.75


def test_only_a_tau_that_decays_to_hadrons_labels_a_jet():
    events = module.Generator(
        "w-jet", pt_range="300:", jets=0.4, decay={"w_plus": "tau", "w_minus": "tau"}
    ).events(1000, record="history")
    taus = ak.sum((abs(events.particles.pdg_id) == 15) & (events.particles.status == 2), axis=1)
    labelled = ak.any(events.jets.flavour == 15, axis=1)[taus == 1]
    assert 0.5 < ak.mean(labelled) < 0.65 + 4 * 0.015  # B(τ → hadrons), less the jets below 20 GeV


@pytest.mark.long
@pytest.mark.parametrize("pileup", [0, 3])
def test_a_filter_on_jets_keeps_their_part_of_the_cross_section(pileup):
    options = {"pt_range": "30:", "jets": 0.4, "pileup": pileup}
    plain = module.Generator("jets", **options)
    kept = module.Generator(
        "jets", require="jet 2 pt>30 |eta|<2.5", filter={"precision": 0.05}, **options
    )

    def passes(events):
        return ak.sum((events.jets.pt > 30) & (abs(events.jets.eta) < 2.5), axis=1) >= 2

    assert ak.all(passes(kept.events(100)))
    fraction = ak.mean(passes(plain.events(2000)))
    value, error = (x / plain.cross_section.value for x in kept.cross_section)
    assert abs(value - fraction) < 4 * np.hypot(error, (fraction * (1 - fraction) / 2000) ** 0.5)

"""A filtered sample is the same cut on an unfiltered one."""

import json

import awkward as ak
import numpy as np
import pytest
from yoda_files import assert_same_objects, read_yoda


def sample(qtilde, name, *options):
    outputs = ("-o", f"{name}.parquet", "-o", f"{name}.json", "--set", "parquet.record=history")
    qtilde("run", *options, *outputs)
    summary = json.loads((qtilde.folder / f"{name}.json").read_text())
    return ak.from_parquet(qtilde.folder / f"{name}.parquet"), summary


def count(particles, pdg_id, pt=-1, abs_eta=np.inf, energy=-1):
    own = particles[(abs(particles.pdg_id) == pdg_id) & (particles.status <= 22)]
    own_pt = np.hypot(own.px, own.py)
    return ak.sum((own_pt > pt) & (energy < own.E) & (abs(own.pz) < np.sinh(abs_eta) * own_pt), 1)


def weighted_mean(values, weights):
    values, weights = np.asarray(values, float), np.asarray(weights)
    mean = np.average(values, weights=weights)
    return mean, np.linalg.norm(weights * (values - mean)) / weights.sum()


# Between them, these stop an attempt after each stage: hard process, shower, hadrons and decays.
CASES = {
    "boson": (("ee-zh",), "W", lambda p: count(p, 24) > 0, 6000),
    "bottom": (("ee",), "B0", lambda p: count(p, 511) > 0, 20_000),
    "charm": (("ee",), "D*+ energy>10", lambda p: count(p, 413, energy=10) > 0, 20_000),
    "baryon": (("ee",), "3312", lambda p: count(p, 3312) > 0, 20_000),
    "cuts": (("dy", "--lepton", "mu", "--underlying-event", "off"), "mu 2 pt>25 |eta|<2",
             lambda p: count(p, 13, pt=25, abs_eta=2) > 1, 6000),
}  # fmt: skip


@pytest.mark.long
@pytest.mark.parametrize("case", CASES)
def test_a_filter_is_a_cut(qtilde, case):
    process, requirement, passes, events = CASES[case]
    whole, _ = sample(qtilde, "whole", *process, "-n", events, "--seed", 2)
    precision = ("--set", "filter.precision=0.02")
    kept, summary = sample(
        qtilde, "kept", *process, "-n", 1500, "--require", requirement, *precision
    )
    assert len(kept) == 1500 and ak.all(passes(kept.particles))
    cut = passes(whole.particles)
    contributions = np.asarray(whole.weight * cut)
    expected, error = contributions.mean(), contributions.std() / np.sqrt(events)
    stated = summary["cross_section_error_pb"]
    assert abs(summary["cross_section_pb"] - expected) < 4 * np.hypot(error, stated)
    both = np.hypot(stated, summary["mean_weight_error_pb"])
    assert abs(np.mean(kept.weight) - summary["cross_section_pb"]) < 4 * both
    for observable in (ak.num, lambda p: ak.sum(abs(p.px) * (p.status == 1), axis=1)):
        a, a_error = weighted_mean(observable(kept.particles), kept.weight)
        b, b_error = weighted_mean(observable(whole.particles[cut]), whole.weight[cut])
        assert abs(a - b) < 4 * np.hypot(a_error, b_error)


@pytest.mark.parametrize("case", CASES)
def test_no_early_stop_loses_an_event(qtilde, case):
    """An event's first attempt is the unfiltered event, so each that passes must come again."""
    process, requirement, passes, _ = CASES[case]
    whole, _ = sample(qtilde, "whole", *process, "-n", 1500)
    rough = ("--set", "filter.precision=1")
    kept, _ = sample(qtilde, "kept", *process, "-n", 1500, "--require", requirement, *rough)
    cut = passes(whole.particles)
    assert ak.sum(cut) > 20
    assert ak.array_equal(kept.particles.px[cut], whole.particles.px[cut])


RUN = ("run", "ee", "--require", "Lambda 2", "--set", "filter.precision=0.05")


def test_shards_merge_exactly_and_an_event_can_be_made_alone(qtilde, tmp_path):
    qtilde(*RUN, "-n", 300, "-o", "one.yoda", "-o", "one.json", "-o", "one.parquet", "-j", 1)
    for k in range(3):
        qtilde(*RUN, "-n", 300, "--shard", f"{k}/3", "-o", f"{k}.yoda", "-o", f"{k}.json")
    shards = [f"{k}.{ending}" for k in range(3) for ending in ("yoda", "json")]
    qtilde("merge", *shards, "-o", "all.yoda", "-o", "all.json")
    assert_same_objects(read_yoda(tmp_path / "all.yoda"), read_yoda(tmp_path / "one.yoda"))
    merged, single = (json.loads((tmp_path / f).read_text()) for f in ("all.json", "one.json"))
    assert merged["counts"] == single["counts"]
    assert merged["filter"] == pytest.approx(single["filter"], rel=1e-12)
    qtilde(*RUN, "--first-event", 217, "-n", 1, "-o", "alone.parquet")
    alone, all_events = (ak.from_parquet(tmp_path / f"{f}.parquet") for f in ("alone", "one"))
    assert alone[0].to_list() == all_events[217].to_list()


def test_a_file_of_hard_events_is_filtered(qtilde):
    qtilde("run", "ee", "--level", "hard", "-n", 2000, "-o", "hard.lhe")
    whole, _ = sample(qtilde, "whole", "hard.lhe")
    kept, summary = sample(qtilde, "kept", "hard.lhe", "--require", "B0")
    cut = count(whole.particles, 511) > 0
    assert kept.number.to_list() == whole.number[cut].to_list()
    assert np.mean(kept.weight) == pytest.approx(np.mean(whole.weight * cut))
    assert summary["events"] == len(kept)


def test_a_filter_that_nothing_passes_ends_with_a_message(qtilde, tmp_path):
    result = qtilde("run", "ee", "--require", "top", "-o", "x.hepmc", status=2)
    assert "none of 200000 trial events passed" in result.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("muon", "nearest"),
        ("K", "Add its charge"),
        ("mu pt=5", "neither a count nor a cut"),
        ("mu pt>9 pt<3", "no range"),
        ("mu,2", "ambiguous"),
    ],
)
def test_bad_requirements(qtilde, text, cause):
    assert cause in qtilde("run", "ee", "--require", text, status=2).stderr

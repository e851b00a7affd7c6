"""Vetoes, statistics, hard events from arrays, and single stages."""

import gc
import pickle
import weakref

import awkward as ak
import numpy as np
import pytest

import qtilde as module

LHE_FIELDS = ("pdg_id", "status", "mother1", "mother2", "colour", "anticolour", "px", "py", "pz")
LHE_FIELDS += ("E", "generated_mass", "lifetime", "helicity")
AT_240_GEV = {"beams": (11, -11), "energies": (120, 120), "cross_section": 0.2}


def lacks_b_quark(attempt):
    return not (attempt.particles["pdg_id"] == 5).any()


def same(a, b):
    return a.fields == b.fields and a.to_list() == b.to_list()


def test_a_veto_leaves_the_cross_section_of_what_it_keeps():
    generator = module.Generator("ee", level="parton", veto_hard=lacks_b_quark, threads=2)
    events = generator.events(2000)
    assert len(events) == 2000 and ak.all(ak.any(events.particles.pdg_id == 5, axis=1))
    statistics, expected = generator.statistics, module.Generator("ee", flavours="b").cross_section
    assert abs(statistics.cross_section.value - expected.value) < 4 * statistics.cross_section.error
    assert statistics.cross_section.error < 0.03 * expected.value
    assert statistics.events == 2000 and statistics.counts["events_vetoed"] > 6000
    assert statistics.sum_weights == pytest.approx(ak.sum(events.weight))
    assert same(pickle.loads(pickle.dumps(generator)).events(5, first=0), events[:5])


@pytest.mark.filterwarnings("ignore")
def test_the_statistics_are_those_of_the_commands_summary():
    generator = module.Generator("ee", require="B_s0", filter={"trials": 2000}, threads=2)
    generator.events(300)
    summary = module.run("ee", require="B_s0", filter={"trials": 2000}, events=300).summary
    statistics = generator.statistics
    assert statistics.cross_section.value == pytest.approx(summary["cross_section_pb"])
    assert statistics.sum_weights == pytest.approx(summary["sum_weights"])
    assert statistics.events == 300 and statistics.counts == summary["counts"]


def test_a_veto_of_the_whole_event_sees_what_the_arrays_hold():
    seen = []
    generator = module.Generator("ee", veto_whole=lambda attempt: bool(seen.append(attempt)))
    (event,), (attempt,) = generator.events(1, first=7, record="history"), seen
    assert (attempt.number, attempt.weight, attempt.scale) == (7, event.weight, event.scale)
    for name in attempt.particles.dtype.names:
        record = event.particles.vertex if name in "xyzt" else event.particles
        assert attempt.particles[name].tolist() == record[name].to_list(), name


@pytest.mark.parametrize("threads", [1, 2])
def test_a_vetos_exception_reaches_the_caller(threads):
    generator = module.Generator(
        "ee", threads=threads, veto_showered=lambda a: 1 / (a.number - 300) == 0
    )
    with pytest.raises(ZeroDivisionError):
        generator.events(500)
    assert generator.events(10).number.to_list() == list(range(10))
    with pytest.raises(module.InputError, match="returned None"):
        module.Generator("ee", veto_hard=lambda attempt: None).events(1)


def test_a_veto_that_holds_its_generator_is_freed():
    class Owner:
        def veto(self, attempt):
            return False

    owner = Owner()
    owner.generator = module.Generator("ee", veto_hard=owner.veto)
    alive = weakref.ref(owner)
    del owner
    gc.collect()
    assert alive() is None


@pytest.fixture
def sample(qtilde, tmp_path):
    """The events of hard.lhe as dicts."""
    qtilde(
        "run", "ee-zh", "--set", "decay.stable=23,25", "--level", "hard", "-n", 150, "-o", "a.lhe"
    )
    blocks = [
        text.split("</event>")[0]
        for text in (tmp_path / "a.lhe").read_text().split("<event>\n")[1:]
    ]
    head = "<LesHouchesEvents>\n<weight id='up'/>\n"
    head += "<init>\n11 -11 120 120 0 0 0 0 -4 1\n0.2 0 1 1\n</init>\n"
    body = "".join(
        f"<event>\n{block}<weights>{i}</weights></event>\n" for i, block in enumerate(blocks)
    )
    (tmp_path / "hard.lhe").write_text(f"{head}{body}</LesHouchesEvents>\n")
    events = []
    for i, block in enumerate(blocks):
        first, *rows = ([float(word) for word in line.split()] for line in block.splitlines())
        event = dict(
            zip(("process_id", "weight", "scale", "alpha_em", "alpha_s"), first[1:], strict=True)
        )
        particles = [dict(zip(LHE_FIELDS, row, strict=True)) for row in rows]
        events.append(event | {"variations": {"up": i}, "particles": particles})
    return events


@pytest.mark.filterwarnings("ignore")
def test_hard_events_in_arrays_are_those_of_their_file(sample, tmp_path):
    settings = {"decay": {"z": "mu"}, "seed": 3}
    from_file = module.Generator(tmp_path / "hard.lhe", **settings)
    from_memory = module.Generator(module.HardEvents(sample, **AT_240_GEV), **settings)
    expected = from_file.events(record="history")
    assert same(from_memory.events(record="history"), expected)
    assert from_memory.statistics == from_file.statistics
    assert same(
        pickle.loads(pickle.dumps(from_memory)).events(2, first=5, record="history"), expected[5:7]
    )


def test_a_bad_hard_event_is_treated_as_a_files(sample):
    sample[120]["particles"][2]["px"] += 5
    events = module.HardEvents(sample, **AT_240_GEV)
    with pytest.warns(UserWarning) as caught:
        assert len(module.Generator(events).events()) == 149
    assert any("event 120: momentum fails to balance" in str(one.message) for one in caught)
    strict = module.Generator(events, lhe={"strict": True})
    with pytest.raises(module.InputError, match="event 120: momentum fails to balance"):
        strict.events()
    assert len(strict.events(10, first=121)) == 10
    with pytest.raises(module.InputError, match="the field status is missing"):
        module.Generator(module.HardEvents([{"particles": [{"pdg_id": 11}]}], **AT_240_GEV))
    with pytest.raises(module.InputError, match="Only Generator takes"):
        module.run(events)


def test_the_stages_finish_the_partons_of_a_generator():
    partons = module.Generator("ee", level="parton").events(200, record="history")
    stages = module.HadronStages(decay={"stable": 111})
    events = stages.hadronize(partons, first=0)
    assert events.weight.to_list() == partons.weight.to_list()
    assert np.allclose(ak.sum(events.particles.E, axis=1), 91.2)
    assert ak.all(abs(events.particles.pdg_id) > 6) and ak.any(events.particles.pdg_id == 111)
    assert same(
        pickle.loads(pickle.dumps(stages)).hadronize(partons[50:60], first=50), events[50:60]
    )
    assert len(stages.hadronize(partons[:0], first=0)) == 0
    with pytest.raises(module.InputError, match=r"event 9: .* it is a parton"):
        stages.decay(partons, first=9)


def test_the_stages_decay_what_a_generator_has_kept_stable():
    stable = module.Generator("ee", decay={"stable": [111, 113]}).events(100)
    events = module.HadronStages().decay(stable.particles, first=0)
    assert ak.any(stable.particles.pdg_id == 113) and not ak.any(events.particles.pdg_id == 113)
    assert np.allclose(ak.sum(events.particles.E, axis=1), 91.2) and ak.all(events.weight == 1)


def test_a_particle_decays_from_its_vertex():
    kaon = {"pdg_id": 310, "px": 0, "py": 0, "pz": 5, "vertex": {"x": 7}}
    events = module.HadronStages().decay([[kaon]] * 2000, first=0, record="vertices")
    ends = events.particles.vertex[:, 0]
    assert np.allclose(ends.x, 7, atol=1e-3)
    assert ak.mean(ends.z) == pytest.approx(26.84 * 5 / 0.4976, rel=4 / 2000**0.5)
    with pytest.raises(module.InputError, match="whole numbers"):
        module.HadronStages().decay([[kaon | {"pdg_id": 310.5}]], first=0)

"""Merged samples, normalisation, several files and odd events, in other programs' LHE files."""

import json
import shutil

import numpy as np
import pytest
from conftest import ROOT
from event_files import momenta, read_hepmc
from lhe_samples import gluons_to_quarks, lhe_event, lhe_text
from yoda_files import read_yoda

PP = (2212, 2212)
DIJET = gluons_to_quarks(1, 100)


def sample(weights, stated, header="", strategy=-4, extra=""):
    events = [lhe_event(DIJET, 5, w, extra) for w in weights]
    return lhe_text(PP, 13000, events, stated, header).replace(" -4 1\n", f" {strategy} 1\n")


def run(qtilde, *texts, options=(), status=0, pipe=False, **keywords):
    """The process, and the summary if there is one."""
    names = [f"in{i}.lhe" for i in range(len(texts))]
    for name, text in zip(names, texts, strict=True):
        (qtilde.folder / name).write_text(text)
    given = {"input": "".join(texts)} if pipe else {}
    outputs = ("-o", "out.json", "-o", "out.hepmc", "--force")
    result = qtilde(
        "run", *(["-"] if pipe else names), *outputs, *options, status=status, **given, **keywords
    )
    return result, json.loads((qtilde.folder / "out.json").read_text()) if status == 0 else None


def events(qtilde):
    return read_hepmc(qtilde.folder / "out.hepmc")


@pytest.mark.parametrize(
    ("line", "method"),
    [
        (" 1\t= ickkw ! 0 no matching", "MLM"),
        ("3 = ickkw", "FxFx"),
        ("30d0 = ktdurham", "CKKW-L"),
        ("15.0 = PTLUND", "CKKW-L"),
    ],
)
def test_a_sample_that_needs_merging_is_refused(qtilde, line, method):
    text = sample([2], 2, f"<MGRunCard><![CDATA[\n{line}\n]]></MGRunCard>\n")
    assert f"needs {method} merging" in run(qtilde, text, status=2)[0].stderr
    assert (
        "counts jets twice"
        in run(qtilde, text, options=("--set", "lhe.allow_unmerged=on"))[0].stderr
    )


def test_an_unmerged_sample_is_not_taken_for_one(qtilde):
    header = "0 = ickkw\n-1.0 = ktdurham\n30 = xqcut\n# 1 = ickkw\n"
    assert run(qtilde, sample([2], 2, header))[0].stderr == ""
    marked = sample([2], 2, extra='<scales pt_clust_3="20"></scales>\n')
    assert "needs MLM merging" in run(qtilde, marked, status=2)[0].stderr


NORMALISATIONS = {
    "unknown": (sample([30, 50, -20], -1), 20, "states no cross-section"),
    "zero": (sample([40] * 3, 0), 40, "states no cross-section"),
    "placeholder": (sample([40] * 3, 1), 40, "placeholder"),
    "placeholder, signed": (sample([60, -60, 60], 1), 20, "placeholder"),
    "contradiction": (sample([40] * 300, 50), 40, "contradicts itself"),
    "sum": (sample([0.125] * 320, 40), 40, "add up"),
    "sum of two": (sample([20, 20], 40, strategy=3), 40, "add up"),
    "unit weights": (sample([1] * 40, 40, strategy=3), 40, "not in pb"),
    "unit weights, mislabelled": (sample([1] * 3, 40), 40, "in spite of"),
    "consistent": (sample([50] * 90 + [-50] * 10, 41), 41, None),
    "all positive by chance": (sample([50] * 5, 40), 40, None),
    "interference": (sample([-3] * 50, -3), -3, None),
}


@pytest.mark.parametrize("pipe", [False, True], ids=["file", "pipe"])
@pytest.mark.parametrize("case", NORMALISATIONS)
def test_the_cross_section(qtilde, case, pipe):
    text, expected, warning = NORMALISATIONS[case]
    result, summary = run(qtilde, text, options=("--level", "hard", "-n", 1), pipe=pipe)
    assert summary["cross_section_pb"] == pytest.approx(expected)
    assert events(qtilde)[0].cross_section.xsec() == pytest.approx(expected)
    assert warning in result.stderr if warning else result.stderr == ""


def test_the_user_may_state_the_cross_section_and_the_nominal_weight(qtilde):
    header = '<initrwgt><weight id="7">nnlo</weight></initrwgt>\n'
    text = sample([10] * 4, 10, header, extra='<rwgt><wgt id="7">12</wgt></rwgt>\n')
    for name in ("7", "nnlo"):
        assert run(qtilde, text, options=("--nominal-weight", name))[1]["cross_section_pb"] == 12
        event = events(qtilde)[0]
        assert (event.weights[0], event.weight("XWGTUP")) == (12, 10)
    assert "nnlo" in run(qtilde, text, options=("--nominal-weight", "nlo"), status=2)[0].stderr
    result, summary = run(qtilde, sample([10], -1), options=("--cross-section", "5 fb"))
    assert (summary["cross_section_pb"], result.stderr) == (0.005, "")
    assert "LHE file" in qtilde("run", "ee", "--cross-section", 3, status=2).stderr


@pytest.mark.parametrize("joined", [False, True])
def test_the_files_of_one_sample_have_their_mean_cross_section(qtilde, joined):
    def both(a, b):
        return run(qtilde, *([a + b] if joined else [a, b]))

    result, summary = both(sample([1000] * 3, 1000), sample([1004], 1004))
    assert (summary["events"], summary["cross_section_pb"], result.stderr) == (4, 1001, "")
    assert [event.event_number for event in events(qtilde)] == [0, 1, 2, 3]
    assert "not one sample" in both(sample([1000], 1000), sample([10], 10))[0].stderr


def test_files_that_cannot_be_one_sample_are_refused(qtilde):
    text = sample([2], 2)
    assert "in1.lhe" in run(qtilde, text, text.replace("6500.0", "4000.0"), status=2)[0].stderr
    assert "truncated" in run(qtilde, text[:-22], text, status=2)[0].stderr
    assert "named twice" in qtilde("run", "in1.lhe", "./in1.lhe", status=2).stderr
    assert "missing.lhe" in qtilde("run", "in1.lhe", "missing.lhe", status=2).stderr


def test_our_own_jobs_join_whatever_their_seeds(qtilde):
    for seed in (1, 2):
        qtilde("run", "ee", "--level", "hard", "-n", 5, "--seed", seed, "-o", f"{seed}.lhe")
    assert "10\n" in qtilde("run", "1.lhe", "2.lhe").stdout


def with_odd_events(count, odd):
    leptons = [(2, -1, 0, 0, 501, 0, 0, 0, 45, 0), (-2, -1, 0, 0, 0, 501, 0, 0, -45, 0)]
    leptons += [(11, 1, 1, 2, 0, 0, 45, 0, 0, 0), (-11, 1, 1, 2, 0, 0, -45, 0, 0, 0)]
    good = lhe_event(leptons, 5, 30)
    bad = good.replace("4.5000000000e+01", "NaN", 1)
    return lhe_text(PP, 13000, [bad if i in odd else good for i in range(count)], 30)


@pytest.mark.parametrize("pipe", [False, True], ids=["file", "pipe"])
def test_a_few_odd_events_are_skipped_named_and_counted(qtilde, pipe):
    result, summary = run(
        qtilde, with_odd_events(300, {0, 200}), options=("-o", "x.yoda"), pipe=pipe
    )
    assert "event 0:" in result.stderr and "event 200:" in result.stderr
    assert (summary["events"], summary["counts"]["events_skipped"]) == (298, 2)
    assert (summary["run"]["events"], summary["complete"]) == (300, True)
    assert (summary["cross_section_pb"], summary["mean_weight_pb"]) == (30, 30)
    assert read_yoda(qtilde.folder / "x.yoda")["/DY_LEPTONS/mass"][0][0] == pytest.approx(30)
    assert len(events(qtilde)) == 298


@pytest.mark.parametrize("pipe", [False, True], ids=["file", "pipe"])
@pytest.mark.parametrize(("count", "limit"), [(50, 10), (12_000, 12)])
def test_more_than_ten_and_one_per_mille_end_the_run(qtilde, count, limit, pipe):
    options = ("--level", "hard")
    last = range(count - 20, count)
    refusal, _ = run(
        qtilde, with_odd_events(count, last[: limit + 1]), options=options, status=2, pipe=pipe
    )
    assert f"event {last[0]}:" in refusal.stderr
    assert not (qtilde.folder / "out.hepmc").exists()
    run(qtilde, with_odd_events(count, last[:limit]), options=options, pipe=pipe)


def test_a_strict_run_skips_nothing(qtilde):
    refusal, _ = run(
        qtilde, with_odd_events(5, {3}), options=("--set", "lhe.strict=true"), status=2
    )
    assert "event 3:" in refusal.stderr


def test_undeclared_weights_are_kept_and_unused_ones_left_out(qtilde):
    header = '<initrwgt><weight id="a">a</weight><weight id="unused">u</weight></initrwgt>\n'
    extra = "<rwgt><wgt id='bias'> 0.5 </wgt><wgt id='a'>3</wgt></rwgt>\n"
    text = sample([2] * 4, 2, header, extra=extra).replace(extra, "", 1)
    result, summary = run(qtilde, text)
    assert summary["sum_variations"] == {"a": 9, "bias": 1.5}
    assert "'unused'" in result.stderr and "event 0: its weight 'a' is missing" in result.stderr
    positional = sample([2], 2, extra="<weights>4 5</weights>\n")
    assert list(run(qtilde, positional)[1]["sum_variations"].values()) == [4, 5]


def test_a_file_without_colours_is_refused_as_such(qtilde):
    rows = [(*row[:4], 0, 0, *row[6:]) for row in DIJET]
    text = lhe_text(PP, 13000, [lhe_event(rows, 5)] * 3)
    assert "no colour flow" in run(qtilde, text, status=2)[0].stderr


def decay(boson, first, second, mass=0.0, incoming=(2, -2), line=True):
    """Of a boson of 80 GeV that moves along z."""
    p = (80**2 - mass**2) / 160
    mothers = (3, 3) if line else (1, 2)
    return [
        (incoming[0], -1, 0, 0, 501, 0, 0, 0, 80, 0),
        (incoming[1], -1, 0, 0, 0, 501, 0, 0, -20, 0),
        *([(boson, 2, 1, 2, 0, 0, 0, 0, 60, 80)] if line else []),
        (first, 1, *mothers, 0, 0, p, 0, 0.75 * (80 - p), mass),
        (second, 1, *mothers, 0, 0, -p, 0, 0.75 * p, 0),
    ]


@pytest.mark.parametrize("line", [True, False])
@pytest.mark.parametrize(("lepton", "mass"), [(11, 0.000511), (13, 0.105658), (15, 1.77693)])
def test_massless_leptons_get_their_masses(qtilde, lepton, mass, line):
    text = lhe_text(PP, 13000, [lhe_event(decay(23, lepton, -lepton, line=line), 5)])
    run(qtilde, text, options=("--level", "parton", "--photons", "off"))
    (event,) = events(qtilde)
    pair = (np.abs(event.numpy.particles.pid) == lepton) & (event.numpy.particles.status == 1)
    assert event.numpy.particles.generated_mass[pair] == pytest.approx([mass] * 2, abs=1e-6)
    total = momenta(event)[pair].sum(0)
    assert np.sqrt(total[3] ** 2 - total[:3] @ total[:3]) == pytest.approx(80, abs=1e-4)


@pytest.mark.long
@pytest.mark.parametrize(("sign", "line"), [(1, True), (-1, False)])
def test_a_ws_tau_is_polarised_though_the_file_does_not_say_so(qtilde, sign, line):
    incoming = (1, -2) if sign > 0 else (2, -1)
    rows = decay(-24 * sign, 15 * sign, -16 * sign, 1.77693, incoming, line)
    text = lhe_text(PP, 13000, [lhe_event(rows, 0.1)] * 4000)
    run(qtilde, text, options=("--underlying-event", "off"))
    shares = []
    for event in events(qtilde):
        numbers = event.numpy.particles
        tau = event.particles[np.flatnonzero((numbers.pid == 15 * sign) & (numbers.status == 2))[0]]
        if [abs(child.pid) for child in tau.children] == [16, 211]:
            shares.append(tau.children[1].momentum.e / tau.momentum.e)
    assert np.mean(shares) == pytest.approx(0.3375, abs=4 * np.std(shares) / np.sqrt(len(shares)))


def with_lifetime(event, row, time):
    lines = event.split("\n")
    lines[2 + row] = lines[2 + row].removesuffix("0 9") + f"{time} 9"
    return "\n".join(lines)


@pytest.mark.parametrize("level", ["hard", "hadron"])
def test_a_particle_decays_after_its_stated_lifetime(qtilde, level):
    higgs = with_lifetime(with_lifetime(lhe_event(decay(25, 15, -15), 5), 2, 1000), 3, 2)
    alone = ("--underlying-event", "off")  # whose charmed hadrons may decay to taus
    run(qtilde, lhe_text(PP, 13000, [higgs]), options=("--level", level, *alone))
    (event,) = events(qtilde)
    flying = [p for p in event.particles if p.pid == 25 or (p.pid, p.status) == (15, 2)]
    assert len(flying) == (2 if level == "hadron" else 1)
    for particle, time in zip(flying, (1000, 2), strict=False):
        flight = np.subtract(particle.end_vertex.position, particle.production_vertex.position)
        expected = time / particle.generated_mass * np.array(particle.momentum)
        assert flight == pytest.approx(expected, rel=1e-5, abs=1e-5)


def test_a_lifetime_without_a_decay_gets_a_warning(qtilde):
    rows = decay(25, 0, 0)[:2] + [(35, 1, 1, 2, 0, 0, 0, 0, 60, 80)]
    text = lhe_text(PP, 13000, [with_lifetime(lhe_event(rows, 5), 2, 10)] * 2)
    assert run(qtilde, text)[0].stderr.count("particle 35 has a lifetime") == 1


@pytest.fixture
def numbered_set(tmp_path):
    """The embedded set under LHAPDF's numbers 77000 and 77001, without its b quarks."""
    folder = tmp_path / "sets/four"
    folder.mkdir(parents=True)
    info = (ROOT / "data/pdf/qtilde_evolved_cteq6m.info").read_text()
    (folder / "four.info").write_text(
        info.replace("NumMembers: 1", "NumMembers: 2\nSetIndex: 77000")
    )
    grid = (ROOT / "data/pdf/qtilde_evolved_cteq6m_0000.dat").read_text()
    (folder / "four_0000.dat").write_text(grid.replace("-5 -4 ", "-6 -4 ").replace(" 4 5", " 4 6"))
    shutil.copy(folder / "four_0000.dat", folder / "four_0001.dat")
    return {"LHAPDF_DATA_PATH": folder.parent}


def test_a_pdf_set_is_found_by_its_number(qtilde, numbered_set):
    text = sample([2], 2).replace(" 0 0 -4 1", " 77001 77001 -4 1")
    assert "No installed set has that number" in run(qtilde, text)[0].stderr
    assert run(qtilde, text, env=numbered_set)[1]["settings"]["pdf"] == "four/1"
    qtilde("run", "dy", "--pdf", 77001, "-n", 1, "-o", "out.hepmc", "--force", env=numbered_set)
    assert events(qtilde)[0].pdf_info.pdf_id1 == 77001
    assert "number 77002" in qtilde("xsec", "dy", "--pdf", 77002, env=numbered_set, status=2).stderr


def test_an_incoming_flavour_that_the_pdf_lacks_gets_a_warning(qtilde, numbered_set):
    text = lhe_text(PP, 13000, [lhe_event(decay(23, 11, -11, incoming=(5, -5)), 50)] * 3)
    assert run(qtilde, text)[0].stderr == ""
    result, _ = run(qtilde, text, options=("--pdf", "four"), env=numbered_set)
    assert "no partons of flavour 5" in result.stderr

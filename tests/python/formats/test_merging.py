"""MLM merging of Z + 0 and 1 parton, from our own hard events dressed as MadGraph's."""

import json
import math
import re

import pytest
from conftest import Command
from event_files import read_hepmc
from peers import Peer
from yoda_files import assert_same_objects, read_yoda

CARD = "<MGRunCard><![CDATA[\n 1 = ickkw\n 20.0 = xqcut\n 5 = maxjetflavor ! b too\n]]></MGRunCard>"
EVENTS = {"z0.lhe": 3000, "z1.lhe": 2000}
QUICK = ("--level", "parton", "--underlying-event", "off", "-j", 1)


def events_in(text):
    return re.findall(r"<event>.*?</event>\n", text, re.S)


@pytest.fixture(scope="module")
def sample(binary, tmp_path_factory):
    """A file for each multiplicity, and all.lhe with both in the ratio of their cross-sections."""
    folder = tmp_path_factory.mktemp("sample")
    qtilde = Command(binary, folder, folder)
    runs = {"z0.lhe": "dy --matching lo", "z1.lhe": "z-jet --set decay.z=e --pt-range 20:"}
    texts, totals = {}, {}
    for name, words in runs.items():
        qtilde(
            "run",
            *words.split(),
            "--level",
            "hard",
            "-n",
            EVENTS[name],
            "-o",
            name,
            "-o",
            f"{name}.json",
        )
        texts[name] = re.sub(
            r"<qtilde_card.*</qtilde_card>", CARD, (folder / name).read_text(), flags=re.S
        )
        (folder / name).write_text(texts[name])
        totals[name] = json.loads((folder / f"{name}.json").read_text())["cross_section_pb"]
    total = sum(totals.values())
    counts = {"z0.lhe": 3000, "z1.lhe": round(3000 * totals["z1.lhe"] / totals["z0.lhe"])}
    events = [
        re.sub(r"(<event>\n\d+ \d+) \S+", rf"\1 {total}", event)
        for name, count in counts.items()
        for event in events_in(texts[name])[:count]
    ]
    head = re.sub(r"(-4 1\n)\S+", rf"\g<1>{total}", texts["z0.lhe"].split("<event>")[0])
    (folder / "all.lhe").write_text(head + "".join(events) + "</LesHouchesEvents>\n")
    return folder


def merge(qtilde, *words, name="out.json"):
    result = qtilde("run", *words, *QUICK, "-o", name, "--force")
    return json.loads((qtilde.folder / name).read_text()) | {
        "printed": result.stdout + result.stderr
    }


def agree(a, b, bias=0.0):
    error = math.hypot(a["cross_section_error_pb"], b["cross_section_error_pb"])
    return (
        abs(a["cross_section_pb"] - b["cross_section_pb"])
        < 4 * error + bias * a["cross_section_pb"]
    )


def test_merging_takes_out_what_counts_twice(qtilde, sample):
    merged = merge(qtilde, sample / "all.lhe", "-o", "a.hepmc")
    assert "MLM merging at 30 GeV, up to 1 partons" in merged["printed"]
    assert "warning" not in merged["printed"]
    inclusive = json.loads((sample / "z0.lhe.json").read_text())
    # The two orders differ in their Sudakov factors.
    assert agree(merged, inclusive, bias=0.1)
    unmerged = merge(qtilde, sample / "all.lhe", "--set", "lhe.allow_unmerged=on")
    assert unmerged["cross_section_pb"] > 1.15 * merged["cross_section_pb"]
    assert agree(merged, merge(qtilde, sample / "all.lhe", "--merging-scale", 60), bias=0.05)

    assert merged["events"] + merged["counts"]["events_vetoed"] == unmerged["events"]
    assert merged["counts"]["events_skipped"] == 0
    parts = [one["cross_section_pb"] for one in merged["run"]["input"]["multiplicities"]]
    assert sum(parts) == pytest.approx(merged["cross_section_pb"]) and min(parts) > 100
    assert merged["mean_weight_pb"] == pytest.approx(merged["cross_section_pb"], rel=1e-3)
    last = read_hepmc(qtilde.folder / "a.hepmc")[-1]
    assert last.cross_section.xsec() == pytest.approx(merged["cross_section_pb"])


def test_separate_files_add_up(qtilde, sample):
    whole = merge(qtilde, sample / "all.lhe")
    apart = merge(qtilde, sample / "z0.lhe", sample / "z1.lhe")
    assert agree(whole, apart) and "warning" not in apart["printed"]
    assert apart["mean_weight_pb"] == pytest.approx(apart["cross_section_pb"], rel=1e-3)
    assert (
        "Leave out -n" in merge(qtilde, sample / "z0.lhe", sample / "z1.lhe", "-n", 50)["printed"]
    )
    assert (
        "counts as the highest multiplicity"
        in merge(qtilde, sample / "z0.lhe", "-n", 50)["printed"]
    )


@pytest.mark.parametrize("part", [("--first-event", 3000), ("-n", 3010)])
def test_a_part_of_a_sorted_file_gets_a_warning(qtilde, sample, part):
    assert "do not stand for all" in merge(qtilde, sample / "all.lhe", *part)["printed"]


def test_a_chosen_weight_scales_separate_files(qtilde, sample, tmp_path):
    def with_double_weight(event):
        weight = f'<wgt id="up"> {2 * float(event.group().split()[3])} </wgt>'
        return event.group().replace("</event>", f"<rwgt>\n{weight}\n</rwgt>\n</event>")

    for name in EVENTS:
        text = (sample / name).read_text()
        (tmp_path / name).write_text(re.sub("(?s)<event>.*?</event>", with_double_weight, text))
    plain, doubled = merge(qtilde, *EVENTS), merge(qtilde, *EVENTS, "--nominal-weight", "up")
    assert doubled["cross_section_pb"] == pytest.approx(2 * plain["cross_section_pb"])


def test_shards_give_the_run(qtilde, sample, tmp_path):
    files = (sample / "z0.lhe", sample / "z1.lhe", "--variations", "shower")
    whole = merge(qtilde, *files, "-o", "whole.yoda", "-o", "whole.html")
    for i in range(3):
        merge(qtilde, *files, "--shard", f"{i}/3", "-o", f"{i}.yoda", name=f"{i}.json")
    qtilde(
        "merge",
        *(f"{i}.{kind}" for i in range(3) for kind in ("yoda", "json")),
        "-o",
        "m.yoda",
        "-o",
        "m.json",
    )
    joined = json.loads((tmp_path / "m.json").read_text())
    assert joined["cross_section_pb"] == pytest.approx(whole["cross_section_pb"], rel=1e-9)
    for ours, theirs in zip(
        *(one["run"]["input"]["multiplicities"] for one in (joined, whole)), strict=True
    ):
        assert ours == pytest.approx(theirs)

    rates = read_yoda(tmp_path / "m.yoda")
    assert_same_objects(rates, read_yoda(tmp_path / "whole.yoda"), rel=1e-5)
    # A row has a bin's edges, and then its sum of weights.
    none, one = (
        [row for row in rates[f"/JET_RATES/jet1_from_{n}"] if len(row) == 7] for n in (0, 1)
    )
    assert all(row[2] == 0 for row in none if row[0] > math.log10(30))
    assert all(row[2] == 0 for row in one if row[1] < math.log10(30))
    assert sum(row[2] for row in none) > 0 and "1 parton" in (tmp_path / "whole.html").read_text()


def test_a_filter_acts_on_what_merging_keeps(qtilde, sample):
    whole = merge(qtilde, sample / "all.lhe")
    halves = [
        merge(qtilde, sample / "all.lhe", "--require", f"Z {cut}") for cut in ("pt<20", "pt>20")
    ]
    assert sum(half["cross_section_pb"] for half in halves) == pytest.approx(
        whole["cross_section_pb"]
    )


def test_the_marks_of_a_file_reach_its_partons(qtilde, sample, tmp_path):
    """At the highest multiplicity, a marked parton needs no jet."""
    text = (sample / "z1.lhe").read_text()
    for line, all_kept in ((4, True), (5, False)):
        tag = f'<scales pt_clust_{line}="13000.00000"></scales>\n</event>'
        (tmp_path / "marked.lhe").write_text(text.replace("</event>", tag))
        assert (merge(qtilde, "marked.lhe", "-n", 200)["events"] == 200) == all_kept


@pytest.mark.parametrize(
    ("edit", "options", "cause"),
    [
        (("", ""), "--merging-scale 15", "below the file's xqcut of 20 GeV"),
        (("", ""), "--set merging.max_jets=0", "have events with 1 light partons"),
        (("", ""), "--level hard", "takes a shower"),
        (("1 = ickkw", "4 = ickkw"), "", "Make it again for FxFx"),
        (("1 = ickkw", "30 = ktdurham"), "", "Make it again for MLM"),
        ((CARD, ""), "--merging-scale 30", "Set merging.flavours"),
        (
            ("1 = ickkw", "HERWIGPP = parton_shower\nTrue = MCatNLO_DELTA"),
            "",
            "False = MCatNLO_DELTA",
        ),
    ],
)
def test_what_cannot_be_merged_is_refused(qtilde, sample, tmp_path, edit, options, cause):
    (tmp_path / "a.lhe").write_text((sample / "all.lhe").read_text().replace(*edit))
    assert cause in qtilde("run", "a.lhe", *options.split(), status=2).stderr


def test_a_pipe_needs_the_highest_multiplicity(qtilde, sample):
    text = (sample / "all.lhe").read_text()
    assert "Set merging.max_jets" in qtilde("run", "-", input=text, status=2).stderr
    qtilde("run", "-", *QUICK, "--set", "merging.max_jets=1", "-o", "pipe.json", input=text)
    piped = json.loads((qtilde.folder / "pipe.json").read_text())
    assert piped["cross_section_pb"] == merge(qtilde, sample / "all.lhe")["cross_section_pb"]


@pytest.mark.parametrize(("shower", "warns"), [("HERWIGPP", False), ("PYTHIA8", True)])
def test_only_other_showers_nlo_files_get_a_warning(qtilde, sample, tmp_path, shower, warns):
    text = (sample / "z1.lhe").read_text().replace("1 = ickkw", f"{shower} = parton_shower")
    (tmp_path / "a.lhe").write_text(text)
    printed = merge(qtilde, "a.lhe", "-n", 100)["printed"]
    assert ("HERWIGPP = parton_shower" in printed) == warns
    assert ("MC@NLO for HERWIGPP" in printed) != warns


@pytest.mark.slow
def test_rivet_reads_the_merged_cross_section(qtilde, sample, tmp_path):
    rivet = Peer("rivet", tmp_path)
    qtilde("run", sample / "z0.lhe", sample / "z1.lhe", "-o", "a.hepmc", "-o", "a.json")
    rivet("rivet", "-q", "-a", "MC_XS", "-o", "a.yoda", "a.hepmc")
    found = rivet("python", "-c", "import yoda; print(yoda.read('a.yoda')['/_XSEC'].val())").stdout
    assert float(found) == pytest.approx(
        json.loads((tmp_path / "a.json").read_text())["cross_section_pb"], rel=1e-5
    )

"""The nominal weight, the cross-section and the beams of other programs' HepMC files."""

import pytest
from yoda_files import read_yoda


def listing(cross_section=(1500, 5), weights=None, beam=2212, status=4, count=2):
    weights = weights or {"Weight": 1}
    event = (
        f"E 0 -1 -1 -1 -1 0 0 2 1 2 0 {len(weights)} {' '.join(map(str, weights.values()))}\n"
        f"N {len(weights)} {' '.join(f'{chr(34)}{name}{chr(34)}' for name in weights)}\n"
        f"U GEV MM\nC {cross_section[0]} {cross_section[1]}\nV -1 0 0 0 0 0 2 2 0\n"
        f"P 1 {beam} 0 0 50 50 0 {status} 0 0 -1 0\nP 2 {-beam} 0 0 -50 50 0 {status} 0 0 -1 0\n"
        "P 3 13 45 0 0 45 0 1 0 0 0 0\nP 4 -13 -45 0 0 45 0 1 0 0 0 0\n"
        "V -2 0 0 0 0 0 1 1 0\nP 5 111 0 0 0 1 1 2 0 0 -2 0\nP 6 22 0 1 0 1 0 1 0 0 0 0\n"
    )
    mark = "HepMC::IO_GenEvent-{}_EVENT_LISTING\n"
    return mark.format("START") + event * count + mark.format("END")


def analyse(qtilde, *texts, options=(), status=0):
    for i, text in enumerate(texts):
        (qtilde.folder / f"{i}.hepmc").write_text(text)
    names = [f"{i}.hepmc" for i in range(len(texts))]
    result = qtilde("analyse", *names, *options, "-o", "out.yoda", "--force", status=status)
    return result.stderr, read_yoda(qtilde.folder / "out.yoda") if status == 0 else None


@pytest.mark.parametrize(
    ("name", "guessed"),
    [("Default", False), ("Weight_MERGING=0.000", True), ("MUR=1.0_MUF=1.0_PDF=247000", True)],
)
def test_the_nominal_weight_need_not_be_the_first(qtilde, name, guessed):
    text = listing(weights={"MUR=0.5_MUF=1.0_PDF=247000": 9, "other": 6, name: 7})
    warnings, objects = analyse(qtilde, text)
    assert objects["/_EVTCOUNT"][0][0] == 14
    assert (name in warnings) == guessed
    warnings, objects = analyse(qtilde, text, options=("--nominal-weight", "other"))
    assert (warnings, objects["/_EVTCOUNT"][0][0]) == ("", 12)
    assert "'other'" in analyse(qtilde, text, options=("--nominal-weight", "otter"), status=2)[0]


def test_several_files_have_their_mean_cross_section_in_any_order(qtilde):
    few, many, other = listing((1508, 9), count=1), listing(count=3), listing((10, 1))
    for texts in ((few, many), (many, few)):
        warnings, objects = analyse(qtilde, *texts)
        assert (warnings, objects["/_XSEC"][0][0]) == ("", 1502)
    for texts in ((many, other), (other + many,)):
        assert "not one sample" in analyse(qtilde, *texts)[0]


def test_a_weight_without_a_name_is_known_by_its_place(qtilde):
    _, objects = analyse(qtilde, listing(weights={"Default": 1, "other": 2, "": 3}))
    assert objects["/_EVTCOUNT[_2]"][0][0] == 6


def test_an_unknown_cross_section_gives_way_to_the_mean_weight(qtilde):
    warnings, objects = analyse(qtilde, listing((-1, -1), {"Weight": 30}))
    assert "mean weight" in warnings
    assert objects["/_XSEC"][0][0] == 30


def test_the_beams_are_those_that_the_event_names(qtilde):
    assert "/DY_LEPTONS/mass" in analyse(qtilde, listing(status=3))[1]


def test_muon_beams_get_the_event_shapes(qtilde):
    assert "/EE_SHAPES/one_minus_thrust" in analyse(qtilde, listing(beam=13))[1]

"""TOP_PAIRS, HIGGS and BOSON_PAIRS on events that they were not made for."""

import itertools

import pytest
from lhe_samples import lhe_event, lhe_text
from yoda_files import read_yoda

INVISIBLE = "<slha>\nBLOCK QNUMBERS 9000005\n1 0\n2 1\n3 1\n4 0\n</slha>\n"


def analysed(qtilde, products, colours):
    """The sums of weights in each bin, for g g → products at rest."""
    half = sum((x * x + mass * mass) ** 0.5 for *_, x, mass in products) / 2
    rows = [
        (21, -1, 0, 0, *tags, 0, 0, z, 0) for tags, z in zip(colours, (half, -half), strict=True)
    ]
    rows += [(pid, 1, 1, 2, *tags, x, 0, 0, mass) for pid, *tags, x, mass in products]
    text = lhe_text((2212, 2212), 13000, [lhe_event(rows, 100)], header=INVISIBLE)
    (qtilde.folder / "a.lhe").write_text(text)
    qtilde("run", "a.lhe", "--level", "hard", "-a", "HIGGS,TOP_PAIRS", "-o", "a.yoda", "--force")
    return read_yoda(qtilde.folder / "a.yoda")


def test_the_order_of_three_heavy_particles_does_not_matter(qtilde):
    tth = [(6, 501, 0, 100, 172.5), (-6, 0, 503, -60, 172.5), (25, 0, 0, -40, 125)]
    for products in itertools.permutations(tth):
        histograms = analysed(qtilde, products, [(501, 502), (502, 503)])
        for path, pt in (("HIGGS/pt", 40), ("TOP_PAIRS/pt", 100), ("TOP_PAIRS/pair_pt", 40)):
            weight, _, weighted_pt, *_ = histograms[f"/RAW/{path}"][0]
            assert weighted_pt / weight == pytest.approx(pt), path


def test_an_invisible_particle_is_no_jet(qtilde):
    products = [(25, 0, 0, 100, 125), (9000005, 0, 0, -100, 50)]
    weight, _, jets, *_ = analysed(qtilde, products, [(501, 502), (502, 501)])["/RAW/HIGGS/jets"][0]
    assert jets / weight == 1  # the Higgs boson, which has not decayed


def test_a_run_without_their_particles_gets_a_warning(qtilde):
    run = ("run", "ggh", "--matching", "lo", "--level", "hard", "-n", 1)
    warned = qtilde(*run, "-a", "TOP_PAIRS,BOSON_PAIRS,HIGGS").stderr
    assert warned.count("cannot select") == 2 and "HIGGS" not in warned

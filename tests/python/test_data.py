"""`qtilde data`, against a server on loopback."""

import pytest
from web import archive, serve

NAME = "D0_2007_S7075677"
RECORD = "/record/ins744624?format=yoda1"
TABLE = """BEGIN YODA_SCATTER2D_V2 /REF/RIVET_ANALYSIS_NAME/d01-x01-y01
---
0.5 0.5 0.5 0.3 0.01 0.01
2 1 1 0.1 0.01 0.01
END YODA_SCATTER2D_V2
"""
EVENT = """HepMC::Asciiv3-START_EVENT_LISTING
E 0 1 4
P 1 0 2212 0 0 980 980 0 4
P 2 0 -2212 0 0 -980 980 0 4
V -1 0 [1,2]
P 3 -1 11 45 0 0 45 0 1
P 4 -1 -11 -45 0 0 45 0 1
HepMC::Asciiv3-END_EVENT_LISTING
"""


def record(name, text):
    return archive({name: text.encode()})


@pytest.fixture(autouse=True)
def records(qtilde):
    """What the server has, by path. No test of this file can reach another server."""
    content = {}
    with serve(content) as url:
        qtilde.env |= {"QTILDE_DATA_URL": url, "no_proxy": "*"}
        yield content


def test_installed_data_give_the_bins(qtilde, records):
    def analyse():
        return qtilde("analyse", "-", "-a", NAME, "-o", "-", input=EVENT)

    assert f"qtilde data install {NAME}" in analyse().stderr
    records[RECORD] = record("HEPData-ins744624-v1-yoda1/Table1.yoda", TABLE)
    qtilde("data", "install", "D0_2007_I744624")
    assert f"{NAME}.yoda" in qtilde("data", "list").stdout
    result = analyse()
    assert "\n0\t1\t0.5\t" in result.stdout
    assert "\n1\t3\t0\t" in result.stdout
    assert "data install" not in result.stderr


def test_a_failed_download_leaves_the_earlier_data(qtilde, records):
    good = record("record.yoda", TABLE)
    records[RECORD] = good
    qtilde("data", "install", NAME)
    for bad in [good[:60], b"<html>", record("a.txt", "x"), record("a.yoda", TABLE[:-25])]:
        records[RECORD] = bad
        qtilde("data", "install", NAME, status=1)
        assert "\n1\t3\t0\t" in qtilde("analyse", "-", "-a", NAME, "-o", "-", input=EVENT).stdout


def test_mistakes_are_explained(qtilde):
    assert NAME in qtilde("data", "install", "D0_2007_S707567", status=2).stderr
    assert "needs no data" in qtilde("data", "install", "EE_SHAPES", status=2).stderr
    assert "ins744624" in qtilde("data", "install", NAME, status=2).stderr

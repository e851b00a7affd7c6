"""`qtilde run` on LHE files as other programs and editors leave them."""

import gzip
import json
import re

import pyhepmc
from lhe_samples import gluons_to_quarks, lhe_event, lhe_text

EVENTS = [lhe_event(gluons_to_quarks(1, mass), 10) for mass in (50, 60, 70)]
CLEAN = lhe_text((2212, 2212), 1000, EVENTS)
PARTONS = ("--level", "parton")


def test_every_form_gives_the_clean_events(qtilde, tmp_path):
    def showered(data):
        (tmp_path / "my évents").write_bytes(data)
        return qtilde("run", "my évents", *PARTONS, "-o", "-").stdout

    clean = showered(CLEAN.encode())
    assert clean.count("\nE ") == 3
    for text in [
        re.sub(r"(\d)e([-+])", r"\1D\2", CLEAN),
        CLEAN.replace("<event>", "<!-- <event> -->\n# a note\n<event npLO=' -1 '>"),
        CLEAN.replace("<header>", "<header>\npt < 20 && <![CDATA[ <init> ]]> <MGRunCard>"),
        CLEAN.replace("<init>", "</init> of no block <init>"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\n") + "#Random number generator exit values: 1 2\n",
    ]:
        assert showered(text.encode()) == clean
    assert showered(gzip.compress(CLEAN.encode("utf-16"))) == clean


def test_a_decimal_comma_is_refused_with_its_line(qtilde, tmp_path):
    (tmp_path / "in").write_text(CLEAN.replace("0.118", "0,118"))
    assert "in:9: event 0: AQCDUP is '0,118'" in qtilde("run", "in", status=2).stderr


def test_markup_in_the_names_of_weights_reaches_no_output(qtilde, tmp_path):
    header = '<weightgroup name="&lt;b>"><weight id="caf\xe9 &lt;b&gt;\'"/></weightgroup>\n'
    events = [lhe_event(gluons_to_quarks(1, 50), 10, extra="<weights>2</weights>\n")]
    text = lhe_text((2212, 2212), 1000, events, header=header)
    (tmp_path / "in").write_text(text, encoding="latin-1")
    qtilde("run", "in", *PARTONS, "-o", "a.hepmc", "-o", "a.json", "-o", "a.html")
    assert json.loads((tmp_path / "a.json").read_text())["sum_variations"] == {"caf___b__": 2}
    with pyhepmc.open(tmp_path / "a.hepmc") as file:
        assert file.read().weight_names == ["NOMINAL", "caf___b__"]
    assert "<b>'" not in (tmp_path / "a.html").read_text()


def test_an_empty_group_of_weights_is_passed_over(qtilde, tmp_path):
    def showered(header):
        events = [lhe_event(gluons_to_quarks(1, 50), 10, extra="<weights>2</weights>\n")]
        (tmp_path / "in").write_text(lhe_text((2212, 2212), 1000, events, header=header))
        qtilde("run", "in", *PARTONS, "-o", "a.yoda", "--force")
        return re.search(r'"weight_groups":(\[.*?\]\}\])', (tmp_path / "a.yoda").read_text())[1]

    loose = '<weight id="w"/>\n'
    assert showered(f'<weightgroup name="none"></weightgroup>{loose}') == showered(loose)

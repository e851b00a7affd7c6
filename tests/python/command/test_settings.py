"""`qtilde settings`, and how the command answers mistakes."""

import json
from pathlib import Path

import pytest


def test_the_manual_page_is_current(qtilde):
    page = Path(__file__).parents[3] / "docs" / "settings.md"
    assert page.read_text() == qtilde("settings", "--markdown").stdout, (
        "run: build/qtilde settings --markdown > docs/settings.md"
    )


def test_every_setting_is_in_the_list_and_every_option_in_the_help(qtilde):
    text, usage = qtilde("settings").stdout, qtilde("run", "--help").stdout
    settings = json.loads(qtilde("settings", "--json").stdout)["settings"]
    assert len(settings) > 50
    for setting in settings:
        assert setting["key"] in text
        assert setting["meaning"] in " ".join(text.split())
        assert setting["option"] in usage


@pytest.mark.parametrize("command", ["--help", "run --help", "xsec --help", "settings"])
def test_the_help_fits_into_a_terminal(qtilde, command):
    assert not [line for line in qtilde(*command.split()).stdout.splitlines() if len(line) > 100]


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("rnu ee", "The nearest is run"),
        ("run eee", "The nearest is ee"),
        ("run", "no process"),
        ("run ee --enrgy 100", "The nearest is --energy"),
        ("run --enrgy=100 ee", "The nearest is --energy"),
        ("run ee --energy 13.6 TeV", "'TeV' belongs to no option"),
        ("run ee --energy", "--energy"),
        ("run ee --set qcd.alpha=0.1", "The nearest is qcd.alphas"),
        ("run ee --set qcd.alphas", "KEY=VALUE"),
        ("run ee --set qcd.alphas=3", "outside the range 0 to"),
        ("run ee --matching mcnlo", "The nearest is mcatnlo"),
        ("run ee --energy nan", "not a finite number"),
        ("run ee --energy -5", "outside the range"),
        ("run ee --energy 10 --flavours b", "below the threshold"),
        ("run ee --beams ppbar", "no meaning for the process ee"),
        ("run ee --variations pdf", "no PDF"),
        ("run ee-tt --leptons 1 --set decay.w_pair=e:all", "Drop one of the two"),
        ("run z-jet --set decay.z=b --mass-range 2:5", "is open below 5 GeV"),
        ("run ee -n 0", "outside the range"),
        ("run ee --shard 4/4", "outside the range 0 to 3"),
        ("run ee --scale 0", "outside the range"),
        ("run dy --muf 0", "outside the range"),
        ("run dy --mass-range 116:66", "is empty"),
        ("run dy --energy 50", "below the threshold"),
        ("run dy --pdf qtilde_evolved_cteq6m/1", "no member 1"),
        ("run dy --pdf CT18NLO", "qtilde pdf install CT18NLO"),
        ("run ee --energy 200 -a DELPHI_1996_S3430090", "at 91.2 GeV"),
        (
            "run dy --mass-range 12996:13000 --matching lo --pdf qtilde_evolved_cteq6m",
            "below the threshold",
        ),
        ("run w- --energy 6 --mass-range 2:3 --set ew.vud=0 --set ew.vus=0", "below the threshold"),
        ("run missing.toml", "missing.toml"),
        ("run ee -o events.root", "does not say what to write"),
        ("run ee -o events.lhe", "--level hard"),
        ("run ee -o ./out.hepmc", "twice"),
        ("run ee -o no/such/folder/x.json", "no/such/folder"),
        ("run ee -a DELPHI_1996_S343009", "DELPHI_1996_S3430090"),
        ("run ee -a CDF_2000_S4155203", "CDF_2000_S4155203"),
    ],
)
def test_a_bad_request_is_refused_before_any_output(qtilde, tmp_path, command, message):
    first, *rest = command.split()
    result = qtilde(first, "-o", "out.hepmc", "-o", "-", *rest, status=2)
    assert message in result.stderr
    assert result.stdout == ""
    assert not list(tmp_path.iterdir())


def test_xsec_says_that_it_writes_no_file(qtilde):
    assert "writes no files" in qtilde("xsec", "ee", "-o", "a.json").stderr


def test_all_channels_stay_all_beside_one_of_them(qtilde):
    printed = qtilde("run", "jets", "--print-card").stdout
    assert qtilde("run", "jets", "--channels", "all,bb", "--print-card").stdout == printed

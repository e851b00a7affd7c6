"""A user who sets something that cannot act on the run is told."""

import hashlib
import json

import pytest
from conftest import ROOT


def warned(result):
    return [line for line in result.stderr.splitlines() if "no effect" in line]


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("ee --set ew.scheme=gmu --set ew.sin2_theta=0.25", "ew.sin2_theta has no effect, as the"),
        ("ee-zh --set decay.stable=25 --set decay.higgs=b", "decay.stable keeps 25"),
        ("ee-ww --set decay.z=mu", "makes no Z"),
        ("ee-zz --matching powheg", "leading order"),
        ("ee --scale pt", "Drell-Yan alone"),
        ("ee --set isr_cut=0.5", "--isr on"),
        ("ee --level parton --set hadron.strange=0.5 --set hadron.eta=2", "hadron.eta have no"),
        ("ee --level hard --variations shower", "before the shower"),
        ("dy --level parton --underlying-event off --set underlying.pt_min=3", "event is off"),
        ("ee --set parquet.record=history", "no .parquet"),
        ("ee --set filter.precision=0.1", "no --require"),
    ],
)
def test_the_warning_names_the_setting_and_the_reason(qtilde, words, reason):
    (warning,) = warned(qtilde("run", *words.split(), "-n", 2))
    assert reason in warning


@pytest.mark.parametrize(
    "words",
    [
        "ee --set ew.sin2_theta=0.25",
        "ee --set ew.scheme=gmu --set ew.mw=80",
        "ee-zh --matching lo --set decay.w_plus=e",
        "ee --level hard --matching powheg --set shower.alphas=0.11 --variations shower",
        "ee --level hard --set hadron.strange=0.5 -o later.lhe",
    ],
)
def test_a_setting_that_acts_gets_none(qtilde, words):
    assert warned(qtilde("run", *words.split(), "-n", 2)) == []


def test_the_card_of_a_file_counts_and_xsec_warns_too(qtilde):
    qtilde("run", "ee-zh", "--level", "hard", "--set", "decay.stable=25", "-n", 5, "-o", "a.lhe")
    (warning,) = warned(qtilde("run", "a.lhe", "--set", "decay.higgs=b"))
    assert "decay.higgs has no effect" in warning
    assert warned(qtilde("run", "a.lhe", "--set", "decay.higgs=b", "--set", "decay.stable=")) == []
    assert warned(qtilde("xsec", "ee", "--set", "ew.scheme=gmu", "--set", "ew.inverse_alpha=130"))


@pytest.mark.parametrize(
    "card", sorted(ROOT.glob("tests/released/*/*.toml")), ids=lambda p: f"{p.parent.name}-{p.stem}"
)
def test_the_defaults_of_a_release_are_no_choice_of_the_user(qtilde, card):
    level = "hadron" if card.stem == "signal" else "hard"  # forced decays need hadrons
    options = ("--level", level, "--set", "ew.scheme=gmu", "--print-card")
    (qtilde.folder / "a.toml").write_text(qtilde("run", card, *options).stdout)
    assert warned(qtilde("run", "a.toml", "-n", 1)) == []


# These choose the random streams, but would change the size of the weights if they acted.
STREAM_KEYS = ("isr_", "soft_cut", "heavy_quarks", "decay.w_", "decay.z", "decay.higgs")
STREAM_KEYS += ("virtual_least_mass",)


def other_value(setting, default):
    if setting["type"] == "number":
        return 0.96 * default if default * 0.96 > setting["min"] else default + setting["max"] / 50
    if setting["type"] == "choice":
        return next(choice for choice in reversed(setting["choices"]) if choice != default)
    if setting["type"] == "boolean":
        return str(not default).lower()
    return setting.get("choices", [None])[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    "run",
    [
        "ee --level parton --matching lo",
        "ee --level hard --matching powheg --set ew.scheme=gmu",
        "ee-ll --lepton tau",
        "ee-ww",
        "ee-zz --level hard",
        "w+ --level parton --underlying-event off --matching powheg",
        "dy --level hard --matching powheg",
    ],
)
def test_no_setting_that_changes_an_event_is_called_idle(qtilde, run):
    def outcome(*options):
        result = qtilde("run", *run.split(), *options, "-n", 100, "-o", "-", status=None)
        lines = [line for line in result.stdout.splitlines() if line[:2] in ("P ", "V ", "W ")]
        sizes = {line.replace("W -", "W ") for line in lines if line.startswith("W ")}
        return hashlib.sha256("".join(lines).encode()).digest(), sizes, "".join(warned(result))

    plain, plain_weights, _ = outcome()
    idle = 0
    for setting in json.loads(qtilde("settings", "--json").stdout)["settings"]:
        key, default = setting["key"], setting["default"].get(run.split()[0])
        if default is None or key.startswith("hepmc.") or key in ("process", "level", "matching"):
            continue
        if (value := other_value(setting, default)) is not None:
            events, weights, warning = outcome("--set", f"{key}={value}")
            if f"{key} has no effect" in warning:
                idle += 1
                assert weights == plain_weights, key
                assert events == plain or key.startswith(STREAM_KEYS), key
    assert idle > 10

"""Every valid request works: settings are drawn from their declared ranges."""

import json
import math
import random

import pytest

# What a draw may run into, though each value lies in its range.
CONFLICTS = ("below the threshold", "must be below", "must be above", "pair of taus")
# Other values of the last two need a PDF set that is not embedded.
LEFT_ALONE = {"process", "pdf", "scheme"}


def draw_value(rng, setting):
    low, high = setting.get("min"), setting.get("max")
    if setting["type"] == "number":
        wide = low > 0 and high > 100 * low
        inside = low * (high / low) ** rng.random() if wide else rng.uniform(low, high)
        return rng.choices([low, high, inside], [1, 1, 6])[0]
    if setting["key"] == "mass_range":
        return "{}:{}".format(*sorted(2 * 2000 ** rng.random() for _ in range(2)))
    if setting["type"] == "boolean":
        return rng.choice(["true", "false"])
    examples = {
        "seed": [rng.getrandbits(64)],
        "scale": ["mass", "pt", 2 * 1000 ** rng.random()],
        "flavours": ["udscb", "u", "ds", "c", "b"],
        "variations": ["none", "scales", "shower", "scales,shower"],
        "decay.stable": ["", "111", "15,511,521"],
    }
    return rng.choice(examples.get(setting["key"]) or setting["choices"])


def draw_request(qtilde, rng, process):
    """Options that change a third of the settings, and that do not conflict."""
    settings = [
        setting
        for setting in json.loads(qtilde("settings", "--json").stdout)["settings"]
        if setting["shapes_events"] and process in setting["default"]
        if setting["key"] not in LEFT_ALONE
    ]
    for _ in range(100):
        values = {s["key"]: draw_value(rng, s) for s in rng.sample(settings, len(settings) // 3)}
        options = [f"--set={key}={value}" for key, value in values.items()]
        result = qtilde("run", process, *options, "--print-card", status=None)
        if result.returncode == 0:
            return [process, *options]
        assert any(conflict in result.stderr for conflict in CONFLICTS), result.stderr
    pytest.fail("no request without a conflict was drawn")


def check_request(qtilde, seed, events):
    rng = random.Random(seed)
    request = draw_request(qtilde, rng, ["ee", "dy", "ee", "w+", "ee", "w-"][seed % 6])
    print("qtilde run", *request)
    # The generator checks each event's momentum, charge and baryon number, and fails if they drift.
    qtilde("run", *request, "-n", events, "-o", "summary.json")
    summary = json.loads((qtilde.folder / "summary.json").read_text())
    assert summary["events"] == events
    sums = [summary["sum_weights"], summary["sum_squared_weights"]]
    for value in [summary["cross_section_pb"], *sums, *summary["sum_variations"].values()]:
        assert value is not None and math.isfinite(value)


@pytest.mark.parametrize("seed", range(12))
def test_drawn_settings_run(qtilde, seed):
    check_request(qtilde, seed, 200)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12, 400))
def test_many_drawn_settings_run(qtilde, seed):
    check_request(qtilde, seed, 2000)

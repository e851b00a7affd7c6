"""Requests at the corners of the settings' ranges and drawn from them, and what each must give."""

import itertools
import json
import math
import os
import random
import re
import subprocess

from conftest import BINARY

HADRON_PROCESSES = ("dy", "w+", "w-")
POWHEG_PROCESSES = ("tt", "ggh", "w+h", "w-h", "zh", "ww", "w+z", "w-z", "zz")
MODES = list(
    itertools.product(("hadron", "parton", "hard"), ("mcatnlo", "positive", "powheg", "mec", "lo"))
)

EE_CORNERS = [
    "--energy 5",
    "--energy 5 --flavours s --set hadron.strange_mass=0.6 --set hadron.gluon_mass=1.5",
    "--energy 5 --flavours c --set qcd.mc=2 --set hadron.charm_mass=1.8",
    "--energy 5 --flavours c --heavy-quarks massless --set qcd.mc=1.2",
    "--energy 10.001",
    "--energy 11.5 --flavours b",
    "--energy 11.5 --flavours b --heavy-quarks massless --set qcd.mb=5.2",
    "--energy 11.5 --flavours b --set qcd.mb=4 --set hadron.bottom_mass=4.5",
    "--energy 5 --mur 0.1 --set qcd.alphas=0.15 --variations scales",
    "--scale 2 --mur 0.1 --variations scales",
    "--scale pt --mur 0.1 --set qcd.alphas=0.15",
    "--scale 200000 --mur 10 --set qcd.alphas=1e-9",
    "--energy 200000 --variations scales,shower",
    "--energy 200000 --flavours b --set soft_cut=1e-6",
    "--energy 2e5 --set shower.pt_min=0.4 --set shower.alphas=0.14 --set shower.scale_factor=0.25",
    "--energy 12 --set shower.pt_min=5 --set soft_cut=0.01",
    "--energy 91.1876 --set ew.width_z=0.01",
    "--energy 50 --set ew.mz=50 --set ew.width_z=20",
    "--set decay.max_ctau=0",
    "--set decay.max_ctau=1e5",
]
HADRON_BEAM_CORNERS = [
    "--energy 6 --mass-range 2:3",
    "--energy 54 --mass-range 50:120",
    "--energy 8 --mass-range 2:200000 --beams ppbar --intrinsic-pt 10",
    "--energy 10 --mass-range 3.6:3.7 --lepton tau",
    "--energy 38.8 --mass-range 7:18 --intrinsic-pt 10",
    "--energy 100",
    "--energy 100 --mass-range 89:100 --beams ppbar",
    "--mass-range 11600:13000",
    "--energy 200000 --mass-range 2:3",
    "--energy 200000 --mass-range 2:200000 --variations scales,shower",
    "--energy 200000 --mass-range 150000:200000 --lepton tau",
    "--energy 200000 --set shower.initial_pt_min=0.4 --set shower.initial_alphas=0.14",
    "--mass-range 91:91.000001",
    "--mass-range 2:2.000001 --lepton mu --intrinsic-pt 0",
    "--mass-range 2:10 --mur 0.1 --muf 0.1 --variations scales",
    "--mass-range 2:10 --mur 10 --muf 10 --set shower.initial_pt_min=5",
    "--scale 2 --mur 0.1 --muf 0.1 --set qcd.alphas=0.15",
    "--scale 200000 --mur 10 --muf 10",
    "--scale pt --mur 0.1 --muf 0.1 --variations scales",
    "--set ew.width_z=0.01 --set ew.width_w=0.01",
    "--set ew.width_z=20 --set ew.width_w=20 --set ew.mz=200 --set ew.mw=200",
    "--set shower.pdf_scale=0.001",
    "--set shower.pdf_scale=1e4 --mass-range 2:10",
    "--set remnants.max_scale=1 --set remnants.min_scale=2.5",
    "--set ew.vud=0 --set ew.vus=0 --set ew.vcd=0 --set ew.vcs=0 --set ew.vcb=1 --mass-range 2:10",
]

# What a draw may run into, though each value lies in its range.
CONFLICTS = (
    "below the threshold",
    "must be below",
    "must be above",
    "pair of taus",
    "has no PDF",
    "every CKM",
    "beams of the same helicity",
    "cannot radiate and keep",
    "needs the t channel",
    "pileup: ",
    "pt_range: ",
    "channels: ",
    "too little room",
    "ew.mh: ggh",
    "ew.mw: this process",
    "nlo.damping: ",
    "gun.momentum: ",
    "fsr: ",
    "no chosen channel",
)
# Other values of `pdf` and `scheme` need a PDF set that is not embedded.
LEFT_ALONE = {"process", "level", "matching", "pdf", "scheme"}
# These have tests of their own.
LEFT_ALONE |= {"decay.w_plus", "decay.w_minus", "decay.z", "decay.higgs", "decay.forced", "require"}
LEFT_ALONE |= {"decay.higgs_daughters", "filter.trials", "decay.slha", "beam.energies"}
LEFT_ALONE |= {"decay.w_pair", "decay.z_pair", "decay.higgs_pair"}


def processes():
    """As the program lists them."""
    settings = json.loads(subprocess.check_output([BINARY, "settings", "--json"]))["settings"]
    return next(setting["choices"] for setting in settings if setting["key"] == "process")


def mode_options(number):
    level, matching = MODES[number % len(MODES)]
    return ["--level", level, "--matching", matching]


def corner_requests():
    """Each corner in every mode; with hadron beams, the three processes take turns."""
    for mode in range(len(MODES)):
        for corner in EE_CORNERS:
            yield ["ee", *corner.split(), *mode_options(mode)]
        for turn, corner in enumerate(HADRON_BEAM_CORNERS, mode):
            yield [HADRON_PROCESSES[turn % 3], *corner.split(), *mode_options(mode)]


def draw_value(rng, setting, ends):
    """`ends` is the chance of a range's end."""
    low, high = setting.get("min"), setting.get("max")
    if setting["key"] == "pileup":
        return rng.choice([0, 0, 2])  # more only takes longer
    if setting["key"] == "pt_bias":
        return rng.choice([0, 0, 1])  # with more, a few events do not tell their mean weight
    if setting["type"] == "number":
        wide = low > 0 and high > 100 * low
        inside = low * (high / low) ** rng.random() if wide else rng.uniform(low, high)
        return rng.choice([low, high]) if rng.random() < ends else inside
    if setting["key"] == "mass_range":
        low = 2 * 2000 ** rng.random()
        return f"{low}:{min(200_000, low * (1 + 10 ** rng.uniform(-5, 3)))}"
    if setting["key"] == "pt_range":
        low = 10 * 300 ** rng.random()
        return f"{low}:{rng.choice(['', min(200_000, low * (1 + 10 ** rng.uniform(-5, 3)))])}"
    if setting["type"] == "boolean":
        return rng.choice(["true", "false"])
    examples = {
        "seed": [rng.getrandbits(64)],
        "scale": ["auto", "mass", "pt", 2 * 100_000 ** rng.random()],
        "flavours": ["udscb", "u", "ds", "c", "b"],
        "variations": ["none", "scales", "shower", "scales,shower"],
        "decay.stable": ["", "111", "15,511,521"],
        "gun.particle": ["u", "b~", "g", "tau+", "B_s0", "rho0", "gamma", "Z0", "W-", "25"],
        "gun.momentum": ["0", "3", "5:500", "1e4"],
        "gun.theta": ["0", "90", "10:170"],
        "gun.phi": ["0", "-360:360"],
        "decay.edits": [
            "",
            "D0 only to K- pi+,tau replace 1 to mu- gamma",
            "nu_tau mass 1,B0 close",
        ],
    }
    return rng.choice(examples.get(setting["key"]) or setting["choices"])


def draw_request(qtilde, process, seed, attempt):
    """Any 15 seeds in a row cover each mode. Half of them change a third of the settings, and the
    others nearly all, mostly to the ends of their ranges."""
    rng = random.Random(f"{process} {seed} {attempt}")
    mode, left_alone = mode_options(seed), LEFT_ALONE
    if process == "minbias":  # it has no hard process, and is made of scatters
        mode = ["--level", ("hadron", "parton")[seed % 2]]
        left_alone = LEFT_ALONE | {"underlying_event", "variations"}
    if process == "gun":  # it has neither beams nor a hard process
        mode = ["--level", ("hadron", "parton")[seed % 2]]
        left_alone = LEFT_ALONE | {"energy", "variations"}
    if process in POWHEG_PROCESSES:
        mode[-1] = "lo" if mode[-1] in ("mec", "lo") else "powheg"
        left_alone = LEFT_ALONE | ({"pt_range", "pt_bias"} if process == "ggh" else set())
    fraction, ends = rng.choice([(0.33, 0.25), (0.9, 0.8)])
    settings = [
        setting
        for setting in json.loads(qtilde("settings", "--json").stdout)["settings"]
        if setting["shapes_events"] and process in setting["default"]
        if setting["key"] not in left_alone
    ]
    for _ in range(200):
        chosen = rng.sample(settings, int(fraction * len(settings)))
        options = [f"--set={s['key']}={draw_value(rng, s, ends)}" for s in chosen]
        result = qtilde("run", process, *mode, *options, "--print-card", status=None)
        if result.returncode == 0:
            return [process, *mode, *options]
        assert any(conflict in result.stderr for conflict in CONFLICTS), result.stderr
    raise AssertionError("no request without a conflict was drawn")


def check_request(qtilde, request, events, *files):
    print("qtilde run", *request)
    # The generator checks each event's momentum, charge and baryon number, and fails if they drift.
    files += ("a.lhe",) if "hard" in request else ()
    outputs = [f"--output={name}" for name in [*files, os.devnull, "summary.json"]]
    qtilde("run", *request, "-n", events, "-j", 1, *outputs)
    for name in files:
        assert not re.search(r"\s-?(nan|inf)\s", (qtilde.folder / name).read_text()), name
    summary = json.loads((qtilde.folder / "summary.json").read_text())
    assert summary["events"] == events
    sums = [summary["sum_weights"], summary["sum_squared_weights"]]
    for value in [summary["cross_section_pb"], *sums, *summary["sum_variations"].values()]:
        assert value is not None and math.isfinite(value)
    # Where nearly all weights have one sign, the sample's own error can vanish.
    typical = math.sqrt(summary["sum_squared_weights"] / events)
    error = math.hypot(summary["mean_weight_error_pb"], summary["cross_section_error_pb"])
    allowed = 5 * error + typical * (0.01 + 20 / events)
    assert abs(summary["mean_weight_pb"] - summary["cross_section_pb"]) < allowed


def check_draw(qtilde, process, seed, events):
    # Only the set-up can tell these: too many scatters, too narrow a Z, a closed mass range.
    for attempt in range(20):
        request = draw_request(qtilde, process, seed, attempt)
        try:
            return check_request(qtilde, request, events)
        except AssertionError as failure:
            if "scatters on average" in str(failure):
                if process == "minbias":
                    continue
                others = [
                    word for word in request if not re.search("underlying_event|pileup", word)
                ]
                return check_request(qtilde, [*others, "--underlying-event", "off"], events)
            if "for this mass range and" not in str(failure) and "covers the Z" not in str(failure):
                raise
    raise AssertionError("every request was refused at set-up")

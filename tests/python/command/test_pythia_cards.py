"""Pythia's command cards: their syntax, their translation and what is refused."""

import gzip
import re

import pytest
import tomllib
from conftest import ROOT

LEP = "Beams:idA = 11\nBeams:idB = -11\nBeams:eCM = 91.2\n"
HADRONS = LEP + "WeakSingleBoson:ffbar2gmZ = on\n23:onMode = off\n23:onIfAny = 1 2 3 4 5\n"
ZZ = LEP + "Beams:eCM = 240\nWeakDoubleBoson:ffbar2gmZgmZ = on\n"
FILTER = ZZ + "ResonanceDecayFilter:filter = on\nResonanceDecayFilter:mothers = 23\n"
MUONS = "WeakSingleBoson:ffbar2gmZ = on\n23:onMode = off\n23:onIfAny = 13\n"
INELASTIC = "SoftQCD:inelastic = on\n"
JETS = "HardQCD:all = on\nPhaseSpace:pTHatMin = 50\n"
OF_FILE = "Beams:frameType = 4\nBeams:LHEF = hard.lhe\n"


def run(qtilde, text, *arguments, before=(), status=0):
    (qtilde.folder / "a.cmnd").write_text(text)
    return qtilde("run", *before, "a.cmnd", *arguments, status=status)


def flattened(table, prefix=""):
    for key, value in table.items():
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def translated(qtilde, text, *arguments, before=()):
    printed = run(qtilde, text, *arguments, "--print-card", before=before).stdout
    return dict(flattened(tomllib.loads(printed)))


TRANSLATIONS = {
    "defaults of leptons": (
        HADRONS,
        {
            "process": "ee",
            "isr": True,
            "isr_least_mass": 10,
            "events": 1000,
            "decay.max_ctau": 1000,
        },
    ),
    "defaults of protons": (
        INELASTIC,
        {"process": "minbias", "energy": 14000, "decay.max_ctau": 1000},
    ),
    "quarks and leptons": (
        HADRONS + "23:offIfAny = 1 2 3\n23:onIfMatch = 15 -15\nPDF:lepton = off",
        {"process": ["ee", "ee-ll"], "flavours": "cb", "lepton": "tau", "isr": False},
    ),
    "a channel by its index": (
        HADRONS + "23:onMode = off\n23:7:onMode = on",
        {"process": "ee-ll", "lepton": "mu"},
    ),
    "unequal beams": (
        HADRONS + "Beams:frameType 2\nBeams:eA 40\nBeams:eB 50\nBeams:allowMomentumSpread on\n"
        "Beams:sigmaPzB 0.05",
        {"beam.energies": "40:50", "beam.positron_spread": 0.001},
    ),
    "vertices": (
        HADRONS + "Beams:allowVertexSpread on\nBeams:sigmaVertexZ 0.4\nBeams:sigmaTime 11",
        {"beam.vertex_z": 0.4, "beam.vertex_t": 11},
    ),
    "values without their switch": (
        HADRONS
        + "Beams:sigmaVertexZ 0.4\nRandom:seed 5\nParticleDecays:xyMax 1\nParticleDecays:tau0Max 1",
        {"beam.vertex_z": 0, "seed": 1, "decay.max_radius": 0, "decay.max_ctau": 1000},
    ),
    "the seed": (HADRONS + "Random:setSeed on\nRandom:seed 5", {"seed": 5}),
    "scale factors": (
        JETS + "SigmaProcess:renormMultFac 4\nTimeShower:renormMultFac .25\n"
        "SpaceShower:renormMultFac .25",
        {"mur": 2, "shower.scale_factor": 0.5},
    ),
    "no shower": (
        HADRONS + "PartonLevel:FSR = off",
        {"fsr": False, "photons": False, "matching": "lo"},
    ),
    "levels": (
        JETS + "HadronLevel:all = off\nPartonLevel:MPI = off",
        {"level": "parton", "underlying_event": False},
    ),
    "biased jets": (
        JETS + "PhaseSpace:pTHatMax 90\nPhaseSpace:bias2Selection on",
        {"pt_range": "50:90", "pt_bias": 4, "channels": []},
    ),
    "gluon jets": (
        "HardQCD:gg2gg on\nHardQCD:qqbar2gg on\nPhaseSpace:pTHatMin 50",
        {"process": "jets", "channels": ["gg"]},
    ),
    "heavy quarks": (
        "HardQCD:hardccbar on\nHardQCD:gg2bbbar on\nHardQCD:qqbar2bbbar on",
        {"process": ["cc", "bb"], "pt_range": "0:"},
    ),
    "a cut that spares one process": (
        "HiggsSM:gg2H on\nHiggsSM:ffbar2HZ on\nPhaseSpace:pTHatMin 100",
        {"pt_range": "0:", "zh.pt_range": "100:"},
    ),
    "one class": (
        "SoftQCD:nonDiffractive on\nBeams:idB -2212",
        {"classes": "non-diffractive", "beams": "ppbar"},
    ),
    "one charge": (
        "WeakSingleBoson:ffbar2W on\n24:onMode off\n24:onNegIfAny 13\nPhaseSpace:mHatMin 40\n"
        "24:mMax 200",
        {"process": "w-", "lepton": "mu", "mass_range": "40:200"},
    ),
    "both charges": (
        "WeakSingleBoson:ffbar2W on\n24:onMode off\n24:onPosIfAny 11\n24:onNegIfAny 13",
        {"w+.lepton": "e", "w-.lepton": "mu"},
    ),
    "tops": (
        "Top:gg2ttbar on\nTop:qqbar2ttbar on\n6:m0 170\n24:onMode off\n24:onIfAny 11",
        {"process": "tt", "qcd.mt": 170, "decay.edits": ["W+ close", "W+ open with e-"]},
    ),
    "the Z alone": (HADRONS + "WeakZ0:gmZmode = 2", {"ew.neutral_current": "z"}),
    "virtual photons": (ZZ + "23:mMin = 20", {"virtual_photons": True, "virtual_least_mass": 20}),
    "no virtual photons": (ZZ + "WeakZ0:gmZmode = 2", {"virtual_photons": False}),
    "at least": (FILTER + "ResonanceDecayFilter:daughters = 13,-13", {"decay.z_pair": "mu:all"}),
    "both": (
        FILTER + "ResonanceDecayFilter:daughters = {11, -11,\n 13, -13}",
        {"decay.z_pair": "e:mu"},
    ),
    "exactly": (
        FILTER + "ResonanceDecayFilter:daughters 12,12\nResonanceDecayFilter:exclusive on\n"
        "ResonanceDecayFilter:allNuAsEquivalent on",
        {"decay.z_pair": "nu:e,mu,tau,d,u,s,c,b"},
    ),
    "a pion that may decay": (
        HADRONS + "211:mayDecay on\n111:mayDecay off",
        {"decay.max_ctau": 1e15, "decay.stable": ["13", "111", "130", "321", "2112"]},
    ),
    "a limit that spares the kaons": (
        INELASTIC + "ParticleDecays:limitTau0 on\nParticleDecays:tau0Max 5000",
        {"decay.max_ctau": 5000, "decay.stable": ["321"]},
    ),
    "masses": (
        HADRONS + "15:m0 1.78\n16:m0 0.1\n4132:tau0 0.05",
        {"ew.mtau": 1.78, "decay.edits": ["nu_tau mass 0.1", "Xi_c0 ctau 0.05"]},
    ),
    "channels": (
        INELASTIC + "421:oneChannel 1 0.5 0 -321 211\n421:addChannel 2 1 22 -11 12 -321",
        {
            "decay.edits": [
                "D0 replace 0.5 to K- pi+ flat",
                "D0 add 1 to e+ nu_e K-",
                "D0 open-particle last",
            ]
        },
    ),
    "partons": (
        INELASTIC + "5132:oneChannel 1 1 0 -12 11 4 3101",
        {"decay.edits": ["Xi_b- replace 1 to nu_e~ e- Xi_c0 flat"]},
    ),
    "computed weights": (
        "HiggsSM:gg2H on\n25:oneChannel 1 0.5 0 5 -5\n25:addChannel 1 0.5 0 13 -15",
        {"decay.edits": ["H replace usual to b b~"]},
    ),
    "a switch that is off": (
        INELASTIC + "Charmonium:all off\nHadronLevel:Rescatter off\nRopewalk:r0 0.5",
        {"process": "minbias"},
    ),
}

REFUSALS = {
    "Main:numberOfEvents = 1e5": "Pythia reads '1e5' as 1",
    "Main:numberOfEvents = 10k": "Pythia reads '10k' as 10",
    "Beams:eCM = 13,600": "Pythia reads '13,600' as 13",
    "Beams:eCM = 13.6 TeV": "Pythia drops the 'TeV'",
    "Beams:eCM = 13 600": "Pythia drops the '600'",
    "Beams:eCM": "lacks its value",
    "421:onIfAny = 11,13": "Pythia reads '11,13' as 11",
    "421:onIfAny = 11, 13": "Pythia reads '11,' as 11",
    "PartonLevel:MPI = on!": "Pythia reads 'on!' as off",
    "ResonanceDecayFilter:daughters = 11, 13": "ends the list at the first blank",
    "Beams:eCMM = 13000": "The nearest is Beams:eCM",
    "Charmonium:all = on": "onia",
    "Beams:idA = 1000822080": "no ions",
    "Beams:idA = -2212": "Swap the beams",
    "Ropewalk:RopeHadronization = on": "ropes",
    "HadronLevel:Rescatter = on": "act on each other",
    "HadronLevel:DeuteronProduction = on": "nuclei",
    "SigmaTotal:mode = 0": "diffraction",
    "SoftQCD:all = on": "elastic",
    "Main:subrun = 1": "subruns",
    "Main:spareMode1 = 1": "main program",
    "511:3:onMode = off": "Name their products",
    "30433:all = X Xbar 3 3 0 2.7": "only the hadrons of its own table",
    "1000010020:mayDecay = off": "nuclei",
    "5122:addChannel = 1 1 0 2212 -211 111 111 111 111 111 111": "2 to 7 products",
    "Top:gg2ttbar = on": "only together with Top:qqbar2ttbar",
    "HiggsSM:all = on": "lacks this process",
    "PartonLevel:ISR = off": "always shower",
    "TimeShower:renormMultFac = 2": "one scale factor",
    "JetMatching:merge = on": "only the events of an LHE file",
    "include = missing.cmnd": "no such file",
}


@pytest.mark.parametrize("name", TRANSLATIONS)
def test_a_card_is_translated(qtilde, name):
    text, expected = TRANSLATIONS[name]
    settings = translated(qtilde, text)
    assert {key: settings[key] for key in expected} == expected


def test_every_line_that_cannot_be_honoured_is_refused_at_once(qtilde):
    """Two lines with one key need two cards, as the later wins."""
    lines = list(REFUSALS)
    for some in (lines[0::2], lines[1::2]):
        message = run(qtilde, INELASTIC + "\n".join(some), status=2).stderr
        for number, line in enumerate(some, 2):
            assert re.search(rf"a\.cmnd:{number}: .*{re.escape(REFUSALS[line])}", message), line


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("421:onMode = off", "switches on no process"),
        ("HardQCD:all = on", "diverges at low pT"),
        (MUONS + "WeakDoubleBoson:ffbar2gmZgmZ = on\n23:mMin = 200", "of a single W or Z only"),
        (MUONS + "23:mMin = 3 TeV", "Pythia drops the 'TeV'"),
        (MUONS + "23:mayDecay = off", "a single boson always decays"),
        (
            MUONS.replace("gmZ", "ffbar(s:gmZ)") + "PhaseSpace:pTHatMax = 20",
            "no cut on the pT of a lepton pair's leptons",
        ),
        (JETS + "PhaseSpace:mHatMin = 500", "limits the mass of a single W or Z only"),
        (
            JETS + "Beams:allowMomentumSpread on\nBeams:sigmaPzA 1",
            "sigmaPzA 1: qtilde cannot honour",
        ),
        (LEP + "WeakSingleBoson:ffbar2gmZ = on", "no pairs of electrons or neutrinos"),
        (ZZ + "WeakZ0:gmZmode = 1", "no pairs of virtual photons alone"),
        (ZZ + "PhaseSpace:pTHatMin = 10", "pTHatMin = 10: qtilde cannot honour"),
        (ZZ + "23:mMax = 100", "limits the mass of a single W or Z only"),
        ("WeakSingleBoson:ffbar2W = on", "charged leptons only"),
        (FILTER + "ResonanceDecayFilter:daughters = 11,13,15", "no decay of two such bosons"),
        (OF_FILE, "the LHE file is missing"),
        (
            "/* one line */\n" + INELASTIC,
            "a.cmnd:2: SoftQCD:inelastic = on: Pythia takes it as part",
        ),
        (INELASTIC + "/*\nBeams:eCM = 900\n*/\n", "a.cmnd:3: Beams:eCM = 900: Pythia reads it"),
        ("include = a.cmnd", "Does a card include itself?"),
        (INELASTIC * 5001, "limit of 5000 commands"),
        (INELASTIC + "421:onMode = off\n" * 2001, "limit of 2000 edits"),
        ("Tune:pp " + "1" * 10_000, "at most 10000 bytes"),
        ("! a comment\n" * 50_000, "limit of 524288 bytes"),
        ("UncertaintyBands:List = {\n", "ends within a list's braces"),
    ],
    ids=lambda value: value[-24:].strip(),
)
def test_a_card_is_refused(qtilde, text, message):
    assert message in run(qtilde, text, status=2).stderr


def test_a_card_reads_alike_however_it_is_typed_and_saved(qtilde, tmp_path):
    clean = run(qtilde, HADRONS, "--print-card").stdout
    careless = (
        "# a title\n  beams:ida 11\nBEAMS::IDB=-11!the positron\nBeams:eCM\t200\n"
        "Beams:eCM = 91.2 GeV, and the later line wins\n/* from here\nPDF:lepton = off\n"
        "*/ to here\n"
        "// PDF:lepton = off\nWeakSingleBoson:ffbar2gmZ\u00a0=\u00a0Yes\ninclude = z.cfg\n"
    )
    (tmp_path / "cards").mkdir()
    (tmp_path / "cards/z.cfg").write_text("23 : onMode = no\n23:ONIFANY 1 2 3 4 -5 ! 15")
    for name, saved in {
        "plain.CMD": careless.encode(),
        "windows.cmnd": careless.replace("\n", "\r\n").encode("utf-8-sig"),
        "wide.cfg": careless.encode("utf-16"),
        "packed.cmnd.gz": gzip.compress(careless.encode()),
    }.items():
        (tmp_path / "cards" / name).write_bytes(saved)
        assert qtilde("run", f"cards/{name}", "--print-card").stdout == clean, name


def test_one_note_lists_the_lines_that_are_not_followed(qtilde):
    lines = "Tune:pp 14\nColourReconnection:mode 1\nNext:numberCount 5\nPhaseSpace:pTHatMin 5\n"
    notes = run(qtilde, INELASTIC + lines, "--print-card").stderr.splitlines()
    (note,) = (one for one in notes if "Tune:pp" in one)
    assert all(line.split()[0] in note for line in lines.splitlines())


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("-211:onMode = off", "a.cmnd:7: -211:onMode = off has no effect"),
        ("Random:setSeed = 10", "means off to Pythia"),
        ("421:addChannel = 1 1 0 321 211", "a.cmnd:7: 421:addChannel = 1 1 0 321 211 is dropped"),
        ("421:onIfMatch = 2212 2212", "a.cmnd:7: 'D0 open to p p' matches no channel"),
        ("HadronLevel:all = off\n511:onMode = off", "--decay-file"),
        ("", "at NLO where Pythia has LO"),
    ],
)
def test_a_run_says_where_it_differs(qtilde, line, message):
    assert message in run(qtilde, HADRONS + line, "-n", 1).stderr


def test_the_seed_0_is_drawn_and_printed(qtilde):
    text = HADRONS + "Random:setSeed = on\nRandom:seed = 0"
    results = [run(qtilde, text, "--print-card") for _ in range(2)]
    seeds = [tomllib.loads(result.stdout)["seed"] for result in results]
    assert seeds[0] != seeds[1]
    assert f"drew {seeds[0]}." in results[0].stderr


def test_the_printed_card_repeats_the_run(qtilde, tmp_path):
    text = FILTER + "ResonanceDecayFilter:daughters 15,15\n15:onMode off\n15:onIfAny 13\n"
    text += "Main:numberOfEvents 7\nPDF:lepton off"
    (tmp_path / "a.toml").write_text(run(qtilde, text, "--print-card").stdout)
    assert qtilde("run", "a.toml", "-o", "-").stdout == run(qtilde, text, "-o", "-").stdout


def test_options_override_a_card(qtilde):
    settings = translated(qtilde, HADRONS, "--energy", 100, "-n", 5, "--isr", "off")
    assert (settings["energy"], settings["events"], settings["isr"]) == (100, 5, False)


def test_a_card_of_decays_follows_a_process_or_a_card(qtilde, tmp_path):
    decays = "ProcessLevel:all = off\n111:mayDecay = off\n421:onMode = off\n"
    (tmp_path / "ours.toml").write_text('process = "dy"\ndecay.stable = [15]\n')
    (tmp_path / "theirs.cfg").write_text(INELASTIC + "411:onMode = off")
    after_process = translated(qtilde, decays, before=["minbias"])
    assert (after_process["energy"], after_process["decay.max_ctau"]) == (13000, 10)
    assert after_process["decay.edits"] == ["D0 close"]
    assert translated(qtilde, decays, before=["ours.toml"])["decay.stable"] == ["15", "111"]
    assert translated(qtilde, decays, before=["theirs.cfg"])["decay.edits"] == [
        "D+ close",
        "D0 close",
    ]
    assert "other beams" in run(qtilde, LEP, before=["minbias"], status=2).stderr


def test_a_stable_particle_of_an_earlier_card_may_have_any_number(qtilde, tmp_path):
    decays = "ProcessLevel:all = off\n111:mayDecay = off\n"
    (tmp_path / "ours.toml").write_text('process = "dy"\ndecay.stable = [-15]\n')
    assert translated(qtilde, decays, before=["ours.toml"])["decay.stable"] == ["15", "111"]
    (tmp_path / "ours.toml").write_text(f'process = "dy"\ndecay.stable = [{-(2**31)}]\n')
    assert "ours.toml:2" in run(qtilde, decays, before=["ours.toml"], status=2).stderr


def test_a_card_reads_its_own_lhe_file_or_the_one_beside_it(qtilde, tmp_path):
    qtilde("run", "ee-zh", "--level", "hard", "--set=decay.stable=25", "-n", 9, "-o", "hard.lhe")
    text = OF_FILE + "PartonLevel:ISR = off\n25:onMode = off\n25:onIfAny = 1\n25:m0 = 125"
    result = run(qtilde, text, "-o", "-")
    assert result.stdout.count("\nE ") == 9
    assert "branching fraction of 6.6e-07" in result.stderr
    (tmp_path / "hard.lhe").rename(tmp_path / "other.lhe")
    assert run(qtilde, text, "other.lhe", "-o", "-").stdout == result.stdout
    qtilde("run", "dy", "--level", "hard", "-n", 2, "-o", "hard.lhe")
    assert "always shower" in run(qtilde, text, status=2).stderr


def test_the_manual_is_up_to_date(qtilde):
    assert qtilde("settings", "--pythia").stdout == (ROOT / "docs/pythia-keys.md").read_text(), (
        "run: build/qtilde settings --pythia > docs/pythia-keys.md"
    )


def test_a_card_after_a_process_acts_on_that_run(qtilde):
    energies = "Beams:frameType = 2\nBeams:eA = 0.51\nBeams:eB = 0.51\n"
    assert translated(qtilde, energies, before=["ee-ll"])["energy"] == pytest.approx(1.02)
    assert translated(qtilde, "310:mayDecay = on\n", before=["dy"])["decay.max_ctau"] == 1000
    (qtilde.folder / "a.toml").write_text(
        'process = "dy"\nlevel = "parton"\nunderlying_event = false'
    )
    card = translated(qtilde, "PartonLevel:MPI = on\nHadronLevel:all = on\n", before=["a.toml"])
    assert (card["level"], card["underlying_event"]) == ("hadron", True)


def test_the_numbers_of_a_refused_group_are_listed(qtilde):
    assert "Merging:TMS" in run(qtilde, INELASTIC + "Merging:TMS = 30\n", "--print-card").stderr


def test_the_printed_card_has_the_events_of_an_included_file(qtilde):
    (qtilde.folder / "common.txt").write_text("Main:numberOfEvents = 7\n")
    assert translated(qtilde, INELASTIC + "include = common.txt\n")["events"] == 7


def test_the_later_of_the_energy_and_the_beams_energies_counts(qtilde):
    beams = INELASTIC + "Beams:frameType = 2\nBeams:eA = 4000\nBeams:eB = 1000\n"
    assert translated(qtilde, beams, "--energy", 900)["energy"] == 900
    (qtilde.folder / "a.toml").write_text("energy = 900")
    assert translated(qtilde, beams, before=["a.toml"])["energy"] == pytest.approx(4000)
